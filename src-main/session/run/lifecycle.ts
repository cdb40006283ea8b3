// Where a session stands, and what that allows.
import { OpmError } from '#shared/errors'
import { countOf, formatCount } from '#shared/format'
import type { Report } from '#shared/market'
import { countsNeeded } from '#shared/mechanisms'
import { mechanismOf } from '../../engine/mechanisms'
import type { Properties } from '../store/properties'

/** n, or null for a live market that takes arrivals until it is closed. */
export function expectedCount({ settings, facts }: Properties): number | null {
  return settings?.live ? settings.declared : facts.advertisers + facts.mediators
}

export function isFinished(properties: Properties, arrived: number): boolean {
  return properties.settings !== null && (properties.closed || arrived === expectedCount(properties))
}

const RUN_AGAIN_INSTEAD = 'Run it again, as a new session, to do it another way.'

/** Why nobody can be added or removed, or null. */
export function rosterLock(properties: Properties, arrived: number): string | null {
  const { settings } = properties
  if (isFinished(properties, arrived)) return `The market has ended. ${RUN_AGAIN_INSTEAD}`
  if (!settings || settings.live) return null
  const { info } = mechanismOf(settings)
  return countsNeeded(info, settings.window !== null) === 'none'
    ? null
    : `${info.words.noLatecomers} ${RUN_AGAIN_INSTEAD}`
}

/** Why nobody can be added, or null. */
export function whyNoLatecomers(properties: Properties, arrived: number): string | null {
  const { settings, facts } = properties
  const declared = settings?.declared
  const isFull = declared === facts.advertisers + facts.mediators
  return (
    rosterLock(properties, arrived) ??
    (isFull ? `All ${formatCount(declared)} expected participants are entered.` : null)
  )
}

/** A live market takes no more than it expects. `facts` already count those who `joined`. */
export function requireRoom({ settings, facts }: Properties, joined: readonly Report[]): void {
  if (!settings) return
  const advertisers = joined.filter(({ role }) => role === 'advertiser').length
  const limits: [noun: string, expected: number | null, total: number, joining: number][] =
    settings.declaredAdvertisers === null
      ? [['participant', settings.declared, facts.advertisers + facts.mediators, joined.length]]
      : [
          ['advertiser', settings.declaredAdvertisers, facts.advertisers, advertisers],
          ['mediator', settings.declaredMediators, facts.mediators, joined.length - advertisers],
        ]
  const excesses = limits.flatMap(([noun, expected, total, joining]) => {
    if (expected === null || total <= expected || joining === 0) return []
    const entered = total - joining
    if (entered === expected) return `All ${formatCount(expected)} expected ${noun}s are entered.`
    const room = countOf(expected - entered, `more ${noun} fits`, `more ${noun}s fit`)
    return `Only ${room}, not ${formatCount(joining)}: the market expects ${formatCount(expected)}, and has ${formatCount(entered)}.`
  })
  if (excesses.length === 0) return
  throw new OpmError('state', (joined.length > 1 ? 'Nobody was added. ' : '') + excesses.join(' '))
}

export function requireDraft({ settings }: Properties): void {
  if (settings) throw new OpmError('state', `A started session's settings cannot change. ${RUN_AGAIN_INSTEAD}`)
}

export function requireUnfinished(properties: Properties, arrived: number): void {
  if (isFinished(properties, arrived)) throw new OpmError('state', `The market has ended. ${RUN_AGAIN_INSTEAD}`)
}
