import type { Amount } from '#shared/money'
import { type Entity, compareRanks } from './order'
import { largestWhere } from './search'
import { type Tagged, emptyTagged, radixSort, sortByKey } from './sort'

/** The entities that reported one amount, lowest rank first. */
interface Tie {
  amount: Amount
  owners: number[]
  /** Entry i counts the units of that amount which the first i of them have. */
  unitsBefore: Float64Array
}

/** With this many old entries for each new one, moving them in blocks is quicker than one by one. */
const FEW = 256

/** Merges in place where there is room: large new arrays at every round would set off full garbage collections. */
function mergeInto(store: Tagged, count: number, added: Tagged): Tagged {
  if (count === 0) return added
  const total = count + added.keys.length
  const { keys, tags } = total <= store.keys.length ? store : emptyTagged(2 * total)
  if (keys !== store.keys) {
    keys.set(store.keys)
    tags.set(store.tags)
  }
  if (added.keys.length * FEW < count) {
    for (let end = count, inAdded = added.keys.length - 1; inAdded >= 0; inAdded--) {
      const start = largestWhere(end, (kept) => keys[kept - 1]! <= added.keys[inAdded]!)
      for (const column of [keys, tags]) column.copyWithin(start + inAdded + 1, start, end)
      keys[start + inAdded] = added.keys[inAdded]!
      tags[start + inAdded] = added.tags[inAdded]!
      end = start
    }
    return { keys, tags }
  }
  for (let place = total - 1, inOld = count - 1, inAdded = added.keys.length - 1; inAdded >= 0; place--) {
    const takesOld = inOld >= 0 && keys[inOld]! > added.keys[inAdded]!
    keys[place] = takesOld ? keys[inOld]! : added.keys[inAdded]!
    tags[place] = takesOld ? tags[inOld--]! : added.tags[inAdded--]!
  }
  return { keys, tags }
}

/** Reported amounts, lowest first, each with its entity. Equal amounts are ranked only when one of them is asked for. */
export class SortedAmounts<E extends Entity> {
  amounts: Float64Array = new Float64Array(0)
  /** Indexes into `entities`. */
  owners: Uint32Array = new Uint32Array(0)
  /** A removed entity leaves a gap, so that no owner's index changes and its report can be freed. */
  readonly entities: (E | undefined)[] = []
  entityCount = 0
  /** By owner. Read from the entities each round, they would be scattered over the heap. */
  readonly #rankDraws: number[] = []
  #store = emptyTagged(0)
  #tie: Tie | undefined

  /** `unitsOf` says how many slots or users one amount of an entity stands for. */
  constructor(private readonly unitsOf: (owner: number) => number) {}

  /** `added` holds the new entities' amounts, tagged with their owners, who are counted on from those here already. */
  add(entities: E[], added: Tagged): void {
    const count = this.amounts.length
    this.#store = mergeInto(this.#store, count, radixSort(added))
    this.#resize(count + added.keys.length)
    this.entityCount += entities.length
    for (const entity of entities) {
      this.entities.push(entity)
      this.#rankDraws.push(entity.rankDraw)
    }
  }

  /** `reported` are the entity's amounts. */
  remove(entity: E, reported: readonly Amount[]): void {
    const places: number[] = []
    for (const amount of new Set(reported.toSorted((a, b) => a - b))) {
      for (let place = this.countBelow(amount); this.amounts[place] === amount; place++) {
        if (this.entities[this.owners[place]!] === entity) places.push(place)
      }
    }
    // A mediator without users has no place that leads to it.
    const owner = places.length > 0 ? this.owners[places[0]!]! : this.entities.lastIndexOf(entity)
    this.entities[owner] = undefined
    places.forEach((place, gone) => {
      for (const column of [this.amounts, this.owners]) column.copyWithin(place - gone, place + 1, places[gone + 1])
    })
    this.#resize(this.amounts.length - places.length)
    this.entityCount--
  }

  countBelow(amount: Amount): number {
    return largestWhere(this.amounts.length, (count) => this.amounts[count - 1]! < amount)
  }

  /** Of the units of this amount, the entity that has the one at `offset`, and its offset among that entity's. */
  amongEqual(amount: Amount, offset: number): { entity: E; offset: number } {
    if (this.#tie?.amount !== amount) this.#tie = this.#rankTie(amount)
    const { owners, unitsBefore } = this.#tie
    const place = largestWhere(owners.length - 1, (candidate) => unitsBefore[candidate]! <= offset)
    return { entity: this.entities[owners[place]!]!, offset: offset - unitsBefore[place]! }
  }

  #resize(count: number): void {
    this.amounts = this.#store.keys.subarray(0, count)
    this.owners = this.#store.tags.subarray(0, count)
    this.#tie = undefined
  }

  #rankTie(amount: Amount): Tie {
    const shares: { owner: number; units: number }[] = []
    for (let place = this.countBelow(amount); this.amounts[place] === amount; place++) {
      const owner = this.owners[place]!
      // Sorting and merging keep an entity's equal amounts together.
      if (shares.at(-1)?.owner !== owner) shares.push({ owner, units: 0 })
      shares.at(-1)!.units += this.unitsOf(owner)
    }
    const ranked = sortByKey(
      shares,
      ({ owner }) => this.#rankDraws[owner]!,
      (a, b) => compareRanks(this.entities[a.owner]!, this.entities[b.owner]!),
    )
    const unitsBefore = new Float64Array(ranked.length + 1)
    ranked.forEach(({ units }, place) => (unitsBefore[place + 1] = unitsBefore[place]! + units))
    return { amount, owners: ranked.map(({ owner }) => owner), unitsBefore }
  }
}
