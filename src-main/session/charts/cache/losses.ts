// Where the gain went. Each unit weighs its distance from the clearing price. A unit on the right side of that price is
// in the optimum, and its weight is lost until it trades; one on the wrong side loses its weight by trading.
import type { Report } from '#shared/market'
import { type Amount, ExactSum, type Total } from '#shared/money'
import { LOSS_CAUSES, type LossCause } from '#shared/views/series'
import { type Standing, fateOf } from '../../../engine/standing'

/**
 * A loss at the pivot, and its growth with each millionth that the price lies above it. So a new clearing price needs
 * a second look only at the units that it has passed. `pending` starts from 0, not from the optimal gain.
 */
export type Losses = Record<LossCause, [loss: Total, slope: number]>

export function byCause<Value>(valueOf: (cause: LossCause) => Value): Record<LossCause, Value> {
  return Object.fromEntries(LOSS_CAUSES.map((cause) => [cause, valueOf(cause)])) as Record<LossCause, Value>
}

const MANY_USERS = 64
const sorted = new WeakMap<readonly Amount[], Float64Array>()

/** A large mediator is weighed again and again while its users trade, so its costs are sorted only once. */
function cheapestFirst(costs: readonly Amount[]): Amount[] | Float64Array {
  if (costs.length <= MANY_USERS) return costs.toSorted((a, b) => a - b)
  if (!sorted.has(costs)) sorted.set(costs, Float64Array.from(costs).sort())
  return sorted.get(costs)!
}

export class LossScale {
  readonly #losses: Record<LossCause, ExactSum>
  readonly #slopes: Record<LossCause, number>

  constructor(
    private readonly pivot: Amount,
    start?: Losses,
  ) {
    this.#losses = byCause((cause) => new ExactSum(start?.[cause][0]))
    this.#slopes = byCause((cause) => start?.[cause][1] ?? 0)
  }

  /** Adds a participant's losses, or takes them out. `price` decides on which side each of its units lies. */
  weigh(report: Report, standing: Standing, price: Amount, sign: 1 | -1): void {
    // A slot's weight falls as the price rises, and a user's grows.
    const direction = report.role === 'advertiser' ? -1 : 1
    const add = (cause: LossCause, amount: Amount, units: number): void => {
      this.#losses[cause].add(direction * (this.pivot - amount), sign * units)
      this.#slopes[cause] += direction * sign * units
    }
    const weighUnits = (amount: Amount, place: number, units: number): void => {
      const fate = fateOf(standing, place)
      if (direction * (price - amount) > 0) {
        add('pending', amount, -units)
        if (fate !== 'filled') add(fate, amount, units)
      } else if (fate === 'filled') add('outside', amount, -units)
    }
    if (report.role === 'mediator') return cheapestFirst(report.costs).forEach((cost, at) => weighUnits(cost, at, 1))
    weighUnits(report.value, 0, standing.trades)
    weighUnits(report.value, standing.trades, report.capacity - standing.trades)
  }

  read(): Losses {
    return byCause((cause) => [this.#losses[cause].total, this.#slopes[cause]])
  }
}
