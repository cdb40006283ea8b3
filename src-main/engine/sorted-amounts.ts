import type { Amount } from '../../src-shared/money'
import { type Entity, compareRanks } from './order'
import { largestWhere } from './search'
import { ascendingOrder, sortByKey } from './sort'

/** The entities that reported one amount, lowest rank first. */
interface Tie<E> {
  amount: Amount
  entities: E[]
  /** Entry i counts the units of that amount which the first i entities have. */
  unitsBefore: Float64Array
}

/** Reported amounts, lowest first, each with its entity. Equal amounts are ranked only when one of them is asked for. */
export class SortedAmounts<E extends Entity> {
  amounts = new Float64Array(0)
  /** Indexes into `entities`. */
  owners = new Uint32Array(0)
  entities: E[] = []
  #tie: Tie<E> | undefined

  /** `unitsOf` says how many slots or users one amount of an entity stands for. */
  constructor(private readonly unitsOf: (owner: number) => number) {}

  /** `addedOwners` go on counting from the entities that are here already. */
  add(entities: E[], added: Float64Array, addedOwners: Uint32Array): void {
    const { amounts: old, owners: oldOwners } = this
    const order = ascendingOrder(added)
    const amounts = new Float64Array(old.length + added.length)
    const owners = new Uint32Array(amounts.length)
    for (let place = 0, inOld = 0, inAdded = 0; place < amounts.length; place++) {
      const takesOld = inAdded === added.length || (inOld < old.length && old[inOld]! <= added[order[inAdded]!]!)
      amounts[place] = takesOld ? old[inOld]! : added[order[inAdded]!]!
      owners[place] = takesOld ? oldOwners[inOld++]! : addedOwners[order[inAdded++]!]!
    }
    this.amounts = amounts
    this.owners = owners
    this.entities = this.entities.concat(entities)
    this.#tie = undefined
  }

  countBelow(amount: Amount): number {
    return largestWhere(this.amounts.length, (count) => this.amounts[count - 1]! < amount)
  }

  /** Of the units of this amount, the entity that has the one at `offset`, and its offset among that entity's. */
  amongEqual(amount: Amount, offset: number): { entity: E; offset: number } {
    if (this.#tie?.amount !== amount) this.#tie = this.#rankTie(amount)
    const { entities, unitsBefore } = this.#tie
    const place = largestWhere(entities.length - 1, (candidate) => unitsBefore[candidate]! <= offset)
    return { entity: entities[place]!, offset: offset - unitsBefore[place]! }
  }

  #rankTie(amount: Amount): Tie<E> {
    const shares: { entity: E; units: number }[] = []
    for (let place = this.countBelow(amount); this.amounts[place] === amount; place++) {
      const owner = this.owners[place]!
      // The sort keeps an entity's equal amounts together.
      if (shares.length === 0 || owner !== this.owners[place - 1])
        shares.push({ entity: this.entities[owner]!, units: 0 })
      shares[shares.length - 1]!.units += this.unitsOf(owner)
    }
    const ranked = sortByKey(
      shares,
      ({ entity }) => entity.rankDraw,
      (a, b) => compareRanks(a.entity, b.entity),
    )
    const unitsBefore = new Float64Array(ranked.length + 1)
    ranked.forEach(({ units }, place) => (unitsBefore[place + 1] = unitsBefore[place]! + units))
    return { amount, entities: ranked.map(({ entity }) => entity), unitsBefore }
  }
}
