// Why a participant was charged or paid what it was. It never tells who set a price.
import { countOf, formatCount, withCurrency } from '../format'
import type { Money } from '../money'
import type { AdvertiserStatement, MediatorStatement, Statement, UserStatement } from '../views/statement'
import { type LotStyle, countUnits, describeLot, isWorthSaying, quantityIn, unitPrice, withUnitOf } from './lots'

type Show = (money: Money | null) => string

const TIE_RULE = 'Ties follow an order that does not depend on any amount reported'

/** The reason for someone who was never offered a price, or null. */
function withoutPrice({ row, finished, turnAt }: Statement, subject: string, arrival: number | null): string | null {
  const arrived = `${subject} was arrival ${formatCount(arrival ?? 0)}`
  switch (row.status) {
    case 'pending':
      return finished ? `${subject} never arrived: the market closed first.` : `${subject} has not arrived yet.`
    case 'observed':
      return `${arrived}, in the observation phase. Observed reports set the prices for the others and never trade, so no money moves.`
    case 'sealed':
      return finished
        ? `${arrived}, and never had a turn: the other side ran out first. Its report stayed sealed, and no money moves.`
        : `${arrived}. Its report is sealed: nothing reads it until its turn, which comes when the other side has caught up.`
    case 'no-price':
      return `${arrived}${turnAt ? `, and its turn came at arrival ${formatCount(turnAt)}` : ''}, when the market had no price. Nobody can trade without one, so no money moves.`
    default:
      return null
  }
}

function advertiserReason({ row, finished, mechanism }: AdvertiserStatement, show: Show): string[] {
  const [value, charge] = [show(row.value), show(row.price)]
  if (row.status === 'priced-out')
    return [`Its value of ${value} is below the charge of ${charge}, so it was priced out and pays nothing.`]
  if (row.status === 'lost-tie')
    return [`Its value equals the charge of ${charge}. ${TIE_RULE}, and it lost this one. It pays nothing.`]

  const slotsLeft = countOf(row.assignable - row.trades, 'slot')
  const sentences = [`Its value of ${value} met the charge of ${charge}, which was set before its report was read.`]
  if (row.trades > 0) {
    sentences.push(
      `It got ${countOf(row.trades, 'user')}, so it is charged ${formatCount(row.trades)} × ${charge} = ${show(row.charged)}.`,
    )
  }
  if (row.status === 'filled') sentences.push('It has no slot left to fill.')
  else if (row.status === 'expired')
    sentences.push(`${slotsLeft} expired unfilled: ${mechanism.words.expiry}. Empty slots cost nothing.`)
  else if (finished)
    sentences.push(`The market ended with ${slotsLeft} still waiting for users. Empty slots cost nothing.`)
  else sentences.push(`It has ${slotsLeft} waiting for users; earlier arrivals go first. Empty slots cost nothing.`)
  return sentences
}

function mediatorReason({ row, finished, mechanism }: MediatorStatement, show: Show): string[] {
  const payout = show(row.price)
  if (row.status === 'no-users') return ['It reported no users, so it has nothing to trade.']
  if (row.status === 'priced-out')
    return [`Each of its users costs more than the payout of ${payout}, so it was priced out and is paid nothing.`]
  if (row.status === 'lost-tie')
    return [`Its lowest cost equals the payout of ${payout}. ${TIE_RULE}, and it lost this one. It is paid nothing.`]

  const usersLeft = countOf(row.assignable - row.trades, 'user')
  const sentences = [
    `${formatCount(row.assignable)} of its ${countOf(row.users, 'user')} met the payout of ${payout}, which was set before its report was read.`,
  ]
  if (row.trades > 0) {
    sentences.push(
      `With ${formatCount(row.trades)} assigned, cheapest first, it is paid ${formatCount(row.trades)} × ${payout} = ${show(row.paid)}.`,
      row.status === 'filled'
        ? `None is left waiting, so each should have received the whole payout.`
        : `Each should have received ${show(row.level)}: the cost of its cheapest user who met the payout and is not assigned.`,
    )
  }
  if (row.status === 'expired') sentences.push(`${usersLeft} expired unassigned: ${mechanism.words.expiry}.`)
  if (row.status === 'waiting') {
    sentences.push(
      finished
        ? `The market ended with ${usersLeft} still waiting for a slot.`
        : `It has ${usersLeft} waiting for a slot; earlier arrivals go first.`,
    )
  }
  return sentences
}

function userReason({ row, price, finished, mechanism }: UserStatement, show: Show): string[] {
  const [cost, payout] = [show(row.cost), show(price)]
  if (row.status === 'priced-out')
    return [`The cost of ${cost} is above the payout of ${payout}, so this user was priced out.`]
  if (row.status === 'lost-tie')
    return [`The cost equals the payout of ${payout}. ${TIE_RULE}, and this user lost the tie.`]

  const met = `The cost of ${cost} met the payout of ${payout}.`
  if (row.status === 'expired') return [met, `No slot came in time: ${mechanism.words.expiry}.`]
  if (row.status === 'waiting') {
    return [
      met,
      finished
        ? 'The market ended before a slot came.'
        : 'This user waits for a slot; earlier mediators and cheaper users go first.',
    ]
  }
  const assigned = `This user was assigned at arrival ${formatCount(row.assignedAt!)} and should have received ${show(row.received)}`
  if (row.received === price) return [met, `${assigned}: the whole payout, and the most that a user can get.`]
  const outlook = finished ? '' : ` It can only rise, to ${payout} at most.`
  return [met, `${assigned}. That is the mediator's level, which this user's own report does not set.${outlook}`]
}

/** The statement in the terms of the order that it came from. */
function inLots(statement: Statement, { lot, ...style }: LotStyle): string[] {
  if (!isWorthSaying(lot)) return []
  if (statement.kind === 'user' || statement.row.trades === 0)
    return [`Each amount is for a lot of ${describeLot(lot)}.`]
  const { trades, price } = statement.row
  const each = unitPrice(price!, lot)
  const inAll = `${withUnitOf(quantityIn(trades, lot), lot)} in all${each ? `, at ${withCurrency(each, style)} each` : ''}`
  const traded = `It ${statement.kind === 'advertiser' ? 'bought' : 'sold'} ${countUnits(trades, 'user', lot)}`
  return [`${traded}: ${inAll}. A slot or a user is one lot.`]
}

export function explainStatement(statement: Statement, style: LotStyle): string[] {
  const show: Show = (money) => withCurrency(money ?? '0', style)
  const unpriced =
    statement.kind === 'user'
      ? withoutPrice(statement, "This user's mediator", statement.arrival)
      : withoutPrice(statement, `This ${statement.kind}`, statement.row.arrival)
  if (unpriced) return [unpriced]
  const { turnAt } = statement
  const turn = turnAt ? [`The report was sealed until its turn came, at arrival ${formatCount(turnAt)}.`] : []
  const opening = [...inLots(statement, style), ...turn]
  if (statement.kind === 'advertiser') return [...opening, ...advertiserReason(statement, show)]
  return [
    ...opening,
    ...(statement.kind === 'mediator' ? mediatorReason(statement, show) : userReason(statement, show)),
  ]
}
