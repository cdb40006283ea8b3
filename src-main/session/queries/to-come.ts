// How many participants have yet to arrive, on each side.
import type { Sides, ToCome } from '#shared/views/overview'
import type { SessionFile } from '../store/session-file'

/** Arrivals are never taken back, so each count goes on from the one before. */
const counted = new WeakMap<SessionFile, Sides>()

function arrivedSides(file: SessionFile): Sides {
  const before = counted.get(file) ?? { advertisers: 0, mediators: 0 }
  const since = file.value<number>(
    "SELECT count(*) FROM arrivals JOIN entities USING (entity) WHERE arrival > ? AND role = 'advertiser'",
    before.advertisers + before.mediators,
  )!
  const advertisers = before.advertisers + since
  const sides = { advertisers, mediators: file.arrivedCount() - advertisers }
  counted.set(file, sides)
  return sides
}

export function readToCome(file: SessionFile): ToCome {
  const { settings, facts } = file.properties()
  const arrived = arrivedSides(file)
  const less = ({ advertisers, mediators }: Sides): Sides => ({
    advertisers: advertisers - arrived.advertisers,
    mediators: mediators - arrived.mediators,
  })
  const { declared, declaredAdvertisers: advertisers, declaredMediators: mediators } = settings ?? {}
  return {
    entered: less(facts),
    expected: advertisers && mediators ? less({ advertisers, mediators }) : null,
    expectedInAll: declared ? declared - arrived.advertisers - arrived.mediators : null,
  }
}
