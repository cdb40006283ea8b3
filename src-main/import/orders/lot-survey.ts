import type { Fraction } from '#shared/decimal'
import { LIMITS } from '#shared/limits'
import { MAX_AMOUNT } from '#shared/money'
import { type Order, type OrderSink, approximate } from './order'

/** A market of this many users still runs in a moment. */
const FEW_USERS = 200_000
const MANY_USERS = LIMITS.users / 5
const TOLERABLE_ROUNDING = 0.01
const FINEST = -9
const COARSEST = 12

/** The power of ten of a quantity's last digit that is not 0. */
function lastDigit({ numerator, denominator }: Fraction): number {
  const digits = String(numerator)
  return digits.length - digits.replace(/0+$/, '').length - (String(denominator).length - 1)
}

/** Proposes a lot from the quantities. The operator sees and can change it, so floats will do. */
export class LotSurvey implements OrderSink {
  readonly #lots = Array.from({ length: COARSEST - FINEST + 1 }, (_, step) => ({
    size: Number(`1e${FINEST + step}`),
    text: FINEST + step < 0 ? `0.${'1'.padStart(-FINEST - step, '0')}` : '1'.padEnd(FINEST + step + 1, '0'),
    users: 0,
    added: 0,
  }))
  #exact = Infinity
  #ordered = 0
  #largest = 0
  #dearest = 0

  take({ role, quantity, amount }: Order): void {
    if (!quantity?.numerator) return
    const size = approximate(quantity)
    const exact = lastDigit(quantity)
    this.#exact = Math.min(this.#exact, exact)
    this.#ordered += size
    this.#largest = Math.max(this.#largest, size)
    this.#dearest = Math.max(this.#dearest, amount)
    this.#lots.forEach((lot, step) => {
      const count = FINEST + step <= exact ? size / lot.size : Math.ceil(size / lot.size)
      lot.added += count * lot.size - size
      if (role === 'mediator') lot.users += count
    })
  }

  finish(): void {}

  /** The largest power of ten that rounds nothing; a larger one where that would make too many users. */
  get lot(): string {
    if (this.#exact === Infinity) return '1'
    const lots = this.#lots
    let step = Math.min(Math.max(this.#exact, FINEST), COARSEST) - FINEST
    while (step > 0 && lots[step]!.size * this.#dearest > MAX_AMOUNT) step--
    for (; step < lots.length - 1; step++) {
      const [{ users, size }, coarser] = [lots[step]!, lots[step + 1]!]
      const isTooFine = (users > MANY_USERS && coarser.users < users / 2) || this.#largest / size > LIMITS.capacity
      if (!isTooFine && (users <= FEW_USERS || coarser.added > TOLERABLE_ROUNDING * this.#ordered)) break
    }
    return lots[step]!.text
  }
}
