// The canonical assignment (paper, section 2.2).
import type { Amount, Total } from '#shared/money'
import { Book, type UnitList } from './book'
import type { PriceLists, Thresholds } from './events'
import { type Entity, compareRanks } from './order'
import { largestWhere } from './search'

/** Slots fall and users rise along the lists, so the pairs are a prefix and a binary search finds its end. */
export function canonicalSize(slots: UnitList, users: UnitList): number {
  return largestWhere(Math.min(slots.length, users.length), (location) => {
    const margin = slots.amountAt(location) - users.amountAt(location)
    return (margin || compareRanks(slots.unitAt(location).entity, users.unitAt(location).entity)) > 0
  })
}

/** The slot and the user at one location, as thresholds. Location 0 means no price. */
export function pairAt({ slots, users }: PriceLists, location: number): Thresholds | null {
  return location > 0 ? { slot: slots.unitAt(location), user: users.unitAt(location) } : null
}

export interface Optimum {
  /** τ */
  trades: number
  gain: Total
  /** Separates the optimal units from the others. Losses are weighed by their distance from it. */
  clearingPrice: Amount
}

/** The best assignment with every report known in advance (Lemma 2.1). */
export const offlineOptimum = (entities: readonly Entity[]): Optimum => optimumOf(new Book(entities))

export function optimumOf({ slots, users }: Book): Optimum {
  const trades = canonicalSize(slots, users)
  const lastCost = trades > 0 ? users.amountAt(trades) : 0
  const firstValueLeftOut = trades < slots.length ? slots.amountAt(trades + 1) : 0
  return {
    trades,
    gain: slots.sumOfFirst(trades) - users.sumOfFirst(trades),
    clearingPrice: Math.max(lastCost, firstValueLeftOut),
  }
}
