import type { Amount } from '#shared/money'
import { type Entity, compareRanks } from './order'
import { largestWhere } from './search'
import { type Tagged, emptyTagged, radixSort, sortByKey } from './sort'

/** The entities that reported one amount, lowest rank first. */
interface Tie {
  amount: Amount
  owners: number[]
  /** Entry i counts the units of that amount which the first i of them have. */
  unitsBefore: number[]
}

/** With this many old entries for each new one, moving them in blocks is quicker than one by one. */
const FEW = 256

const NOTHING = emptyTagged(0)

const countUpTo = (keys: Float64Array, length: number, key: number): number =>
  largestWhere(length, (count) => keys[count - 1]! <= key)

/** Merges in place where there is room: large new arrays at every round would set off full garbage collections. */
function mergeInto(store: Tagged, count: number, added: Tagged): Tagged {
  if (count === 0) return added
  const total = count + added.keys.length
  const { keys, tags } = total <= store.keys.length ? store : emptyTagged(2 * total + 256)
  if (keys !== store.keys) {
    keys.set(store.keys)
    tags.set(store.tags)
  }
  const movesBlocks = added.keys.length * FEW < count
  // Each new entry, from the highest, makes its place by moving up the old ones above it.
  for (let end = count, inAdded = added.keys.length - 1; inAdded >= 0; inAdded--) {
    const key = added.keys[inAdded]!
    if (movesBlocks) {
      const start = countUpTo(keys, end, key)
      for (const column of [keys, tags]) column.copyWithin(start + inAdded + 1, start, end)
      end = start
    }
    for (; end > 0 && keys[end - 1]! > key; end--) {
      keys[end + inAdded] = keys[end - 1]!
      tags[end + inAdded] = tags[end - 1]!
    }
    keys[end + inAdded] = key
    tags[end + inAdded] = added.tags[inAdded]!
  }
  return { keys, tags }
}

/** Reported amounts, lowest first, each with its entity. Equal amounts are ranked only when one of them is asked for. */
export class SortedAmounts<E extends Entity> {
  /** How many of `amounts` and `owners` are in use. */
  length = 0
  /** A removed entity leaves a gap, so that no owner's index changes and its report can be freed. */
  readonly entities: (E | undefined)[] = []
  entityCount = 0
  /** By owner. Read from the entities each round, they would be scattered over the heap. */
  readonly #rankDraws: number[] = []
  #store = NOTHING
  #tie: Tie | undefined

  /** `unitsOf` says how many slots or users one amount of an entity stands for. */
  constructor(private readonly unitsOf: (owner: number) => number) {}

  get amounts(): Float64Array {
    return this.#store.keys
  }

  /** Indexes into `entities`. */
  get owners(): Uint32Array {
    return this.#store.tags
  }

  /** `added` holds the new entities' amounts, tagged with their owners, who are counted on from those here already. */
  add(entities: E[], added: Tagged): void {
    this.#store = mergeInto(this.#store, this.length, radixSort(added))
    this.length += added.keys.length
    this.#tie = undefined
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
      for (let place = this.countBelow(amount); this.#holds(place, amount); place++) {
        if (this.entities[this.owners[place]!] === entity) places.push(place)
      }
    }
    // A mediator without users has no place that leads to it.
    const owner = places.length > 0 ? this.owners[places[0]!]! : this.entities.lastIndexOf(entity)
    this.entities[owner] = undefined
    places.forEach((place, gone) => {
      for (const column of [this.amounts, this.owners])
        column.copyWithin(place - gone, place + 1, places[gone + 1] ?? this.length)
    })
    this.length -= places.length
    this.#tie = undefined
    this.entityCount--
  }

  countBelow(amount: Amount): number {
    return countUpTo(this.amounts, this.length, amount - 1)
  }

  /** Of the units of this amount, the entity that has the one at `offset`, and its offset among that entity's. */
  amongEqual(amount: Amount, offset: number): { entity: E; offset: number } {
    if (this.#tie?.amount !== amount) this.#tie = this.#rankTie(amount)
    const { owners, unitsBefore } = this.#tie
    const place = largestWhere(owners.length - 1, (candidate) => unitsBefore[candidate]! <= offset)
    return { entity: this.entities[owners[place]!]!, offset: offset - unitsBefore[place]! }
  }

  #holds(place: number, amount: Amount): boolean {
    return place < this.length && this.amounts[place] === amount
  }

  #rankTie(amount: Amount): Tie {
    const shares: { owner: number; units: number }[] = []
    for (let place = this.countBelow(amount); this.#holds(place, amount); place++) {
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
    const unitsBefore = [0]
    for (const { units } of ranked) unitsBefore.push(unitsBefore.at(-1)! + units)
    return { amount, owners: ranked.map(({ owner }) => owner), unitsBefore }
  }
}
