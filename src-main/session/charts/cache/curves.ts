// A sample of the lists that a price was read from, and the machine's own account of that price.
import type { Amount } from '#shared/money'
import type { UnitList } from '../../../engine/book'
import type { PriceLists, Reading } from '../../../engine/events'
import { MOST_POINTS, spread } from '../sampling'

/** The curves of an earlier price are not stored, since replaying so few arrivals is as quick as reading them. */
export const CURVES_KEPT_FROM_ARRIVAL = 512
const MOST_UNITS_NAMED = 20_000
/** Raise the first number whenever `sampleCurves` gives another result for the same lists. */
export const CURVES_VERSION = [2, CURVES_KEPT_FROM_ARRIVAL, MOST_UNITS_NAMED, MOST_POINTS].join('/')

export type Point = [location: number, amount: Amount, owner?: number, position?: number]

export interface Curves extends Pick<Reading, 'working' | 'unread'> {
  entities: number
  slots: Point[]
  users: Point[]
}

function sample(list: UnitList, reach: number, landmarks: number[]): Point[] {
  const last = Math.min(list.length, reach)
  return [...new Set([...spread(1, last), ...landmarks.filter((at) => at >= 1 && at <= last)])]
    .sort((a, b) => a - b)
    .map((location) => {
      if (last > MOST_UNITS_NAMED) return [location, list.amountAt(location)]
      const { amount, entity, index } = list.unitAt(location)
      return [location, amount, entity.number, index]
    })
}

export function sampleCurves({ slots, users, entities }: PriceLists, price?: Reading): Curves {
  // One huge capacity would otherwise squeeze the crossing into the chart's edge.
  const shorter = Math.min(slots.length, users.length)
  const reach = shorter === 0 ? Infinity : Math.max(2 * shorter, 10)
  const landmarks = price?.pairs ? [price.location!, price.pairs, price.pairs + 1] : []
  const { working, unread } = price ?? {}
  return { entities, slots: sample(slots, reach, landmarks), users: sample(users, reach, landmarks), working, unread }
}
