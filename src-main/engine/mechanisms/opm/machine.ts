// Mechanism 1 of Feldman and Gonen: the Observe and Price Mechanism.
import type { Fraction } from '#shared/decimal'
import { Book } from '../../book'
import { canonicalSize, pairAt } from '../../canonical'
import type { Arrival, Machine, PostPrice, Thresholds } from '../../events'
import { Matcher } from '../../matcher'
import type { Entity } from '../../order'
import { createGenerator, drawBinomial } from '../../random'
import { largestWhere } from '../../search'

/** Step 1: t is drawn from Binomial(n, r). */
export function drawObservedCount(seed: number, entityCount: number, r: Fraction): number {
  return drawBinomial(createGenerator(seed, 'observed'), entityCount, r)
}

/** Step 2: ⌈(1 − 2∛α / r) · s⌉ without a root. It is s − d, for the largest d ≤ s with (d·r)³ ≤ 8·s³·α. */
export function thresholdLocation(pairs: number, alpha: Fraction, r: Fraction): number {
  const bound = 8n * (BigInt(pairs) * r.denominator) ** 3n * alpha.numerator
  return pairs - largestWhere(pairs, (d) => (BigInt(d) * r.numerator) ** 3n * alpha.denominator <= bound)
}

export class ObserveAndPrice implements Machine {
  /** Null once the observation phase is over. */
  #observed: Entity[] | null = []
  #thresholds: Thresholds | null = null
  readonly #matcher = new Matcher()

  constructor(
    private readonly alpha: Fraction,
    private readonly r: Fraction,
    private readonly post: PostPrice,
  ) {}

  arrive(entity: Entity, number: number): Arrival {
    // Step 1: the first entities are only observed.
    if (this.#observed) this.#observed.push(entity)
    // Steps 3 and 4: every later one is judged against p̂ and b̂, and assigned.
    else this.#matcher.admit(entity, number, this.#thresholds)
    return this.#matcher.conclude(entity, number, this.#observed !== null)
  }

  /** Step 2: p̂ and b̂ come from the canonical assignment of the observed entities. */
  endObservation(): void {
    const book = new Book(this.#observed!)
    const pairs = canonicalSize(book.slots, book.users)
    const location = thresholdLocation(pairs, this.alpha, this.r)
    this.#thresholds = pairAt(book, location)
    this.#observed = null
    this.post({ thresholds: this.#thresholds, pairs, location }, () => book)
  }
}
