// What the market's picture says: its key, its tooltips and its caption.
import { type MoneyStyle, countOf, formatCount, listOf, withCurrency } from '../../format'
import type { DrawnParticipant, Mark, MarketPicture, UnitState } from '../../views/market-picture'
import { tooltipHtml } from '../parts'

export const STATE_WORDS: Record<UnitState, string> = {
  observed: 'observed',
  sealed: 'sealed',
  waiting: 'waiting',
  traded: 'traded',
  'priced-out': 'priced out',
  'no-price': 'met no price',
  expired: 'expired',
}

type Row = [label: string, value: string]

function markRow({ role }: DrawnParticipant, { state, count, low, high, user }: Mark, style: MoneyStyle): Row {
  const amounts = [...new Set([low, high])].map((amount) => withCurrency(amount, style)).join(' to ')
  return [`${user?.id ?? countOf(count, role === 'advertiser' ? 'slot' : 'user')}, ${STATE_WORDS[state]}`, amounts]
}

/** Of one mark, or else of the whole participant. */
export function participantTip(participant: DrawnParticipant, mark: Mark | undefined, style: MoneyStyle): string {
  const { id, role, arrival, price, level, marks } = participant
  const rows = (mark ? [mark] : marks.toReversed()).map((shown) => markRow(participant, shown, style))
  if (price) rows.push([role === 'advertiser' ? 'Its charge' : 'Its payout', withCurrency(price, style)])
  if (level) rows.push(['Forwards to each placed user', withCurrency(level.amount, style)])
  return tooltipHtml(`${id}: ${role}, arrival ${formatCount(arrival)}`, rows)
}

/** Null where the picture holds the whole market so far. */
export function describeUndrawn({ undrawn }: MarketPicture): string | null {
  const { arrivals, observed, trades, waitingSlots, waitingUsers } = undrawn
  if (arrivals === 0) return null
  const parts = [
    countOf(arrivals, 'earlier arrival') + (observed > 0 ? ` (${formatCount(observed)} observed)` : ''),
    trades > 0 && countOf(trades, 'trade'),
    waitingSlots > 0 && countOf(waitingSlots, 'waiting slot'),
    waitingUsers > 0 && countOf(waitingUsers, 'waiting user'),
  ]
  return `Not drawn: ${listOf(parts.filter((part) => part !== false))}.`
}
