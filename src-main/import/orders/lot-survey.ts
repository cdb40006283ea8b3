import { type Fraction, plainDecimal } from '#shared/decimal'
import { LIMITS } from '#shared/limits'
import { ROLES } from '#shared/market'
import { MAX_AMOUNT } from '#shared/money'
import { Book, sumOf, wholeLots } from './book'
import { NOTHING, type Order, type OrderSink, approximate, toDecimal } from './order'

const MANY_USERS = 2_000_000
/** The powers of ten that a lot can be. */
const POWERS = Array.from({ length: 22 }, (_, step) => step - 9)

/** The largest quantity of which both are whole multiples. */
function commonMeasure(a: Fraction, b: Fraction): Fraction {
  if (a.denominator < b.denominator) return commonMeasure(b, a)
  let [larger, smaller] = [b.numerator * (a.denominator / b.denominator), a.numerator]
  while (smaller > 0n) [larger, smaller] = [smaller, larger % smaller]
  return { numerator: larger, denominator: a.denominator }
}

/** The power of ten of a quantity's last digit that is not 0. */
function lastDigit({ numerator, denominator }: Fraction): number {
  const digits = String(numerator)
  return digits.length - digits.replace(/0+$/, '').length - (String(denominator).length - 1)
}

const largestOf = (numbers: number[]): number => numbers.reduce((most, number) => Math.max(most, number), 0)

/** Proposes a lot from orders that were read with a lot of 1. */
export class LotSurvey implements OrderSink {
  readonly #book = new Book()
  #measure = NOTHING

  take(order: Order): void {
    this.#book.add(order)
    if (order.quantity) this.#measure = commonMeasure(this.#measure, order.quantity)
  }

  finish(): void {}

  /** A lot that rounds nothing, unless that makes too many users; then the smallest power of ten that does not. */
  propose(isPricePerUnit: boolean): { lot: string; rounds: boolean } {
    const measure = this.#measure
    if (measure.numerator === 0n) return { lot: '1', rounds: false }
    const { amounts, quantities } = this.#book
    const dearest = isPricePerUnit ? Math.max(...ROLES.map((role) => largestOf(amounts[role]))) : 0
    const largestBuy = largestOf(quantities.advertiser)
    const isAffordable = (lot: number): boolean => lot * dearest <= MAX_AMOUNT
    const isCoarseEnough = (lot: number): boolean =>
      wholeLots(quantities.mediator, lot) <= MANY_USERS && largestBuy / lot <= LIMITS.capacity

    const exact = lastDigit(measure)
    const powers = POWERS.map((power) => ({ power, size: Number(`1e${power}`) })).filter(({ size }) =>
      isAffordable(size),
    )
    const roundest = powers.findLast(({ power }) => power <= exact)
    const asLot = (power: number): { lot: string; rounds: boolean } => ({
      lot: plainDecimal(`1e${power}`),
      rounds: power > exact,
    })
    if (roundest && isCoarseEnough(roundest.size)) return asLot(roundest.power)
    if (roundest && isCoarseEnough(approximate(measure)) && isAffordable(approximate(measure))) {
      return { lot: toDecimal(measure), rounds: false }
    }

    // A lot that suits one huge order would round the market away. A finer one has that order refused by name.
    const tradable = ROLES.map((role) => this.#book.tradable(role))
    const volume = Math.min(...tradable.map(sumOf))
    const keepsMarket = (lot: number): boolean => tradable.every((side) => wholeLots(side, lot) * lot >= volume / 2)
    const usable = powers.filter(({ power, size }) => power >= (roundest?.power ?? -Infinity) && keepsMarket(size))
    return asLot((usable.find(({ size }) => isCoarseEnough(size)) ?? usable.at(-1))?.power ?? 0)
  }
}
