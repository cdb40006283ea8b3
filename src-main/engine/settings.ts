import { OpmError } from '#shared/errors'
import { OWN_SETTINGS, countsNeeded, takes } from '#shared/mechanisms'
import type { Settings, SettingsRequest } from '#shared/settings'
import type { MarketFacts } from './market-facts'
import { mechanismOf } from './mechanisms'
import type { Contender } from './mechanisms/mechanism'

function findContradiction(
  { window, windowStart, observe, order, live, declared }: Settings,
  mustDeclare: boolean,
  reported: number,
): string | null {
  const n = declared ?? reported
  if (!live && reported === 0) return 'The market has no participants.'
  if (window === null && windowStart !== null) return "A window's start needs a time window."
  if (window !== null && order !== 'random') return 'A time window orders arrivals by time. Leave out the order.'
  if (window !== null && observe !== null) return 'A time window observes by the clock. Leave out the observed count.'
  if (mustDeclare && declared === null) return 'Say how many participants you expect, or use a time window.'
  if (n < reported) return `You expect ${n} participants, but ${reported} are already entered.`
  return (observe ?? 0) > n ? `The observed count is ${observe}, but the market has only ${n} participants.` : null
}

/** Drops what does not apply, and fills in what the operator left out. */
export function resolveSettings(
  request: SettingsRequest,
  facts: MarketFacts,
  contender: Contender = mechanismOf(request),
): Settings {
  const { info } = contender
  const { live, window } = request
  const mustDeclare = live && countsNeeded(info, window !== null) !== 'none'
  const settings: Settings = {
    ...request,
    preset: null,
    alphaMeasured: false,
    declared: mustDeclare ? request.declared : null,
    order: live && window === null ? 'file' : request.order,
  }
  for (const name of OWN_SETTINGS) if (!takes(info, name)) settings[name] = null
  const contradiction = findContradiction(settings, mustDeclare, facts.advertisers + facts.mediators)
  if (contradiction) throw new OpmError('input', contradiction)
  return contender.fillIn?.(settings, request.preset, facts) ?? settings
}
