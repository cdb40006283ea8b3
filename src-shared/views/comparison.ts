// Two sessions side by side. A participant is the same in both when its role and its name are.
import type { Role } from '../market'
import type { Money } from '../money'
import type { Overview } from './overview'
import type { GainBreakdown, History } from './series'
import type { Page, Status } from './tables'

/** From the first session to the second. `changed` is about the report, and leaves out its time. */
export const CHANGES = ['joined', 'left', 'changed', 'unchanged'] as const
export type Change = (typeof CHANGES)[number]

/** What a participant reported in one session, and what came of it. */
export interface Outcome {
  /** Its slots or users. */
  size: number
  /** An advertiser's value twice, or the range of a mediator's costs; null without users. */
  lowest: Money | null
  highest: Money | null
  /** A mediator's costs if they are few, and otherwise their sum. */
  costs?: Money[]
  costSum?: Money
  status: Status
  trades: number
  /** What it owes, or is owed. */
  amount: Money
}

export interface ComparedParticipant {
  role: Role
  id: string
  change: Change
  first: Outcome | null
  second: Outcome | null
  /** The second amount less the first. Null when the currencies differ, or a session has not started. */
  difference: Money | null
}

export interface ComparedSession {
  overview: Overview
  history: History
  breakdown: GainBreakdown
}

export interface ParticipantFilter {
  change?: Change
  search?: string
  offset?: number
  limit?: number
}

export interface Comparison {
  first: ComparedSession
  second: ComparedSession
  changes: Record<Change, number>
  /** Some are taken for the same participant only because their orders stood in the same row. */
  isMatchedByRow: boolean
  /** The largest differences first. */
  participants: Page<ComparedParticipant>
}

/** A session as the JSON of a comparison has it. */
export function comparedJson({ overview }: ComparedSession): object {
  const { name, currency, phase, settings, request, observed, arrived, market, moment } = overview
  const { waitingSlots: _slots, waitingUsers: _users, ...totals } = moment.totals
  return {
    name,
    currency,
    phase,
    settings: settings ?? request,
    entities: market.advertisers + market.mediators,
    arrived,
    observed,
    totals: { ...totals, optimalTrades: market.optimalTrades, optimalGain: market.optimalGain },
  }
}
