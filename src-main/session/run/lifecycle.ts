// Where a session stands, and what that allows.
import { OpmError } from '#shared/errors'
import { formatCount } from '#shared/format'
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

export function requireDraft({ settings }: Properties): void {
  if (settings) throw new OpmError('state', `A started session's settings cannot change. ${RUN_AGAIN_INSTEAD}`)
}

export function requireUnfinished(properties: Properties, arrived: number): void {
  if (isFinished(properties, arrived)) throw new OpmError('state', `The market has ended. ${RUN_AGAIN_INSTEAD}`)
}
