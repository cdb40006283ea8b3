// What an arrival brought about, step by step, and why. Every list is bounded, whatever the market's size.
import type { Role } from '../market'
import type { Money } from '../money'
import type { PriceView } from './overview'
import type { PartyRef } from './tables'

export interface Party extends PartyRef {
  role: Role | 'user'
  id: string
}

/** `count` parties. `first` names a few of them, or none. */
export interface Group<Member = Party> {
  count: number
  first: Member[]
}

export interface Reporter extends Party {
  role: Role
  /** Its slots or users. */
  size: number
  /** An advertiser's value, or a mediator's costs from the cheapest. It is empty for a mediator with many users. */
  amounts: Money[]
}

/** A slot or a user, with its value or cost. The owner is null for an opening price, and in very long lists. */
export interface Unit {
  amount: Money
  owner: Party | null
  /** The user, if it is one. */
  user: Party | null
}

export interface PriceStep {
  kind: 'price'
  price: PriceView
  /** The reported slot and user whose amounts became the price. */
  setBy: Unit[]
  /** The posting before it had the same amounts, or had none either. */
  isUnchanged: boolean
  /** The pairs in which the value beats the cost, where they are few enough for a sentence. */
  fewPairs?: [value: Money, cost: Money][]
}

/** A report is read, and meets the price that it then keeps. */
export interface TurnStep {
  /** A mediator met a price, but the fee left nothing of it. */
  hasNoPayout?: boolean
  kind: 'turn'
  who: Reporter
  price: Money | null
  winsTie: boolean
  assignable: number
  /** Where its price is not the posted one: that price, and the waiting participant whose price it took instead. */
  instead: { posted: Money; faced: Party | null } | null
}

export interface TradeStep {
  kind: 'trade'
  advertiser: Party
  mediator: Party
  users: Group<Party & { cost: Money }>
  charge: Money
  payout: Money
  /** Whether the advertiser is known to have no empty slot left. */
  fills: boolean
}

/** A recommendation: the `added` users are due the `level`, and the `earlier` ones the `raise` that brings them to it. */
export interface Increment {
  kind: 'increment'
  arrival: number
  mediator: Party
  level: Money
  raise: Money
  earlier: Group
  added: Group
  /** The assignable user without a slot whose cost is the level. Null if there is none: the level is then the payout. */
  next: { user: Party | null; hasExpired: boolean } | null
}

export interface ExpiryStep {
  kind: 'expiry'
  who: Group
}

export type Step = PriceStep | TurnStep | TradeStep | Increment | ExpiryStep

export interface Story {
  arrival: number
  who: Reporter
  /** As it stood right after the arrival. */
  stage: 'observed' | 'sealed' | 'judged' | 'expired'
  /** In order. The arriving participant's own turn is never left out. */
  steps: Step[]
  /** What a long story leaves out. */
  untold: { prices: number; turns: number; trades: number }
  /** Every trade of an arrival involves the arriving participant. */
  trades: number
  /** In the whole market, right after the arrival. */
  waiting: { slots: number; users: number }
}

/** What a mechanism says of one of its prices. It names no amount, so that it needs no currency. */
export interface PriceExplanation {
  /** What the price was read from. */
  basis: string[]
  /** How the rule chose it. */
  choice: string[]
  /** The sums behind the sentences, a line each. */
  formulas?: string[]
}

export interface PriceRule extends PriceStep, PriceExplanation {
  /** How many prices had been posted by the moment asked for. */
  postings: number
  /** The sorted lists side by side, down to the first pair that gains nothing. Of long lists, only the pairs that matter. */
  pairs: { location: number; slot: Unit | null; user: Unit | null }[]
  /** The lowest and the highest, once a market whose prices move has ended. */
  traded: { charges: [Money, Money]; payouts: [Money, Money] } | null
}
