// What OPM is measured against. Each passes a user's whole payout on to her.
import type { Amount } from '#shared/money'
import { Book } from '../engine/book'
import { canonicalSize } from '../engine/canonical'
import type { Trade } from '../engine/events'
import type { Contender } from '../engine/mechanisms/mechanism'
import { type Advertiser, type Entity, type Mediator, type Unit, compareKeys, isAdvertiser } from '../engine/order'
import { Heap } from './heap'

/** Rounded down to a millionth. */
const midpoint = (a: Amount, b: Amount): Amount => Math.floor((a + b) / 2)

function toTrade(slot: Unit, user: Unit, charge: Amount, payout: Amount): Trade {
  return { advertiser: slot.entity as Advertiser, mediator: user.entity as Mediator, user: user.index, charge, payout }
}

function usersOf(entity: Mediator): Unit[] {
  return entity.report.costs.map((amount, index) => ({ amount, entity, index }))
}

function* firstPairs(
  { slots, users }: Book,
  entities: readonly Entity[],
  count: number,
  charge: Amount,
  payout: Amount,
): Generator<Trade> {
  const dearest = users.amountAt(count)
  const cheapest = entities
    .flatMap((entity) =>
      isAdvertiser(entity) ? [] : usersOf(entity as Mediator).filter(({ amount }) => amount <= dearest),
    )
    .sort(compareKeys)
  for (let location = 1; location <= count; location++) {
    yield toTrade(slots.unitAt(location), cheapest[location - 1]!, charge, payout)
  }
}

/** The whole canonical assignment, at the midpoint of its last pair. */
function* optimum(entities: readonly Entity[]): Generator<Trade> {
  const book = new Book(entities)
  const pairs = canonicalSize(book.slots, book.users)
  if (pairs === 0) return
  const price = midpoint(book.slots.amountAt(pairs), book.users.amountAt(pairs))
  yield* firstPairs(book, entities, pairs, price, price)
}

/** McAfee's trade reduction, with every slot and user taken for a trader of its own. */
function* mcafee(entities: readonly Entity[]): Generator<Trade> {
  const book = new Book(entities)
  const { slots, users } = book
  const pairs = canonicalSize(slots, users)
  if (pairs === 0) return
  const value = slots.amountAt(pairs)
  const cost = users.amountAt(pairs)
  const hasNextPair = pairs < Math.min(slots.length, users.length)
  const price = hasNextPair ? midpoint(slots.amountAt(pairs + 1), users.amountAt(pairs + 1)) : null
  if (price !== null && cost <= price && price <= value) yield* firstPairs(book, entities, pairs, price, price)
  else yield* firstPairs(book, entities, pairs - 1, value, cost)
}

/** The slots and users that have arrived and not traded. */
class Waiting {
  readonly #slots = new Heap<Unit & { left: number }>((a, b) => compareKeys(a, b) > 0)
  readonly #users = new Heap<Unit>((a, b) => compareKeys(a, b) < 0)

  add(entity: Entity): void {
    if (isAdvertiser(entity))
      this.#slots.push({ amount: entity.report.value, entity, index: 0, left: entity.report.capacity })
    else for (const user of usersOf(entity as Mediator)) this.#users.push(user)
  }

  /** The best slot and the best user trade at their midpoint, if the slot's key is the higher. */
  takeTrade(): Trade | undefined {
    const slot = this.#slots.top
    const user = this.#users.top
    if (!slot || !user || compareKeys(slot, user) <= 0) return undefined
    this.#users.dropTop()
    if (--slot.left === 0) this.#slots.dropTop()
    const price = midpoint(slot.amount, user.amount)
    return toTrade(slot, user, price, price)
  }
}

function* greedy(entities: readonly Entity[]): Generator<Trade> {
  const waiting = new Waiting()
  for (const entity of entities) {
    waiting.add(entity)
    for (let trade; (trade = waiting.takeTrade());) yield trade
  }
}

/** After every so many arrivals, and after the last, all who can trade do so at the price of the last pair. */
function* call(entities: readonly Entity[], every?: number | null): Generator<Trade> {
  every ??= Math.ceil(entities.length / 10)
  const waiting = new Waiting()
  for (let first = 0; first < entities.length; first += every) {
    for (const entity of entities.slice(first, first + every)) waiting.add(entity)
    const trades: Trade[] = []
    for (let trade; (trade = waiting.takeTrade());) trades.push(trade)
    const price = trades.at(-1)?.charge ?? 0
    for (const trade of trades) yield { ...trade, charge: price, payout: price }
  }
}

export interface Baseline extends Contender {
  /** Takes the entities in order of arrival. */
  trades(entities: readonly Entity[], callEvery?: number | null): Generator<Trade>
}

function baseline(
  name: string,
  trades: Baseline['trades'],
  isOffline: boolean,
  words: Contender['info']['words'],
): Baseline {
  return { info: { name, settings: [], counts: 'none', observes: false, isOffline, words }, trades }
}

export const BASELINES = [
  baseline('optimum', optimum, true, {
    label: 'Offline optimum',
    short: 'Offline optimum',
    givesUp: 'is not truthful, and needs every report in advance',
    meaning: 'Waits for every report, then makes the best trades at one price. A lie can move that price.',
  }),
  baseline('mcafee', mcafee, true, {
    label: "McAfee's auction",
    short: 'McAfee',
    givesUp: 'is not truthful for several units, and needs every report in advance',
    meaning:
      'Waits for every report, and gives up at most one trade to set the price. Whoever has several slots or users can gain by lying.',
  }),
  baseline('greedy', greedy, false, {
    label: 'Continuous double auction',
    short: 'Greedy',
    givesUp: 'is not truthful: a lie moves the price',
    meaning: 'Matches each arrival at once, at the midpoint of value and cost. A lie moves that price.',
  }),
  baseline('call', call, false, {
    label: 'Periodic call auction',
    short: 'Call',
    givesUp: 'is not truthful, and everyone waits for the next call',
    meaning:
      'Collects arrivals, and at each call clears all who wait at one price. By default a call comes after each tenth of the arrivals. A lie can move that price.',
  }),
]
