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

/** After each arrival the best waiting slot and user trade at their midpoint, for as long as the slot's key is higher. */
function* greedy(entities: readonly Entity[]): Generator<Trade> {
  const slots = new Heap<Unit & { left: number }>((a, b) => compareKeys(a, b) > 0)
  const users = new Heap<Unit>((a, b) => compareKeys(a, b) < 0)
  for (const entity of entities) {
    if (isAdvertiser(entity))
      slots.push({ amount: entity.report.value, entity, index: 0, left: entity.report.capacity })
    else for (const user of usersOf(entity as Mediator)) users.push(user)
    for (let slot, user; (slot = slots.top) && (user = users.top) && compareKeys(slot, user) > 0;) {
      const price = midpoint(slot.amount, user.amount)
      yield toTrade(slot, user, price, price)
      users.dropTop()
      if (--slot.left === 0) slots.dropTop()
    }
  }
}

export interface Baseline extends Contender {
  /** It scores the same in every order. */
  isOffline: boolean
  /** Takes the entities in order of arrival. */
  trades(entities: readonly Entity[]): Generator<Trade>
}

function baseline(
  name: string,
  trades: Baseline['trades'],
  isOffline: boolean,
  words: Contender['info']['words'],
): Baseline {
  return { info: { name, settings: [], counts: 'none', observes: false, words }, isOffline, trades }
}

export const BASELINES = [
  baseline('optimum', optimum, true, {
    short: 'Offline optimum',
    givesUp: 'offline; not truthful',
    meaning: 'Waits for every report, then makes the best trades at one price. A lie can move that price.',
  }),
  baseline('mcafee', mcafee, true, {
    short: 'McAfee',
    givesUp: 'offline; not truthful for several units',
    meaning:
      'Waits for every report, and gives up at most one trade to set the price. Whoever has several slots or users can gain by lying.',
  }),
  baseline('greedy', greedy, false, {
    short: 'Greedy',
    givesUp: 'online; not truthful',
    meaning: 'Matches each arrival at once, at the midpoint of value and cost. A lie moves that price.',
  }),
]
