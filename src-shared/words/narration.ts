// Arrivals and recommendations told in sentences.
import { type MoneyStyle, countOf, formatCount, listOf, withCurrency } from '../format'
import type { PriceView } from '../views/overview'
import type { FeedEntry, TurnEntry } from '../views/statement'
import type { ForwardingRow } from '../views/tables'
import { type LotStyle, countUnits, isWorthSaying } from './lots'

/** `$4.00 to u2, and $1.00 more to the earlier user`. At most `mostNames` users are named. */
export function forwardingInstruction(row: ForwardingRow, style: MoneyStyle, mostNames = Infinity): string {
  // A bare number after an amount would read as a range.
  const names = row.addedUsers.slice(0, mostNames).map((id) => (/^\p{L}/u.test(id) ? id : `user ${id}`))
  const toAdded = `${withCurrency(row.perUser, style)} ${row.added > 1 ? 'each ' : ''}to ${listOf(names, row.added)}`
  if (Number(row.raise) === 0) return toAdded
  const earlier = row.earlier === 1 ? 'the earlier user' : `each of the ${formatCount(row.earlier)} earlier users`
  return `${toAdded}, and ${withCurrency(row.raise, style)} more to ${earlier}`
}

export function narratePrice({ charge, payout, pairs }: PriceView, style: MoneyStyle): string {
  if (!charge || !payout) return 'no price'
  return pairs === null
    ? withCurrency(charge, style)
    : `charge ${withCurrency(charge, style)}, payout ${withCurrency(payout, style)}`
}

const unitOr = (usual: string, { lot }: LotStyle): string => (isWorthSaying(lot) ? 'lot' : usual)

/** `traded` tells of its trades, if it made any. */
function whatHappened(entry: TurnEntry, style: LotStyle, traded: (price: string) => string): string {
  const isAdvertiser = entry.role === 'advertiser'
  const price = `the ${isAdvertiser ? 'charge' : 'payout'} of ${withCurrency(entry.price ?? '0', style)}`
  const left = entry.assignable - entry.trades
  const waits = `${countOf(left, unitOr(isAdvertiser ? 'slot' : 'user', style))} ${entry.status === 'expired' ? 'expire' : 'wait'}${left === 1 ? 's' : ''}`
  switch (entry.status) {
    case 'observed':
      return ' and is observed.'
    case 'sealed':
      return '. Its report is sealed: nothing reads it until its turn.'
    case 'no-price':
      return ', but there is no price.'
    case 'no-users':
      return '.'
    case 'priced-out':
      return ` and is priced out by ${price}.`
    case 'lost-tie':
      return ` and loses a tie at ${price}.`
  }
  return entry.trades === 0 ? `; ${waits} at ${price}.` : `, ${traded(price)}${left > 0 ? `; ${waits}` : ''}.`
}

/** The sentence that follows the name of one whose sealed report is read. */
export function narrateTurn(turn: TurnEntry, style: LotStyle): string {
  const verb = turn.role === 'advertiser' ? 'gets' : 'places'
  return `has its turn${whatHappened(turn, style, (price) => `and ${verb} ${countOf(turn.trades, unitOr('user', style))} at ${price}`)}`
}

/** The sentence that follows the arriving participant's name. */
export function narrateArrival(entry: FeedEntry, style: LotStyle): string {
  const brings =
    entry.value === null
      ? `brings ${countUnits(entry.size, 'user', style.lot)}`
      : `offers ${withCurrency(entry.value, style)} ${isWorthSaying(style.lot) ? 'each' : 'a user'} for ${countUnits(entry.size, 'slot', style.lot)}`
  const partners = listOf(entry.partners, entry.partnerCount)
  const traded =
    entry.role === 'advertiser'
      ? `gets ${countOf(entry.trades, unitOr('user', style))} from ${partners}, and is charged ${withCurrency(entry.newCharges, style)}`
      : `places ${formatCount(entry.trades)} with ${partners}, and is paid ${withCurrency(entry.newPayouts, style)}`
  return brings + whatHappened(entry, style, () => traded)
}
