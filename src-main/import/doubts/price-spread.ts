// Whether the orders that share a column's value also share a level of prices, as the orders for one product do.
import type { Role } from '#shared/market'
import type { Order } from '../orders/order'

class Variance {
  #count = 0
  #mean = 0

  /** Returns what the number adds to the sum of squared deviations, by Welford's method. */
  add(number: number): number {
    const deviation = number - this.#mean
    this.#mean += deviation / ++this.#count
    return deviation * (number - this.#mean)
  }
}

const newSide = (): { all: Variance; groups: Map<object, Variance> } => ({ all: new Variance(), groups: new Map() })

/** Each side is taken by itself, since bids and asks lie apart in any market. Logarithms make cheap and dear goods alike. */
export class PriceSpread {
  readonly #sides: Record<Role, ReturnType<typeof newSide>> = { advertiser: newSide(), mediator: newSide() }
  #orders = 0
  #repeats = 0
  #overall = 0
  #within = 0

  add(group: object, { role, amount }: Order): void {
    if (amount <= 0) return
    const { all, groups } = this.#sides[role]
    let own = groups.get(group)
    if (own) this.#repeats++
    else groups.set(group, (own = new Variance()))
    const level = Math.log(amount)
    this.#orders++
    this.#overall += all.add(level)
    this.#within += own.add(level)
  }

  /** A few prices often lie close together by chance, so fewer repeats must lie closer. */
  get isNarrow(): boolean {
    const share = this.#within / this.#repeats / (this.#overall / this.#orders)
    return this.#repeats > 1 && share < Math.min(0.5, this.#repeats / 40)
  }

  /** Where each value has just one price, the column is more likely worked out from the price. */
  get showsLevels(): boolean {
    return this.isNarrow && this.#within > 0
  }
}
