import type { MechanismInfo } from '../mechanisms'
import type { Money } from '../money'
import type { PriceView } from './overview'
import type { OwnStretch } from './stretch'
import type { AdvertiserRow, ArrivalRow, ForwardingRow, MediatorRow, UserRow } from './tables'

interface StatementBase {
  at: number
  finished: boolean
  /** Whether it ended by being closed, and not because everyone had arrived. */
  closed: boolean
  mechanism: MechanismInfo
  /** The operator's name, if it was given. */
  issuer: string
  /** To quote with a payment. It stays the same while the market runs. */
  reference: string
  /** The arrival at which a sealed report had its turn. Null if it had it at once, or has not had it. */
  turnAt: number | null
  /** The posting that stood when its report was read. */
  posted: PriceView | null
  /** The quantity in the participant's orders, where whole lots made another of it. A user has none. */
  ordered: string | null
  /** Null where the statement is for the whole market. */
  stretch: OwnStretch | null
  /** The participant's running total, sampled: charged, paid or received. */
  history: { arrival: number; total: Money }[]
}

export interface AdvertiserStatement extends StatementBase {
  kind: 'advertiser'
  row: AdvertiserRow
}

export interface MediatorStatement extends StatementBase {
  kind: 'mediator'
  row: MediatorRow
  /** Payouts less the assigned users' costs. */
  utility: Money
}

export interface UserStatement extends StatementBase {
  kind: 'user'
  row: UserRow
  /** Her mediator's arrival and payout. The payout is the most that she can ever get. */
  arrival: number | null
  price: Money | null
  /** What the users that her mediator placed cost beside her, if it placed any. */
  wentFirst: 'cheaper' | 'equal' | null
  /** Whether her mediator can still trade, which alone raises her amount. */
  canRise: boolean
}

export type Statement = AdvertiserStatement | MediatorStatement | UserStatement

/** As it stood right after the arrival that brought its turn. */
export type TurnEntry = Pick<ArrivalRow, 'entity' | 'role' | 'id' | 'status' | 'price' | 'assignable' | 'trades'>

export interface FeedEntry extends ArrivalRow {
  /** What this arrival's trades were charged and paid. */
  newCharges: Money
  newPayouts: Money
  /** The first few of `partnerCount` entities that it traded with. */
  partners: string[]
  partnerCount: number
  /** The first few of `forwardingCount` recommendations. */
  forwarding: ForwardingRow[]
  forwardingCount: number
  /** The first few of `turnCount` earlier arrivals whose turn came with this one. */
  turns: TurnEntry[]
  turnCount: number
  expired: number
  /** The first few of those whose wait expired. */
  expiredNames: string[]
  /** The last price that this arrival brought about. */
  posted: PriceView | null
}
