// Why a party owes or is owed what it is, said to that party. It never tells who set a price.
import { countOf, formatCount, withCurrency } from '../format'
import type { Money } from '../money'
import type { AdvertiserStatement, MediatorStatement, Statement, UserStatement } from '../views/statement'
import { totalOf } from './dues'
import { NO_PAYOUT, facedPrice } from './fee'
import {
  type LotStyle,
  countUnits,
  describeLot,
  describeRounding,
  isWorthSaying,
  quantityIn,
  unitPrice,
  withUnitOf,
} from './lots'
import { whenPosted } from './prices'
import { explainOwnStretch } from './settlement'

type Show = (money: Money | null) => string

const TIE_RULE = 'Ties follow an order that does not depend on any amount reported'

/** The reason for someone who was never offered a price, or null. */
function withoutPrice(statement: Statement): string | null {
  const { row, finished, closed, turnAt } = statement
  const [you, were, have, your, arrival] =
    statement.kind === 'user'
      ? ['Your mediator', 'was', 'has', 'Its', statement.arrival]
      : ['You', 'were', 'have', 'Your', statement.row.arrival]
  const arrived = `${you} ${were} arrival ${formatCount(arrival ?? 0)}`
  const turn = `${your.toLowerCase()} turn`
  switch (row.status) {
    case 'pending':
      return finished ? `${you} never arrived: the market closed first.` : `${you} ${have} not arrived yet.`
    case 'observed':
      return `${arrived}, in the observation phase. The first arrivals set the prices for the others and do not trade.`
    case 'sealed':
      return finished
        ? `${arrived}, and never had a turn: ${closed ? 'the market was closed' : 'the other side ran out'} first. ${your} report stayed sealed.`
        : `${arrived}. ${your} report is sealed: nothing reads it until ${turn}. Each side's turns go in the order of arrival, and a turn needs someone on the other side.`
    case 'no-price':
      return `${arrived}${turnAt ? `, and ${turn} came at arrival ${formatCount(turnAt)}` : ''}, when the market had no price. Nobody can trade without one.`
    case 'priced-out':
      return (statement.kind === 'user' ? statement : statement.row).price === null
        ? `${arrived}, and met a price at which ${NO_PAYOUT}. No user can trade at such a price.`
        : null
    default:
      return null
  }
}

/** When the party met its price, and by what rule that was set. */
function priceOrigin(statement: Statement, show: Show): string[] {
  const { kind, mechanism, turnAt, posted } = statement
  const { arrival, price } = kind === 'user' ? statement : statement.row
  const [you, whose] = kind === 'user' ? ['Your mediator was', "your mediator's"] : ['You were', 'your']
  const when = turnAt
    ? `when ${whose} turn came, at arrival ${formatCount(turnAt)}`
    : `at arrival ${formatCount(arrival!)}`
  const [amount, other] = kind === 'advertiser' ? [posted!.charge, 'a mediator'] : [posted!.payout, 'an advertiser']
  return [
    `${you} given that price ${when}.`,
    amount === price
      ? `It was posted ${whenPosted(posted!)}.`
      : `The posted price was ${show(amount)}, but ${other} was already waiting at ${show(facedPrice(price!, kind === 'advertiser' ? kind : 'mediator', mechanism.fee))}, and ${mechanism.words.ownPrice}.`,
    mechanism.words.priceOrigin.replaceAll('{whose}', whose),
    ...(mechanism.fee
      ? [
          `The operator's fee of ${show(mechanism.fee)} a trade was counted with every cost, and is already taken off the payouts.`,
        ]
      : []),
  ]
}

const whyWaiting = ({ mechanism: { words } }: Statement): string =>
  `Earlier arrivals go first${words.heldBack ? `, and ${words.heldBack}` : ''}.`

function advertiserReason(statement: AdvertiserStatement, show: Show): string[] {
  const { row, finished, mechanism } = statement
  const [value, charge, origin] = [show(row.value), show(row.price), priceOrigin(statement, show)]
  if (row.status === 'priced-out')
    return [`Your value of ${value} is below the charge of ${charge}, so you did not trade.`, ...origin]
  if (row.status === 'lost-tie')
    return [`Your value equals the charge of ${charge}. ${TIE_RULE}, and you lost this one.`, ...origin]

  const slotsLeft = countOf(row.assignable - row.trades, 'slot')
  const sum = `${formatCount(row.trades)} × ${charge} = ${show(row.charged)}`
  const sentences = [
    ...(row.trades > 0 ? [`You got ${countOf(row.trades, 'user')}, so you owe ${sum}.`] : []),
    `Your value of ${value} met the charge of ${charge}.`,
    ...origin,
  ]
  if (row.status === 'filled') return sentences
  const rest =
    row.status === 'expired'
      ? `${slotsLeft} expired unfilled: ${mechanism.words.expiry}.`
      : finished
        ? `The market ended with ${slotsLeft} of yours still waiting for users. ${whyWaiting(statement)}`
        : `You have ${slotsLeft} waiting for users. ${whyWaiting(statement)}`
  return [...sentences, rest, 'Empty slots cost nothing.']
}

