// What the charts draw. Every list is bounded, whatever the market's size.
import type { Money } from '../money'
import type { PriceView, TotalsView } from './overview'
import type { PartyRef } from './tables'

export interface CurvePoint {
  location: number
  amount: Money
  /** Left out in very large markets, where finding it would be slow. */
  owner?: { participant: PartyRef; name: string }
}

/** The reports that the current price was read from, or will be. */
export interface SupplyDemand {
  entities: number
  slots: CurvePoint[]
  users: CurvePoint[]
  price: PriceView | null
}

export interface History {
  points: (TotalsView & { arrival: number })[]
  /** The arrival that ended the observation phase, once it has. */
  observedUntil: number | null
}

export interface FlowShare {
  /** Null for the group of all the others. */
  entity: number | null
  name: string
  amount: Money
}

export interface MoneyFlow {
  advertisers: FlowShare[]
  mediators: (FlowShare & { forwarded: Money; kept: Money })[]
  /** What the assigned users are worth to their advertisers. */
  value: Money
  totals: TotalsView
}

export interface Staircase {
  mediator: PartyRef & { id: string }
  payout: Money
  at: number
  steps: { arrival: number; assigned: number; perUser: Money }[]
}

export const LOSS_CAUSES = [
  'pending',
  'observed',
  'sealed',
  'noPrice',
  'pricedOut',
  'expired',
  'waiting',
  'outside',
] as const
export type LossCause = (typeof LOSS_CAUSES)[number]

/** `optimalGain` less the losses is exactly `gain`. */
export interface GainBreakdown {
  optimalGain: Money
  losses: Record<LossCause, Money>
  gain: Money
  /** Whether the market had ended by then. */
  finished: boolean
}

/** The prices posted by arrival `at`. */
export interface Rounds {
  prices: PriceView[]
  at: number
}
