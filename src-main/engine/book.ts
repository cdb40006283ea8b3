import { type Amount, type Total, sumAmounts, times } from '../../src-shared/money'
import { type Advertiser, type Entity, type Mediator, type Unit, compareRanks, isAdvertiser, isMediator } from './order'
import { largestWhere } from './search'
import { sortByKey } from './sort'

/** One side's units in canonical order. Locations count from 1. */
export interface UnitList {
  readonly length: number
  amountAt(location: number): Amount
  unitAt(location: number): Unit
}

/** Slots, highest key first. They are never expanded: an advertiser is one entry, whatever its capacity. */
export class SlotList implements UnitList {
  #advertisers: Advertiser[] = []
  /** Entry i counts the slots of the first i advertisers. */
  #slotsBefore = new Float64Array(1)

  get length(): number {
    return this.#slotsBefore.at(-1)!
  }

  get entityCount(): number {
    return this.#advertisers.length
  }

  add(advertisers: Advertiser[]): void {
    const all = this.#advertisers.concat(advertisers)
    this.#advertisers = sortByKey(all, ({ report }) => report.value, compareRanks).reverse()
    const slotsBefore = new Float64Array(this.#advertisers.length + 1)
    this.#advertisers.forEach(({ report }, index) => (slotsBefore[index + 1] = slotsBefore[index]! + report.capacity))
    this.#slotsBefore = slotsBefore
  }

  amountAt(location: number): Amount {
    return this.unitAt(location).amount
  }

  unitAt(location: number): Unit {
    const place = largestWhere(this.entityCount - 1, (index) => this.#slotsBefore[index]! < location)
    const entity = this.#advertisers[place]!
    return { amount: entity.report.value, entity, index: 0 }
  }

  sumOfFirst(count: number): Total {
    let total = 0n
    for (let index = 0; this.#slotsBefore[index]! < count; index++) {
      const { value, capacity } = this.#advertisers[index]!.report
      total += times(value, Math.min(capacity, count - this.#slotsBefore[index]!))
    }
    return total
  }
}

/** Users, lowest key first. Only their costs are kept sorted; ties are put in order when a location among them is asked for. */
export class UserList implements UnitList {
  #mediators: Mediator[] = []
  #costs: Float64Array = new Float64Array(0)
  #tied: Unit[] = []

  get length(): number {
    return this.#costs.length
  }

  get entityCount(): number {
    return this.#mediators.length
  }

  add(mediators: Mediator[]): void {
    const added = new Float64Array(mediators.reduce((count, { report }) => count + report.costs.length, 0))
    let next = 0
    for (const { report } of mediators) for (const cost of report.costs) added[next++] = cost
    this.#costs = mergeSorted(this.#costs, added.sort())
    this.#mediators = this.#mediators.concat(mediators)
    this.#tied = []
  }

  amountAt(location: number): Amount {
    return this.#costs[location - 1]!
  }

  unitAt(location: number): Unit {
    const cost = this.amountAt(location)
    if (this.#tied[0]?.amount !== cost) this.#tied = this.#usersCosting(cost)
    const cheaper = largestWhere(location, (earlier) => this.amountAt(earlier) < cost)
    return this.#tied[location - cheaper - 1]!
  }

  sumOfFirst(count: number): Total {
    return sumAmounts(this.#costs.subarray(0, count))
  }

  #usersCosting(amount: Amount): Unit[] {
    const users: Unit[] = []
    for (const entity of this.#mediators.filter(({ report }) => report.costs.includes(amount)).sort(compareRanks)) {
      entity.report.costs.forEach((cost, index) => cost === amount && users.push({ amount, entity, index }))
    }
    return users
  }
}

function mergeSorted(a: Float64Array, b: Float64Array): Float64Array {
  if (a.length === 0) return b
  const merged = new Float64Array(a.length + b.length)
  let inA = 0
  let inB = 0
  while (inA < a.length && inB < b.length) {
    const place = inA + inB
    merged[place] = a[inA]! <= b[inB]! ? a[inA++]! : b[inB++]!
  }
  merged.set(inA < a.length ? a.subarray(inA) : b.subarray(inB), inA + inB)
  return merged
}

/** The slots and users that a set of entities reported. */
export class Book {
  readonly slots = new SlotList()
  readonly users = new UserList()

  constructor(entities: readonly Entity[] = []) {
    this.add(entities)
  }

  add(entities: readonly Entity[]): void {
    this.slots.add(entities.filter(isAdvertiser))
    this.users.add(entities.filter(isMediator))
  }
}
