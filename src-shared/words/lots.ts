// Where a market came from an order list, a slot and a user each stand for a lot.
import { scaledText, toFraction } from '../decimal'
import { type MoneyStyle, countOf, formatMoney } from '../format'
import type { Lot } from '../import/provenance'
import { DECIMALS, type Money, toTotal } from '../money'
import type { Term } from './glossary'

export type LotStyle = MoneyStyle & { lot?: Lot | null }

/** A lot of one nameless thing is no more than a slot or a user. */
export const isWorthSaying = (lot?: Lot | null): lot is Lot => !!lot && (lot.size !== '1' || lot.unit !== '')

/** `25,000 shares` */
export const withUnitOf = (quantity: string, { unit }: Lot): string => `${formatMoney(quantity, 0)} ${unit}`.trim()

/** `100 shares` */
export const describeLot = (lot: Lot): string => withUnitOf(lot.size, lot)

/** `250 lots of 100 shares`, or else `250 slots`. */
export function countUnits(count: number, unit: string, lot?: Lot | null): string {
  return isWorthSaying(lot) ? `${countOf(count, 'lot')} of ${describeLot(lot)}` : countOf(count, unit)
}

/** What a charge or a payout is for. */
export const forEachUnit = (lot?: Lot | null): string =>
  isWorthSaying(lot) ? `for a lot of ${describeLot(lot)}` : 'for each user'

/** The quantity in so many lots, as an exact decimal. */
export function quantityIn(count: number, { size }: Lot): string {
  const { numerator, denominator } = toFraction(size)
  return scaledText(numerator * BigInt(count), String(denominator).length - 1)
}

/** A lot's amount for one unit of quantity; null where no short decimal is exact. */
export function unitPrice(amount: Money, { size }: Lot): Money | null {
  const { numerator, denominator } = toFraction(size)
  const scaled = toTotal(amount) * denominator * 10n ** BigInt(DECIMALS)
  return scaled % numerator === 0n ? scaledText(scaled / numerator, 2 * DECIMALS) : null
}

export function lotTerm(lot: Lot): Term {
  const prices = lot.pricePer === 'unit' ? "the orders' price times the lot" : "the orders' price as it stood"
  const rounding =
    lot.added !== '0' ? ' Part lots were rounded up.' : lot.dropped !== '0' ? ' Part lots were dropped.' : ''
  return { label: 'Lot', meaning: `What one slot or user stands for. Its amount is ${prices}.${rounding}` }
}
