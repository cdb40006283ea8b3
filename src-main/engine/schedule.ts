// Who arrives when.
import type { Fraction } from '#shared/decimal'
import { OpmError } from '#shared/errors'
import type { Report } from '#shared/market'
import { toAmount, toMoney } from '#shared/money'
import type { Settings } from '#shared/settings'
import { type Entity, compareNames, compareRanks } from './order'
import { DRAW_RANGE, entityDraws } from './random'
import { sortByKey } from './sort'

type Window = Pick<Settings, 'window' | 'windowStart'>

/** The first time that is not before this share of the window has passed. */
export function timeInWindow({ window, windowStart }: Window, { numerator, denominator }: Fraction): number {
  return toAmount(windowStart ?? '0') + Number((BigInt(toAmount(window!)) * numerator + denominator - 1n) / denominator)
}

/** Gives each entity its time in the window: the one that it reported, or else a uniform draw. */
export function arrivalClock(
  { seed, window, windowStart }: Window & Pick<Settings, 'seed'>,
  showTime: (time: number) => string = toMoney,
): (report: Pick<Report, 'role' | 'id' | 'time'>) => number {
  const [start, length] = [toAmount(windowStart ?? '0'), toAmount(window!)]
  const draw = entityDraws(seed, 'order')
  return (report) => {
    const { role, id, time } = report
    if (time === undefined) return start + Number((BigInt(draw(report)) * BigInt(length)) / BigInt(DRAW_RANGE))
    if (time >= start && time < start + length) return time
    const limit = time < start ? `opens at ${showTime(start)}` : `closes at ${showTime(start + length)}`
    throw new OpmError(
      'input',
      `The ${role} ${JSON.stringify(id)} has the time ${showTime(time)}, but the window ${limit}.`,
    )
  }
}

interface Ordering {
  placeOf(entity: Entity): number
  breakTie(a: Entity, b: Entity): number
}

function orderingOf(settings: Settings): Ordering {
  const { seed, order, window } = settings
  if (order === 'file') return { placeOf: ({ number }) => number, breakTie: () => 0 }
  const draw = window === null ? entityDraws(seed, 'order') : arrivalClock(settings)
  const breakTie = window === null ? (a: Entity, b: Entity): number => compareNames(a.report, b.report) : compareRanks
  return { placeOf: ({ report }) => draw(report), breakTie }
}

export function arrivalOrder(entities: readonly Entity[], settings: Settings): Entity[] {
  if (settings.order === 'file') return [...entities]
  const { placeOf, breakTie } = orderingOf(settings)
  return sortByKey(entities, placeOf, breakTie)
}

/** Agrees with `arrivalOrder`, for entities that are listed by number. */
export function arrivalComparer(settings: Settings): (a: Entity, b: Entity) => number {
  const { placeOf, breakTie } = orderingOf(settings)
  return (a, b) => placeOf(a) - placeOf(b) || breakTie(a, b)
}
