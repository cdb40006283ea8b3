import { OpmError } from '#shared/errors'
import { formatCount } from '#shared/format'
import { type Role, requireMarketFits } from '#shared/market'
import { type ContenderInfo, countsNeeded, takenBy } from '#shared/mechanisms'
import { DEPENDENT_SETTINGS, SETTINGS, type Settings, type SettingsRequest } from '#shared/settings'
import { Fee, feeOf } from './fee'
import { type MarketFacts, marketFacts } from './market-facts'
import { mechanismOf } from './mechanisms'
import type { Contender, Counts } from './mechanisms/mechanism'
import type { Entity } from './order'

function findContradiction(settings: Settings, needed: ContenderInfo['counts'], facts: MarketFacts): string | null {
  const { window, observe, order, live, declared, declaredAdvertisers, declaredMediators } = settings
  const reported = facts.advertisers + facts.mediators
  const n = declared ?? reported
  if (!live && reported === 0) return 'The market has no participants.'
  for (const name of DEPENDENT_SETTINGS) {
    const { setting, refusal } = SETTINGS[name].needs
    if (settings[name] && settings[setting] === null) return refusal
  }
  if (window !== null && order !== 'random') return 'A time window orders arrivals by time. Leave out the order.'
  if (window !== null && observe !== null) return 'A time window observes by the clock. Leave out the observed count.'
  if (needed === 'total' && declared === null) return 'Say how many participants you expect, or use a time window.'
  if (needed === 'sides' && declared === null) return 'Say how many advertisers and how many mediators you expect.'
  for (const [side, expected] of [
    ['advertisers', declaredAdvertisers],
    ['mediators', declaredMediators],
  ] as const) {
    if (expected !== null && expected < facts[side])
      return `You expect ${expected} ${side}, but ${facts[side]} are already entered.`
  }
  if (n < reported) return `You expect ${n} participants, but ${reported} are already entered.`
  return (observe ?? 0) > n ? `The observed count is ${observe}, but the market has only ${n} participants.` : null
}

/** Drops what does not apply, and fills in what the operator left out. Only a preset that measures asks for `entities`. */
export function resolveSettings(
  request: SettingsRequest,
  facts: MarketFacts,
  entities: () => readonly Entity[],
  contender: Contender = mechanismOf(request),
): Settings {
  const { info } = contender
  const { live, window } = request
  const needed = live ? countsNeeded(info, window !== null) : 'none'
  const [advertisers, mediators] =
    needed === 'sides' ? [request.declaredAdvertisers, request.declaredMediators] : [null, null]
  const settings: Settings = {
    ...takenBy(info, request),
    preset: null,
    alphaMeasured: false,
    declared: needed === 'total' ? request.declared : advertisers && mediators && advertisers + mediators,
    declaredAdvertisers: advertisers,
    declaredMediators: mediators,
    order: live && window === null ? 'file' : request.order,
  }
  requireMarketFits(settings.declared ?? facts.advertisers + facts.mediators)
  const contradiction = findContradiction(settings, needed, facts)
  if (contradiction) throw new OpmError('input', contradiction)
  if (info.needs && settings[info.needs] === null) {
    throw new OpmError('input', `The ${info.name} mechanism needs the ${SETTINGS[info.needs].label.toLowerCase()}.`)
  }
  const isRaised = settings.fee !== null && request.preset === 'paper'
  const seen = isRaised ? marketFacts(entities().map(new Fee(feeOf(settings)).raise)) : facts
  return contender.fillIn?.(settings, request.preset, seen) ?? settings
}

/** Why a live market has no room for one more of this role, or null. */
export function whyFull(settings: Settings, role: Role, counts: Counts): string | null {
  const [side, expected] =
    role === 'advertiser'
      ? (['advertisers', settings.declaredAdvertisers] as const)
      : (['mediators', settings.declaredMediators] as const)
  if (expected !== null && counts[side] >= expected) return `All ${formatCount(expected)} expected ${side} are entered.`
  const { declared } = settings
  return declared !== null && counts.advertisers + counts.mediators >= declared
    ? `All ${formatCount(declared)} expected participants are entered.`
    : null
}
