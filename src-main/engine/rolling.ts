// This project's extension of OPM: prices are posted anew each round, from the entities that no longer wait.
import { Book, type SlotList, type UnitList, type UserList } from './book'
import { canonicalSize } from './canonical'
import type { Arrival, Mechanism, Price } from './events'
import { Matcher } from './matcher'
import { type Entity, isAdvertiser } from './order'
import { largestWhere } from './search'

/** Copies of the first unit stand in for those who wait. Reading their own reports would make lying pay. */
function withStandIns(list: SlotList | UserList, waiting: number): UnitList {
  if (list.length === 0) return list
  // Past the safe integers the count is inexact, but it then exceeds every location that can be asked for.
  const copies = Number((2n * BigInt(waiting) * BigInt(list.length)) / BigInt(list.entityCount))
  const listed = (location: number): number => Math.max(1, location - copies)
  return {
    length: list.length + copies,
    amountAt: (location) => list.amountAt(listed(location)),
    unitAt: (location) => list.unitAt(listed(location)),
  }
}

/** The two lists that a round's price is read from. */
export function roundLists(settled: Book, waiting: readonly Entity[]): { slots: UnitList; users: UnitList } {
  const waitingAdvertisers = waiting.filter(isAdvertiser).length
  return {
    slots: withStandIns(settled.slots, waitingAdvertisers),
    users: withStandIns(settled.users, waiting.length - waitingAdvertisers),
  }
}

export class Rolling implements Mechanism {
  readonly prices: Price[] = []
  readonly #matcher = new Matcher()
  readonly #settled = new Book()
  /** Those who waited at the last round's start, and those who have arrived since. */
  #unlisted: Entity[] = []
  #arrived = 0
  #nextRoundAfter = 1

  arrive(entity: Entity): Arrival {
    const expired = this.#arrived === this.#nextRoundAfter ? this.#startRound() : []
    const number = ++this.#arrived
    const thresholds = this.prices.at(-1)?.thresholds ?? null
    const { terms, trades, forwarding, totals } = this.#matcher.admit(entity, number, thresholds)
    this.#unlisted.push(entity)
    return { number, entity, observed: false, terms, expired, trades, forwarding, totals }
  }

  /** Returns the entities that expire. */
  #startRound(): Entity[] {
    const after = this.#arrived
    this.#nextRoundAfter = after + Math.ceil(after / 8)
    const expired = this.#matcher.expireUpTo(Math.floor(after / 2))

    const waiting = this.#matcher.waiting()
    const isWaiting = new Set(waiting)
    this.#settled.add(this.#unlisted.filter((entity) => !isWaiting.has(entity)))
    this.#unlisted = waiting

    const { slots, users } = roundLists(this.#settled, waiting)
    const pairs = canonicalSize(slots, users)
    const location = pairs - largestWhere(pairs, (d) => BigInt(d) ** 2n * BigInt(after) <= BigInt(pairs) ** 2n)
    const thresholds = location > 0 ? { slot: slots.unitAt(location), user: users.unitAt(location) } : null
    this.prices.push({ after, pairs, location, thresholds })
    return expired
  }
}
