// A posted price in words: what it is, and whose report it came from.
import { type MoneyStyle, countOf, formatCount, withCurrency } from '../format'
import type { MechanismInfo } from '../mechanisms'
import { type Money, subtract } from '../money'
import type { PriceView } from '../views/overview'
import type { PriceRule, PriceStep, Unit } from '../views/story'
import { NO_PAYOUT, explainFee } from './fee'
import { type Sentence, listed, say } from './sentence'

/** `New round: charge 7.00, payout 5.00` */
export function announcePrice(
  { price: { charge, payout, pairs }, isUnchanged }: PriceStep,
  { words, fee }: MechanismInfo,
  style: MoneyStyle,
): string {
  // A round is new whatever its prices are. A single price that was only worked out again is not.
  const stays = isUnchanged && pairs === null
  if (!charge) return stays ? 'Still no price' : words.noPosting
  const charged = withCurrency(charge, style)
  if (pairs === null && !fee) return stays ? `The price stays ${charged}` : `${words.posting}: ${charged}`
  const paid = payout ? `payout ${withCurrency(payout, style)}` : `and ${NO_PAYOUT}`
  return `${stays ? 'The prices stay' : words.posting}: charge ${charged}, ${paid}`
}

/** `A2`, or `u1 of M2`. */
export const ownerOf = ({ owner, user }: Unit): Sentence => (user ? say`${user} of ${owner}` : say`${owner}`)

/** `A2's value and the cost of M2's u1` */
function whoseAmounts({ setBy }: PriceStep): Sentence {
  const first = setBy.map(({ owner, user }) => (user ? say`the cost of ${owner}'s ${user}` : say`${owner}'s value`))
  return first.length > 0 ? listed({ first, count: first.length }) : say`the opening price`
}

/** A pair whose two amounts are equal still counts if its value comes first in the order of ties. */
export const isTie = ([value, cost]: [Money, Money], fee?: Money | null): boolean =>
  subtract(value, cost) === (fee ?? '0')

/** Where a price came from, in brief. The mechanism's own explanation has the numbers. */
export function whyPrice(step: PriceStep, { words, fee }: MechanismInfo, style: MoneyStyle): Sentence {
  const { charge, pairs, location } = step.price
  const reports = words.priceReports
  if (pairs === null) {
    if (!charge) return say`A price needs both a slot and a user in ${reports}.`
    const rule = step.setBy.length > 0 && ` Judging by ${reports}, it would clear the rest of the market.`
    return say`${describeSetters(step)}${rule}`
  }
  const raised = fee ? `${explainFee(fee, style)} ` : ''
  if (pairs === 0) return say`${raised}No value beats a cost in ${reports}.`
  const few = step.fewPairs?.map((pair) => pair.map((amount) => withCurrency(amount, style)).join(' with '))
  const orTies = (step.fewPairs?.some((pair) => isTie(pair, fee)) ?? true) ? ' or wins a tie with it' : ''
  const paired = `${raised}Pairing the highest values with the lowest costs in ${reports} gives ${countOf(pairs, 'pair')} in which the value beats the cost${orTies}${few ? `: ${few.join(', then ')}` : ''}.`
  if (!location) return say`${paired} The safety margin leaves none of them to set a price.`
  const chosen =
    location === pairs ? (pairs === 1 ? 'It' : 'The last') : `After a safety margin, pair ${formatCount(location)}`
  const meaning =
    step.price.posting === 1 &&
    ' For each user who trades, the advertiser owes the charge, and the mediator is owed the payout.'
  return say`${paired} ${chosen} sets the prices: ${whoseAmounts(step)}.${meaning}`
}

export const whenPosted = ({ after, arrival }: PriceView): string =>
  arrival === 0 ? 'at the start' : `${after < arrival ? 'during' : 'after'} arrival ${formatCount(arrival)}`

/** `Posting 3 of 6, during arrival 6` */
export function describePosting({ price, postings }: PriceRule): string {
  const which = postings > 1 ? `Posting ${formatCount(price.posting)} of ${formatCount(postings)},` : 'Posted'
  return `${which} ${whenPosted(price)}`
}

export function describeSetters(step: PriceStep): Sentence {
  const { charge, payout, pairs } = step.price
  if (!charge) return []
  // One amount gives both prices, so only a fee can part them.
  if (pairs !== null || charge === payout) return say`That is ${whoseAmounts(step)}.`
  return say`The ${step.setBy[0]?.user ? 'payout' : 'charge'} is ${whoseAmounts(step)}${payout !== null && ', and the two differ by the fee'}.`
}

/** The last price of a market can lie outside the range of all its trades, so this comes first. */
export function describeTraded({ charges, payouts }: NonNullable<PriceRule['traded']>, style: MoneyStyle): string {
  const range = ([lowest, highest]: [Money, Money]): string =>
    lowest === highest
      ? withCurrency(lowest, style)
      : `from ${withCurrency(lowest, style)} to ${withCurrency(highest, style)}`
  return `The trades were charged ${range(charges)}, and paid ${range(payouts)}.`
}

/** What became of a pair, for the last column of the table. */
export function remarkOnPair(at: number, { pairs, location }: PriceView, { fee }: MechanismInfo): string {
  const noGain = fee ? 'no gain after the fee' : 'no gain'
  return at === location ? 'sets the prices' : at > pairs! ? noGain : at > location! ? 'safety margin' : ''
}
