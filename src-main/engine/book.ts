import { type Amount, ExactSum, type Total, sumAmounts } from '#shared/money'
import { type Advertiser, type Entity, type Mediator, type Unit, isAdvertiser } from './order'
import { largestWhere } from './search'
import { emptyTagged } from './sort'
import { SortedAmounts } from './sorted-amounts'

/** One side's units in canonical order. Locations count from 1. */
export interface UnitList {
  readonly length: number
  amountAt(location: number): Amount
  unitAt(location: number): Unit
}

/** Slots, highest key first. They are never expanded: an advertiser is one entry, whatever its capacity. */
export class SlotList implements UnitList {
  readonly #capacities: number[] = []
  readonly #values = new SortedAmounts<Advertiser>((owner) => this.#capacities[owner]!)
  /** Entry i counts the slots of the i lowest values. */
  readonly #slotsBelow = [0]

  get length(): number {
    return this.#slotsBelow[this.entityCount]!
  }

  get entityCount(): number {
    return this.#values.entityCount
  }

  add(advertisers: Advertiser[]): void {
    const added = emptyTagged(advertisers.length)
    for (let index = 0; index < advertisers.length; index++) {
      const { value, capacity } = advertisers[index]!.report
      added.keys[index] = value
      added.tags[index] = this.#capacities.push(capacity) - 1
    }
    this.#values.add(advertisers, added)
    this.#countSlots()
  }

  remove(advertiser: Advertiser): void {
    this.#values.remove(advertiser, [advertiser.report.value])
    this.#countSlots()
  }

  amountAt(location: number): Amount {
    const lower = this.length - location
    return this.#values.amounts[largestWhere(this.entityCount - 1, (place) => this.#slotsBelow[place]! <= lower)]!
  }

  unitAt(location: number): Unit {
    const amount = this.amountAt(location)
    const offset = this.length - location - this.#slotsBelow[this.#values.countBelow(amount)]!
    return { amount, entity: this.#values.amongEqual(amount, offset).entity, index: 0 }
  }

  sumOfFirst(count: number): Total {
    const sum = new ExactSum()
    for (let place = this.entityCount - 1, left = count; left > 0; place--) {
      const taken = Math.min(left, this.#slotsBelow[place + 1]! - this.#slotsBelow[place]!)
      sum.add(this.#values.amounts[place]!, taken)
      left -= taken
    }
    return sum.total
  }

  #countSlots(): void {
    const { owners, length } = this.#values
    const [slotsBelow, capacities] = [this.#slotsBelow, this.#capacities]
    for (let place = 0, slots = 0; place < length; place++) {
      slotsBelow[place + 1] = slots += capacities[owners[place]!]!
    }
  }
}

/** Users, lowest key first. */
export class UserList implements UnitList {
  readonly #costs = new SortedAmounts<Mediator>(() => 1)

  get length(): number {
    return this.#costs.length
  }

  get entityCount(): number {
    return this.#costs.entityCount
  }

  add(mediators: Mediator[]): void {
    const added = emptyTagged(mediators.reduce((count, { report }) => count + report.costs.length, 0))
    for (let index = 0, next = 0, owner = this.#costs.entities.length; index < mediators.length; index++, owner++) {
      const reported = mediators[index]!.report.costs
      for (let user = 0; user < reported.length; user++, next++) {
        added.keys[next] = reported[user]!
        added.tags[next] = owner
      }
    }
    this.#costs.add(mediators, added)
  }

  remove(mediator: Mediator): void {
    this.#costs.remove(mediator, mediator.report.costs)
  }

  amountAt(location: number): Amount {
    return this.#costs.amounts[location - 1]!
  }

  unitAt(location: number): Unit {
    const amount = this.amountAt(location)
    const { entity, offset } = this.#costs.amongEqual(amount, location - 1 - this.#costs.countBelow(amount))
    let earlier = offset
    return { amount, entity, index: entity.report.costs.findIndex((cost) => cost === amount && earlier-- === 0) }
  }

  sumOfFirst(count: number): Total {
    return sumAmounts(this.#costs.amounts.subarray(0, count))
  }
}

/** The slots and users that a set of entities reported. */
export class Book {
  readonly slots = new SlotList()
  readonly users = new UserList()

  constructor(entities: readonly Entity[] = []) {
    this.add(entities)
  }

  get entities(): number {
    return this.slots.entityCount + this.users.entityCount
  }

  add(entities: readonly Entity[]): void {
    const advertisers: Advertiser[] = []
    const mediators: Mediator[] = []
    for (const entity of entities) {
      if (isAdvertiser(entity)) advertisers.push(entity)
      else mediators.push(entity as Mediator)
    }
    if (advertisers.length > 0) this.slots.add(advertisers)
    if (mediators.length > 0) this.users.add(mediators)
  }

  remove(entity: Entity): void {
    if (isAdvertiser(entity)) this.slots.remove(entity)
    else this.users.remove(entity as Mediator)
  }
}
