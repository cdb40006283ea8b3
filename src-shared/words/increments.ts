// What a mediator should forward, to whom, and why.
import { type MoneyStyle, countOf, formatCount, listOf, withCurrency } from '../format'
import type { Group, Increment } from '../views/story'
import type { ForwardingRow } from '../views/tables'
import { type Sentence, listed, nameOf, say } from './sentence'

export const FORWARDING_RULE =
  "A placed user is due the cost of her mediator's cheapest user who met the payout and has no slot, or the whole payout if there is none. So her own report never sets her pay."

/** `$4.00 to u2, and $1.00 more to the earlier user` */
export function forwardingInstruction(row: ForwardingRow, style: MoneyStyle): string {
  const names = row.addedUsers.map((id) => nameOf({ role: 'user', id }))
  const toAdded = `${withCurrency(row.perUser, style)} ${row.added > 1 ? 'each ' : ''}to ${listOf(names, row.added)}`
  if (Number(row.raise) === 0) return toAdded
  const earlier = row.earlier === 1 ? 'the earlier user' : `each of the ${formatCount(row.earlier)} earlier users`
  return `${toAdded}, and ${withCurrency(row.raise, style)} more to ${earlier}`
}

const usersOf = (group: Group, which: string): Sentence =>
  say`${group.count > 1 && 'each of '}${group.first.length === group.count ? listed(group) : countOf(group.count, `${which} user`)}`

/** `1.00 more for u1`, and `4.00 for u2`. */
export function duesOfIncrement({ level, raise, earlier, added }: Increment, style: MoneyStyle): Sentence[] {
  const forAdded = say`${withCurrency(level, style)} for ${usersOf(added, 'new')}`
  return raise === '0'
    ? [forAdded]
    : [say`${withCurrency(raise, style)} more for ${usersOf(earlier, 'earlier')}`, forAdded]
}

/** Completes "… because". */
export function whyLevel({ level, next }: Increment, style: MoneyStyle): Sentence {
  if (!next) return say`none of its users still waits, so the whole payout is passed on`
  const outcome = next.hasExpired ? 'was left without a slot' : 'still waits'
  return say`${next.user ?? 'its next user'}, who costs ${withCurrency(level, style)}, ${outcome}`
}

/** `M3 now owes its 2 placed users 4.00 each, because u3, who costs 4.00, still waits: 1.00 more for u1, and 4.00 for u2.` */
export function tellIncrement(increment: Increment, style: MoneyStyle): Sentence {
  const { mediator, earlier, added } = increment
  const [placed, level] = [earlier.count + added.count, withCurrency(increment.level, style)]
  const due =
    placed === 1
      ? say`${mediator} now owes ${{ strong: level }} to ${added.first[0] ?? 'its placed user'}`
      : say`${mediator} now owes its ${formatCount(placed)} placed users ${{ strong: `${level} each` }}`
  const [first, second] = duesOfIncrement(increment, style)
  return say`${due}, because ${whyLevel(increment, style)}${earlier.count > 0 && say`: ${first}${second && say`, and ${second}`}`}.`
}
