// Where a market came from an order list, a slot and a user each stand for a lot.
import { isAtMost, scaledText, toFraction } from '../decimal'
import { type MoneyStyle, countOf, formatMoney } from '../format'
import type { Lot } from '../import/provenance'
import { DECIMALS, type Money, toTotal } from '../money'
import type { Statement } from '../views/statement'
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

/** For a statement: what its reader ordered, and what whole lots made of it. Empty where nothing was rounded. */
export function describeRounding(statement: Statement, lot?: Lot | null): string[] {
  if (!lot || statement.kind === 'user' || !statement.ordered) return []
  const count = statement.kind === 'advertiser' ? statement.row.capacity : statement.row.users
  const [ordered, rounded] = [toFraction(statement.ordered), toFraction(quantityIn(count, lot))]
  const way = isAtMost(rounded, ordered) ? 'down' : 'up'
  const lots = `${countOf(count, 'lot')} of ${describeLot(lot)}`
  const verb = statement.kind === 'advertiser' ? 'ordered' : 'offered'
  return [
    `You ${verb} ${withUnitOf(statement.ordered, lot)}, which was rounded ${way} to ${withUnitOf(quantityIn(count, lot), lot)}: ${lots}.`,
  ]
}

/**
 * A warning if the opening price would be nearer to the market's prices as the price of one unit than it is as that of
 * a lot. Floats serve for that comparison, which is only advice.
 */
export function doubtOpeningPrice(price: Money, lot: Lot | null, clearingPrice: Money): string | null {
  if (!lot || lot.pricePer !== 'unit') return null
  const distance = (amount: number): number => Math.abs(Math.log(amount / Number(clearingPrice)))
  const [asLot, asUnit] = [distance(Number(price)), distance(Number(price) * Number(lot.size))]
  if (!(asUnit < asLot && asLot > Math.LN2)) return null
  const { numerator, denominator } = toFraction(lot.size)
  const meant = scaledText(toTotal(price) * numerator, DECIMALS + String(denominator).length - 1)
  return `The opening price is for a lot of ${describeLot(lot)}, and ${formatMoney(price, 0)} looks like the price of one unit, so ${formatMoney(meant, 0)} was probably meant.`
}
