import { type MoneyStyle, formatCount, withCurrency } from '../format'
import { type Money, subtract } from '../money'
import type { OwnStretch, Stretch } from '../views/stretch'
import type { DebtTable } from '../views/tables'
import { describeFees } from './fee'

/** Each part of the settlement, and the ledger's running total that it adds up to. */
export const DEBT_WORDS = {
  advertiserDebts: { title: 'Advertisers owe the operator', total: 'charged' },
  operatorDebts: { title: 'The operator owes mediators', total: 'paid' },
  mediatorDebts: { title: 'Mediators owe their users', total: 'forwarded' },
} as const satisfies Record<DebtTable, object>

/** `arrivals 41 to 65` */
export function nameStretch({ since, at, isCarried }: Pick<Stretch, 'since' | 'at' | 'isCarried'>): string {
  if (isCarried || !since) return `up to arrival ${formatCount(at)}`
  if (since >= at) return `after arrival ${formatCount(since)}`
  return since + 1 === at ? `arrival ${formatCount(at)}` : `arrivals ${formatCount(since + 1)} to ${formatCount(at)}`
}

/** What a settlement covers, and what its reader must know about the amounts. */
export function describeStretch(
  { since, at, isCarried, totals, fees, hasPartsOfCents }: Stretch,
  style: MoneyStyle,
): string[] {
  const { currency } = style
  const surplus = subtract(totals.charged, totals.paid)
  const [from, upTo] = [since ?? 0, at].map(formatCount)
  const sentences = [
    isCarried
      ? `These are the corrected amounts up to arrival ${upTo}, less what was settled up to arrival ${from} before the correction. A negative amount is a refund.`
      : since
        ? `This is what fell due after arrival ${from}, up to arrival ${upTo}.`
        : `This is all that fell due up to arrival ${upTo}.`,
    currency ? `Amounts are in ${currency}.` : 'The session names no currency.',
    hasPartsOfCents && 'The prices have parts of a cent, and no amount is rounded.',
    fees !== null && `The operator's part is ${describeFees({ trades: fees.trades, surplus }, fees.each, style)}.`,
  ]
  return sentences.filter((sentence) => sentence !== false)
}

export const describeRepeat = ({ at }: Stretch): string =>
  `A settlement up to arrival ${formatCount(at)} has been exported already. Do not pay it twice.`

/** Ties the amount at the top of a statement to the total that its reasons explain. */
export function explainOwnStretch({ since, isCarried, amount }: OwnStretch, total: Money, style: MoneyStyle): string {
  const [whole, earlier] = [total, subtract(total, amount)].map((money) => withCurrency(money, style))
  const then = formatCount(since ?? 0)
  return isCarried
    ? `A report in this market was corrected. Your corrected total is ${whole}, and ${earlier} was settled up to arrival ${then}. The amount above is the difference, and what follows explains the total.`
    : `Your total is ${whole}, of which ${earlier} fell due by arrival ${then}. The amount above is the rest, and what follows explains the total.`
}
