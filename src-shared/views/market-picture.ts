// The market as it is drawn: a column for each of a few participants, as they stood after an arrival.
import type { Role } from '../market'
import type { Money } from '../money'

/** How many participants a picture may be asked to hold. */
export const PICTURE_COLUMNS = { fewest: 6, most: 32 }

export const UNIT_STATES = ['observed', 'sealed', 'waiting', 'traded', 'priced-out', 'no-price', 'expired'] as const
export type UnitState = (typeof UNIT_STATES)[number]

/** Slots or users of one participant that share a state. Only a large mediator's differ in amount. */
export interface Mark {
  state: UnitState
  count: number
  low: Money
  high: Money
  /** Where the mark is a single user. */
  user?: { position: number; id: string }
}

export interface DrawnParticipant {
  entity: number
  id: string
  role: Role
  arrival: number
  /** Null until it has met one. */
  price: Money | null
  /** A mediator's cheapest first. */
  marks: Mark[]
  /** What a mediator forwards to each assigned user, since which arrival, and what that was before. */
  level: { amount: Money; since: number; before: Money | null } | null
}

/** Trades between two drawn participants. In a large mediator, `cost` is that of the last user. */
export interface DrawnTrades {
  arrival: number
  advertiser: number
  mediator: number
  cost: Money
  count: number
}

export interface PostedAmount {
  amount: Money
  /** The participant whose report it is, or null for an opening price. */
  setBy: number | null
}

export interface MarketPicture {
  at: number
  /** Null where nobody knows how many will come. */
  toCome: number | null
  /** How many of the first arrivals were only observed, so far. */
  observed: number
  /** In order of arrival. */
  participants: DrawnParticipant[]
  trades: DrawnTrades[]
  /** Whether participants meet different prices. */
  renewsPrice: boolean
  /** The price in force. The last of many says nothing about a market that has finished, so it is left out then. */
  posted: { charge: PostedAmount; payout: PostedAmount | null } | null
  /** What has happened, and is not in the picture. */
  undrawn: { arrivals: number; observed: number; trades: number; waitingSlots: number; waitingUsers: number }
}
