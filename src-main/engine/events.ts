import type { Amount, Total } from '#shared/money'
import type { Advertiser, Entity, Mediator, Unit } from './order'

/** b̂ and p̂: the slot whose value is charged, and the user whose cost is paid. */
export interface Thresholds {
  readonly slot: Unit
  readonly user: Unit
}

export interface Price {
  /** How many entities had arrived when it was posted. */
  readonly after: number
  /** The size of the canonical assignment that it came from. */
  readonly pairs: number
  readonly location: number
  /** Null at location 0: there is no price. */
  readonly thresholds: Thresholds | null
}

export interface Trade {
  readonly advertiser: Advertiser
  readonly mediator: Mediator
  /** The user's index in her mediator's report. */
  readonly user: number
  readonly charge: Amount
  readonly payout: Amount
}

/** Each of the mediator's `assigned` users should by now have received `perUser` in total. */
export interface Forwarding {
  readonly mediator: Mediator
  readonly assigned: number
  readonly perUser: Amount
}

export interface Totals {
  trades: number
  charged: Total
  paid: Total
  forwarded: Total
  gain: Total
  waitingSlots: number
  waitingUsers: number
}

/** How an arriving entity was judged. It keeps these terms for all its trades. */
export interface Terms {
  /** The charge for an advertiser, the payout for a mediator. */
  readonly price: Amount
  /** Whether its units that equal the price are assignable. */
  readonly winsTie: boolean
  readonly assignable: number
}

/** Everything that one arrival caused. */
export interface Arrival {
  /** Counted from 1. */
  readonly number: number
  readonly entity: Entity
  readonly observed: boolean
  /** Null when the entity was observed or met no price. */
  readonly terms: Terms | null
  /** Waiting entities that expired just before it. */
  readonly expired: readonly Entity[]
  readonly trades: readonly Trade[]
  readonly forwarding: readonly Forwarding[]
  /** Running totals, this arrival included. */
  readonly totals: Readonly<Totals>
}

/** A state machine that is handed one entity at a time, and so cannot see who has not arrived. */
export interface Mechanism {
  /** Every price posted so far. */
  readonly prices: readonly Price[]
  arrive(entity: Entity): Arrival
}

export const NO_TOTALS: Readonly<Totals> = {
  trades: 0,
  charged: 0n,
  paid: 0n,
  forwarded: 0n,
  gain: 0n,
  waitingSlots: 0,
  waitingUsers: 0,
}
