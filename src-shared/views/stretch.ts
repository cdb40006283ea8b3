// A settlement for a stretch of arrivals, so that the operator can pay as the market goes.
import type { Money } from '../money'

/** After this arrival, or since the last settlement that was marked before the moment in question. */
export type Since = number | 'last'

export type Owed = Record<'charged' | 'paid' | 'forwarded', Money>

export interface Stretch {
  /** Null for the whole market. */
  since: number | null
  at: number
  /** What was settled by `since` was settled under a session that this one corrects, and at that session's amounts. */
  isCarried: boolean
  /** It starts where the last settlement ended, so paying it leaves no gap. */
  isNext: boolean
  /** A settlement up to `at` is marked already. */
  isMarked: boolean
  /** What falls due in it. A negative amount is a refund. */
  totals: Owed
  /** Null without a fee. A correction can leave fewer trades than were settled. */
  fees: { each: Money; trades: number } | null
  hasPartsOfCents: boolean
}

/** One party's part of a stretch. */
export interface OwnStretch extends Pick<Stretch, 'since' | 'at' | 'isCarried'> {
  /** What an advertiser owes, or a mediator or a user is owed. */
  amount: Money
  /** What a mediator owes its users. */
  forwarded: Money
}
