// Who is assignable, and what becomes of a slot or a user. The matcher, the tables and the charts all ask here.
import type { Role } from '#shared/market'
import type { Amount } from '#shared/money'

type Refusal = 'lost-tie' | 'priced-out'
type Fate = 'filled' | 'waiting' | 'expired' | 'observed' | 'sealed' | 'noPrice' | 'pricedOut'

/** Null for a value or a cost that is assignable at this price. */
export function whyRefused(role: Role, amount: Amount, price: Amount, winsTie: boolean | 0 | 1): Refusal | null {
  if (amount === price) return winsTie ? null : 'lost-tie'
  return amount > price === (role === 'advertiser') ? null : 'priced-out'
}

/** Of a participant that has arrived. */
export interface Standing {
  stage: 'observed' | 'sealed' | 'judged' | 'expired'
  price: Amount | null
  assignable: number
  trades: number
}

/** `place` counts a participant's units from 0, a mediator's from its cheapest. A lost tie counts as priced out. */
export function fateOf({ stage, price, assignable, trades }: Standing, place: number): Fate {
  if (place < assignable) return place < trades ? 'filled' : stage === 'expired' ? stage : 'waiting'
  return stage === 'observed' || stage === 'sealed' ? stage : price === null ? 'noPrice' : 'pricedOut'
}
