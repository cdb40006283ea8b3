// Several sessions added up. A participant is the same in all of them when its role and its name are.
import type { MoneyStyle } from '../format'
import type { Role } from '../market'
import type { Money } from '../money'
import type { ResultTotals } from '../result'
import type { Page, Status } from './tables'

export interface SeasonTotals extends ResultTotals {
  /** The part of the surplus that is fees. */
  fees: Money
}

export interface SeasonSession {
  name: string
  mechanism: string
  arrived: number
  finished: boolean
  participants: number
  totals: SeasonTotals
  /** Over its trades, and rounded. Null without a trade. */
  meanCharge: Money | null
  meanPayout: Money | null
}

export interface SeasonParticipant {
  role: Role
  id: string
  /** In how many it has a report. */
  sessions: number
  trades: number
  /** What it owes, or is owed. */
  amount: Money
}

/** How one participant fared in one session. `session` counts them from 0. */
export interface Appearance extends Omit<SeasonParticipant, 'sessions'> {
  session: number
  status: Status
}

export interface Season extends MoneyStyle {
  sessions: SeasonSession[]
  totals: SeasonTotals
  warnings: string[]
  /** The largest amounts first. */
  participants: Page<SeasonParticipant>
}
