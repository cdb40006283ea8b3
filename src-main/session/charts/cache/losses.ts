// Where the gain went. Each unit weighs its distance from the clearing price. A unit on the right side of that price is
// in the optimum, and its weight is lost until it trades; one on the wrong side loses its weight by trading.
import type { Report } from '#shared/market'
import { type Amount, ExactSum, type Total } from '#shared/money'
import { LOSS_CAUSES, type LossCause } from '#shared/views/series'
import type { Standing } from './summary'

/**
 * A loss at the pivot, and its growth with each millionth that the price lies above it. So a new clearing price needs
 * a second look only at the units that it has passed. `pending` starts from 0, not from the optimal gain.
 */
export type Losses = Record<LossCause, [loss: Total, slope: number]>

export function byCause<Value>(valueOf: (cause: LossCause) => Value): Record<LossCause, Value> {
  return Object.fromEntries(LOSS_CAUSES.map((cause) => [cause, valueOf(cause)])) as Record<LossCause, Value>
}

class Line {
  readonly loss: ExactSum
  slope: number

  constructor([loss, slope]: Losses[LossCause] = [0n, 0]) {
    this.loss = new ExactSum(loss)
    this.slope = slope
  }

  /** `direction` is how the weight moves with the price. */
  add(weight: Amount, direction: number, units: number): void {
    this.loss.add(weight, units)
    this.slope += direction * units
  }
}

const MANY_USERS = 64
const sorted = new WeakMap<readonly Amount[], Float64Array>()
const few = new Float64Array(MANY_USERS)

/** The result holds until the next call. A large mediator is weighed again and again while its users trade. */
function cheapestFirst(costs: readonly Amount[]): Float64Array {
  if (costs.length > MANY_USERS) {
    if (!sorted.has(costs)) sorted.set(costs, Float64Array.from(costs).sort())
    return sorted.get(costs)!
  }
  for (let next = 0; next < costs.length; next++) {
    let place = next
    for (; place > 0 && few[place - 1]! > costs[next]!; place--) few[place] = few[place - 1]!
    few[place] = costs[next]!
  }
  return few
}

export class LossScale {
  readonly #lines: Record<LossCause, Line>

  constructor(
    private readonly pivot: Amount,
    start?: Losses,
  ) {
    this.#lines = byCause((cause) => new Line(start?.[cause]))
  }

  /** Adds a participant's losses, or takes them out. `price` decides on which side each of its units lies. */
  weigh(report: Report, { stage, price: met, assignable, trades }: Standing, price: Amount, sign: 1 | -1): void {
    const { pending, outside, observed, sealed, noPrice, pricedOut, expired, waiting } = this.#lines
    const unassignable =
      stage === 'observed' ? observed : stage === 'sealed' ? sealed : met === null ? noPrice : pricedOut
    const unassigned = stage === 'expired' ? expired : waiting
    if (report.role === 'advertiser') {
      const weight = report.value - this.pivot
      if (report.value <= price) return outside.add(-weight, 1, sign * trades)
      pending.add(weight, -1, -sign * report.capacity)
      ;(assignable > 0 ? unassigned : unassignable).add(weight, -1, sign * (report.capacity - trades))
      return
    }
    // A mediator's cheapest users are the assignable ones, and go first.
    const costs = cheapestFirst(report.costs)
    for (let place = 0; place < report.costs.length; place++) {
      const weight = this.pivot - costs[place]!
      if (costs[place]! < price) {
        pending.add(weight, 1, -sign)
        if (place >= trades) (place < assignable ? unassigned : unassignable).add(weight, 1, sign)
      } else if (place < trades) outside.add(-weight, -1, sign)
    }
  }

  read(): Losses {
    return byCause((cause) => [this.#lines[cause].loss.total, this.#lines[cause].slope])
  }
}
