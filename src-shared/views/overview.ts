import type { Provenance } from '../import/provenance'
import type { KeptReading } from '../import/reading'
import type { MechanismInfo } from '../mechanisms'
import type { Money } from '../money'
import type { ResultPrice, ResultTotals } from '../result'
import type { Settings, SettingsRequest, Tuning } from '../settings'
import type { Corrects } from './correction'

export type Phase = 'draft' | 'observing' | 'trading' | 'finished'

export interface MarketSize {
  advertisers: number
  mediators: number
  slots: number
  users: number
  /** The most slots or users that one participant has. */
  largestSize: number
}

export interface MarketSummary extends MarketSize {
  optimalTrades: number
  optimalGain: Money
}

export interface TotalsView extends Omit<ResultTotals, 'optimalTrades' | 'optimalGain'> {
  waitingSlots: number
  waitingUsers: number
}

export interface PriceView extends ResultPrice {
  /** Counted from 1. */
  posting: number
  /** The arrival that brought it about. */
  arrival: number
  /** Null where a price is not read from a canonical assignment. */
  pairs: number | null
  location: number | null
}

/** The session as it stood after arrival `at`. */
export interface Moment {
  at: number
  phase: Phase
  price: PriceView | null
  totals: TotalsView
  /**
   * The best that the market could do. In a live market's past it counts only those who had arrived, and is null when
   * they are too many to work it out while the timeline moves.
   */
  optimum: { trades: number; gain: Money } | null
}

export interface Sides {
  advertisers: number
  mediators: number
}

/** Those who have not arrived. */
export interface ToCome {
  /** Their reports are in the session. */
  entered: Sides
  /** Entered or not, in a live market that was told how many of each side to expect. */
  expected: Sides | null
  /** Entered or not, in a live market that was told any number. */
  expectedInAll: number | null
}

/** What a set of settings will do, known before the start. */
export interface Outlook {
  settings: Settings
  observed: number | null
  bound: number | null
  /** The largest participant's size over τ, rounded up: the least α for which the theorem speaks. */
  marketAlpha: string
  neverTrades: string | null
  /** How many reports will arrive as soon as the real clock starts. */
  earlyReports: number
  /** The mechanism that suits the market best, and why, from the counts alone. */
  recommendation: { mechanism: string; reason: string }
  /** A warning that the market is too small for the chosen one. */
  tooSmall: string | null
}

export interface Overview {
  name: string
  source: string
  createdAt: string
  currency: string
  /** The operator's name on statements. */
  issuer: string
  provenance: Provenance
  /** How the session's files were read. */
  reading: KeptReading
  /** A price at which the best assignment could trade, by which to judge an opening price. */
  clearingPrice: Money
  /** Over all trades, rounded to the reports' decimals. Null without a trade. */
  meanCharge: Money | null
  /** The session that this one runs again. */
  previous: { name: string; path: string; fingerprint: string } | null
  corrects: Corrects | null
  /** The arrivals up to which a settlement was marked. */
  settlements: number[]
  /** When the market was started, if that was recorded. */
  startedAt: string | null
  /** The most decimals that a reported amount has, and so that any payment has; at least 2. */
  decimals: number
  market: MarketSummary
  request: SettingsRequest
  mechanism: MechanismInfo
  tuning: Tuning | null
  /** Null before the start. */
  settings: Settings | null
  observed: number | null
  /** n, or null when it is open. */
  expected: number | null
  arrived: number
  /** Reports entered that have not arrived. */
  pending: number
  phase: Phase
  closedEarly: boolean
  handOrdered: boolean
  /** Why participants cannot be added or removed now, if they cannot. */
  rosterLock: string | null
  /** Why nobody can be added: that, or a live market that has all whom it expects. */
  noLatecomers: string | null
  bound: number | null
  noTradeReason: string | null
  /** Rises with every change to the participants. */
  revision: number
  /** Of the reports. Unlike the revision, it tells apart two files that took each other's place. */
  checksum: number
  moment: Moment
}

export interface SessionListing {
  id: string
  name: string
  path: string
  /** Deleting a session outside the app's folder only takes it off the list. */
  inLibrary: boolean
  modifiedAt: string
  /** Null when the file cannot be read; `problem` then says why. */
  overview: Overview | null
  problem: string | null
  /** The name of a listed session that corrects this one. */
  supersededBy: string | null
}

export type GuaranteeName = 'budget' | 'utility' | 'forwarding'

export interface Guarantee {
  name: GuaranteeName
  /** The first breach in the ledger, or null when it holds. */
  breach: { arrival: number; detail: string } | null
}
