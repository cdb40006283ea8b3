// Who arrives when, and how many of them are observed.
import { toFraction } from '#shared/decimal'
import { OpmError } from '#shared/errors'
import type { Report } from '#shared/market'
import { toAmount, toMoney } from '#shared/money'
import type { Settings } from '#shared/settings'
import { drawObservedCount } from './opm'
import { type Entity, compareNames, compareRanks } from './order'
import { DRAW_RANGE, entityDraws } from './random'
import { sortByKey } from './sort'

/** Gives each entity its time in the window: the one that it reported, or else a uniform draw. */
export function arrivalClock(seed: number, window: string): (report: Report) => number {
  const length = toAmount(window)
  const draw = entityDraws(seed, 'order')
  return (report) => {
    if (report.time === undefined) return Number((BigInt(draw(report)) * BigInt(length)) / BigInt(DRAW_RANGE))
    if (report.time < length) return report.time
    const name = `${report.role} ${JSON.stringify(report.id)}`
    throw new OpmError('input', `The ${name} has the time ${toMoney(report.time)}, but the window closes at ${window}.`)
  }
}

/** The first time that is not before r·T. */
export function observationEnd(window: string, r: string): number {
  const { numerator, denominator } = toFraction(r)
  return Number((BigInt(toAmount(window)) * numerator + denominator - 1n) / denominator)
}

export function arrivalOrder(entities: readonly Entity[], { seed, order, window }: Settings): Entity[] {
  if (order === 'file') return [...entities]
  const placeOf = window === null ? entityDraws(seed, 'order') : arrivalClock(seed, window)
  const breakTie = window === null ? (a: Entity, b: Entity): number => compareNames(a.report, b.report) : compareRanks
  return sortByKey(entities, ({ report }) => placeOf(report), breakTie)
}

/** t. The rolling mechanism observes nobody. */
export function observedCount(entities: readonly Entity[], { seed, r, observe, window, declared }: Settings): number {
  if (r === null) return 0
  if (window === null) return observe ?? drawObservedCount(seed, declared ?? entities.length, toFraction(r))
  const timeOf = arrivalClock(seed, window)
  const end = observationEnd(window, r)
  return entities.filter(({ report }) => timeOf(report) < end).length
}
