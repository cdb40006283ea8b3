// Mechanism 1 of Feldman and Gonen: the Observe and Price Mechanism.
import type { Fraction } from '#shared/decimal'
import { Book } from './book'
import { canonicalSize } from './canonical'
import type { Arrival, Mechanism, Price } from './events'
import { Matcher } from './matcher'
import type { Entity } from './order'
import { createGenerator, drawBinomial } from './random'
import { largestWhere } from './search'

/** Step 1: t is drawn from Binomial(n, r). */
export function drawObservedCount(seed: number, entityCount: number, r: Fraction): number {
  return drawBinomial(createGenerator(seed, 'observed'), entityCount, r)
}

/** Step 2: ⌈(1 − 2∛α / r) · s⌉ without a root. It is s − d, for the largest d ≤ s with (d·r)³ ≤ 8·s³·α. */
export function thresholdLocation(pairs: number, alpha: Fraction, r: Fraction): number {
  const bound = 8n * (BigInt(pairs) * r.denominator) ** 3n * alpha.numerator
  return pairs - largestWhere(pairs, (d) => (BigInt(d) * r.numerator) ** 3n * alpha.denominator <= bound)
}

export class ObserveAndPrice implements Mechanism {
  readonly prices: Price[] = []
  readonly #observed: Entity[] = []
  readonly #matcher = new Matcher()
  #arrived = 0

  constructor(
    private readonly observedCount: number,
    private readonly alpha: Fraction,
    private readonly r: Fraction,
  ) {
    if (observedCount === 0) this.#postPrice()
  }

  arrive(entity: Entity): Arrival {
    const number = ++this.#arrived
    const observed = number <= this.observedCount
    // Steps 3 and 4. During the observation phase there are no thresholds yet, so nobody is assigned.
    const { terms, trades, forwarding, totals } = this.#matcher.admit(
      entity,
      number,
      this.prices[0]?.thresholds ?? null,
    )
    if (observed) this.#observed.push(entity)
    if (number === this.observedCount) this.#postPrice()
    return { number, entity, observed, terms, expired: [], trades, forwarding, totals }
  }

  /** Step 2: p̂ and b̂ come from the canonical assignment of the observed entities. */
  #postPrice(): void {
    const { slots, users } = new Book(this.#observed)
    const pairs = canonicalSize(slots, users)
    const location = thresholdLocation(pairs, this.alpha, this.r)
    const thresholds = location > 0 ? { slot: slots.unitAt(location), user: users.unitAt(location) } : null
    this.prices.push({ after: this.observedCount, pairs, location, thresholds })
  }
}
