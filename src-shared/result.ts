// The JSON result of `opm run`, `show` and `resume`. Scripts depend on these fields: add, but never change or remove.
import type { Provenance } from './import/provenance'
import type { Money } from './money'
import type { Settings } from './settings'

export interface ResultPrice {
  after: number
  charge: Money | null
  payout: Money | null
}

export interface ResultTrade {
  arrival: number
  advertiser: string
  mediator: string
  user: string
  charge: Money
  payout: Money
}

export interface ResultForwarding {
  arrival: number
  mediator: string
  assigned: number
  perUser: Money
}

export interface ResultTotals {
  trades: number
  charged: Money
  paid: Money
  forwarded: Money
  surplus: Money
  gain: Money
  optimalTrades: number
  optimalGain: Money
}

/** The long lists are iterables, so that they can be written without being held. */
export interface MarketResult {
  settings: Settings
  entities: number
  arrived: number
  finished: boolean
  closedEarly: boolean
  /** The operator chose who arrived. */
  handOrdered: boolean
  /** Null only while a live time window has not passed r·T. */
  observed: number | null
  prices: ResultPrice[]
  trades: Iterable<ResultTrade>
  forwarding: Iterable<ResultForwarding>
  totals: ResultTotals
  /** The theorem's share of the optimal gain, where it applies. */
  bound: number | null
  /** Why nothing traded, or nothing can. */
  noTradeReason: string | null
  /** What the import did, where that bears on the figures. */
  provenance?: Provenance
}
