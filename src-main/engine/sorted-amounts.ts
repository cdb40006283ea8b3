import type { Amount } from '../../src-shared/money'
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

function merge(a: Tagged, b: Tagged): Tagged {
  if (a.keys.length === 0) return b
  const merged = emptyTagged(a.keys.length + b.keys.length)
  for (let place = 0, inA = 0, inB = 0; place < merged.keys.length; place++) {
    const takesA = inB === b.keys.length || (inA < a.keys.length && a.keys[inA]! <= b.keys[inB]!)
    merged.keys[place] = takesA ? a.keys[inA]! : b.keys[inB]!
    merged.tags[place] = takesA ? a.tags[inA++]! : b.tags[inB++]!
  }
  return merged
}

/** Reported amounts, lowest first, each with its entity. Equal amounts are ranked only when one of them is asked for. */
export class SortedAmounts<E extends Entity> {
  amounts: Float64Array = new Float64Array(0)
  /** Indexes into `entities`. */
  owners: Uint32Array = new Uint32Array(0)
  readonly entities: E[] = []
  /** By owner. Read from the entities each round, they would be scattered over the heap. */
  readonly #rankDraws: number[] = []
  #tie: Tie | undefined

  /** `unitsOf` says how many slots or users one amount of an entity stands for. */
  constructor(private readonly unitsOf: (owner: number) => number) {}

  /** `added` holds the new entities' amounts, tagged with their owners, who are counted on from those here already. */
  add(entities: E[], added: Tagged): void {
    const { keys, tags } = merge({ keys: this.amounts, tags: this.owners }, radixSort(added))
    this.amounts = keys
    this.owners = tags
    for (const entity of entities) {
      this.entities.push(entity)
      this.#rankDraws.push(entity.rankDraw)
    }
    this.#tie = undefined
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

  #rankTie(amount: Amount): Tie {
    const { entities } = this
    const units = new Float64Array(entities.length)
    const tied: number[] = []
    for (let place = this.countBelow(amount); this.amounts[place] === amount; place++) {
      const owner = this.owners[place]!
      if (units[owner] === 0) tied.push(owner)
      units[owner]! += this.unitsOf(owner)
    }
    const owners = sortByKey(
      tied,
      (owner) => this.#rankDraws[owner]!,
      (a, b) => compareRanks(entities[a]!, entities[b]!),
    )
    const unitsBefore = new Float64Array(owners.length + 1)
    owners.forEach((owner, place) => (unitsBefore[place + 1] = unitsBefore[place]! + units[owner]!))
    return { amount, owners, unitsBefore }
  }
}