function mediatorReason(statement: MediatorStatement, show: Show): string[] {
  const { row, finished, mechanism } = statement
  const [payout, origin] = [show(row.price), priceOrigin(statement, show)]
  if (row.status === 'no-users') return ['You reported no users, so you had nothing to trade.']
  if (row.status === 'priced-out')
    return [`Each of your users costs more than the payout of ${payout}, so you did not trade.`, ...origin]
  if (row.status === 'lost-tie')
    return [`Your lowest cost equals the payout of ${payout}. ${TIE_RULE}, and you lost this one.`, ...origin]

  const left = row.assignable - row.trades
  const usersLeft = countOf(left, 'user')
  const sentences: string[] = []
  if (row.trades > 0) {
    const sum = `${formatCount(row.trades)} × ${payout} = ${show(row.paid)}`
    const users = `your ${countOf(row.users, 'user')}`
    const placed = row.trades === row.users ? users : `${formatCount(row.trades)} of ${users}`
    const them = row.trades === 1 ? 'that user' : 'each of them'
    sentences.push(
      `You placed ${placed}, so you are owed ${sum}.`,
      left === 0
        ? `You owe ${them} the whole payout, since none who met it is left over.`
        : `The cheapest went first, and you owe ${them} ${show(row.level)}: the cost of your next cheapest user.`,
    )
  }
  sentences.push(`${countOf(row.assignable, 'user')} met the payout of ${payout}.`, ...origin)
  if (row.status === 'expired') sentences.push(`${usersLeft} expired without a trade: ${mechanism.words.expiry}.`)
  if (row.status === 'waiting') {
    sentences.push(
      finished
        ? `The market ended with ${usersLeft} still waiting for a slot.`
        : `You have ${usersLeft} waiting for a slot.`,
      whyWaiting(statement),
    )
  }
  return sentences
}

const WENT_FIRST = {
  cheaper: 'Cheaper users of your own mediator went first.',
  equal: 'Users of your own mediator with the same cost were listed before you, and went first.',
}

function userReason(statement: UserStatement, show: Show): string[] {
  const { row, price, finished, mechanism, wentFirst } = statement
  const [cost, payout, origin] = [show(row.cost), show(price), priceOrigin(statement, show)]
  if (row.status === 'priced-out')
    return [`Your cost of ${cost} is above the payout of ${payout}, so you did not trade.`, ...origin]
  if (row.status === 'lost-tie')
    return [`Your cost equals the payout of ${payout}. ${TIE_RULE}, and you lost this one.`, ...origin]

  const met = [`Your cost of ${cost} met the payout of ${payout}.`, ...origin]
  const passedBy = wentFirst
    ? WENT_FIRST[wentFirst]
    : `None of your mediator's users was placed. ${whyWaiting(statement)}`
  if (row.status === 'expired') return [`Your wait ended without a trade: ${mechanism.words.expiry}.`, passedBy, ...met]
  if (row.status === 'waiting')
    return [
      finished ? 'The market ended while you were waiting for a slot.' : 'You are waiting for a slot.',
      passedBy,
      ...met,
    ]
  const placed = `You were placed at arrival ${formatCount(row.assignedAt!)}, and are owed ${show(row.received)}`
  if (row.received === price) return [`${placed}: the whole payout, and the most that a user can get.`, ...met]
  const outlook = statement.canRise ? ` It can only rise, to ${payout} at most.` : ''
  return [
    `${placed}. Your mediator owes that to each user it placed. It is the cost of its next cheapest user, so your own cost does not set it.${outlook}`,
    ...met,
  ]
}

/** The statement in the terms of the order that it came from. */
function inLots(statement: Statement, { lot, ...style }: LotStyle): string[] {
  if (!isWorthSaying(lot)) return []
  if (statement.kind === 'user' || statement.row.trades === 0)
    return [`Each amount is for a lot of ${describeLot(lot)}.`]
  const { trades, price } = statement.row
  const each = unitPrice(price!, lot)
  const inAll = `${withUnitOf(quantityIn(trades, lot), lot)} in all${each ? `, at ${withCurrency(each, style)} each` : ''}`
  const traded = `You ${statement.kind === 'advertiser' ? 'bought' : 'sold'} ${countUnits(trades, 'user', lot)}`
  return [`${traded}: ${inAll}. A slot or a user is one lot.`]
}

export function explainStatement(statement: Statement, style: LotStyle): string[] {
  const show: Show = (money) => withCurrency(money ?? '0', style)
  const { stretch } = statement
  const lead = [
    ...(stretch ? [explainOwnStretch(stretch, totalOf(statement), style)] : []),
    ...describeRounding(statement, style.lot),
  ]
  const unpriced = withoutPrice(statement)
  if (unpriced) return [...lead, unpriced]
  const lots = [...lead, ...inLots(statement, style)]
  if (statement.kind === 'advertiser') return [...lots, ...advertiserReason(statement, show)]
  return [...lots, ...(statement.kind === 'mediator' ? mediatorReason(statement, show) : userReason(statement, show))]
}
