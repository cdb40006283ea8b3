import type { Amount, Total } from '#shared/money'
import type { UnitList } from './book'
import type { Advertiser, Entity, Mediator, Unit } from './order'

/** b̂ and p̂: the slot whose value is charged, and the user whose cost is paid. They need not be a participant's. */
export interface Thresholds {
  readonly slot: Unit
  readonly user: Unit
}

/** A price as a mechanism reads it from the reports. */
export interface Reading {
  /** Null when there is no price. */
  readonly thresholds: Thresholds | null
  /** The size of the canonical assignment that it came from, and its place there, if it came from one. */
  readonly pairs: number | null
  readonly location: number | null
  /** The other numbers that the rule used. Only the mechanism's own `explainPrice` reads them. */
  readonly working?: unknown
  /**
   * Where one arrival can bring several turns: the entity number of each side's earliest sealed report. That report and
   * the later ones of its side are read after this price.
   */
  readonly unread?: readonly number[]
}

export interface Price extends Reading {
  /** Counted from 1. */
  readonly posting: number
  /** How many arrivals were complete when it was posted. */
  readonly after: number
  /** The arrival that brought it about: the last of those, or the one under way. */
  readonly arrival: number
}

/** What a price was read from. */
export interface PriceLists {
  readonly slots: UnitList
  readonly users: UnitList
  readonly entities: number
}

export type PostPrice = (reading: Reading, lists: () => PriceLists) => void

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

/** An entity's report is read and judged, at its own arrival or a later one. It keeps these terms for all its trades. */
export interface Turn {
  readonly entity: Entity
  /** The charge for an advertiser, the payout for a mediator. Null when it met no price. */
  readonly price: Amount | null
  /** Whether its units that equal the price are assignable. */
  readonly winsTie: boolean
  readonly assignable: number
}

/** Everything that one arrival caused, prices aside. Whoever is neither observed nor has had a turn is sealed. */
export interface Arrival {
  /** Counted from 1. */
  readonly number: number
  readonly entity: Entity
  readonly observed: boolean
  readonly turns: readonly Turn[]
  /** Those whose wait ended with units left. */
  readonly expired: readonly Entity[]
  readonly trades: readonly Trade[]
  readonly forwarding: readonly Forwarding[]
  /** Running totals, this arrival included. */
  readonly totals: Readonly<Totals>
}

/** A state machine that is handed one entity at a time, and so cannot see who has not arrived. */
export interface Machine {
  arrive(entity: Entity, number: number): Arrival
  endObservation?(): void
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
