// Half of the prices come late, when the lists are long and little is new. So the units lie in a few sorted piles,
// each at most half as long as the one before, and a price is found by searching them all at once.
import { Book } from '../../book'
import { floats, integers } from '../../columns'
import type { PriceLists } from '../../events'
import { type Entity, type Unit, compareRanks } from '../../order'
import { type Tagged, emptyTagged, radixSort, sortByKey } from '../../sort'

/** Amounts in order of key, tagged with their owners. An advertiser's slots are one entry. */
interface Pile extends Tagged {
  /** How many entries are in use. */
  length: number
  /** Entry i counts the users, or the slots, among the first i entries. */
  usersBefore: Uint32Array
  slotsBefore: Float64Array
  // The window that a search has left, and how many entries do not exceed the key that it tries.
  from: number
  to: number
  upTo: number
}

/** Up to this length, moving a pile's entries to let new ones in costs less than searching one more pile. */
const SHORT = 128

function emptyPile(room: number): Pile {
  const { keys, tags } = emptyTagged(room)
  const [usersBefore, slotsBefore] = [integers(room + 1), floats(room + 1)]
  return { keys, tags, length: 0, usersBefore, slotsBefore, from: 0, to: 0, upTo: 0 }
}

const NO_PILE = emptyPile(0)

const entriesOf = ({ report }: Entity): number => (report.role === 'mediator' ? report.costs.length : 1)

function widestOf(piles: Pile[]): Pile | undefined {
  let widest = piles[0]!
  for (let index = 1; index < piles.length; index++) {
    const pile = piles[index]!
    if (pile.to - pile.from > widest.to - widest.from) widest = pile
  }
  return widest.from < widest.to ? widest : undefined
}

export class SettledReports {
  readonly counts = { advertisers: 0, mediators: 0, slots: 0, users: 0 }
  #new: Entity[] = []
  readonly #piles: Pile[] = []
  // By owner. Read from the entities, ranks and capacities would be scattered over the heap.
  readonly #owners: Entity[] = []
  readonly #rankDraws: number[] = []
  /** 0 for a mediator. */
  readonly #capacities: number[] = []
  #book: Book | undefined

  add(entity: Entity): void {
    const { report } = entity
    this.#new.push(entity)
    if (report.role === 'advertiser') {
      this.counts.advertisers++
      this.counts.slots += report.capacity
    } else {
      this.counts.mediators++
      this.counts.users += report.costs.length
    }
  }

  /** Only a chart asks for these, so they are not kept up until then. */
  lists(): PriceLists {
    this.#pileUp()
    this.#book ??= new Book()
    this.#book.add(this.#owners.slice(this.#book.entities))
    return this.#book
  }

  /** `holds` must fail up to some key and hold from there on, as it does at the highest. */
  lowestKeyWhere(holds: (usersUpTo: number, slotsAbove: number, amount: number) => boolean): Unit {
    this.#pileUp()
    const piles = this.#piles
    // The answer is the lowest key that held so far, or lies within a pile's window.
    let [lowestAmount, lowestOwner] = [0, 0]
    for (const pile of piles) {
      pile.from = 0
      pile.to = pile.length
    }
    for (let widest; (widest = widestOf(piles));) {
      const middle = (widest.from + widest.to) >>> 1
      const amount = widest.keys[middle]!
      const owner = widest.tags[middle]!
      let usersUpTo = 0
      let slotsAbove = this.counts.slots
      for (let index = 0; index < piles.length; index++) {
        const pile = piles[index]!
        // A mediator's equal costs share a key, and some may lie beyond its window.
        if (pile !== widest) pile.upTo = this.#countUpTo(pile, pile.from, pile.to, amount, owner)
        else if (middle + 1 === pile.length || pile.tags[middle + 1] !== owner) pile.upTo = middle + 1
        else pile.upTo = this.#countUpTo(pile, middle, pile.length, amount, owner)
        usersUpTo += pile.usersBefore[pile.upTo]!
        slotsAbove -= pile.slotsBefore[pile.upTo]!
      }
      if (holds(usersUpTo, slotsAbove, amount)) {
        lowestAmount = amount
        lowestOwner = owner
        for (let index = 0; index < piles.length; index++) piles[index]!.to = piles[index]!.upTo
        widest.to = middle
      } else for (let index = 0; index < piles.length; index++) piles[index]!.from = piles[index]!.upTo
    }
    const entity = this.#owners[lowestOwner]!
    const index = entity.report.role === 'mediator' ? entity.report.costs.indexOf(lowestAmount) : 0
    return { amount: lowestAmount, entity, index }
  }

  #countUpTo({ keys, tags }: Pile, from: number, to: number, amount: number, owner: number): number {
    while (from < to) {
      const middle = (from + to) >>> 1
      if (this.#isUpTo(keys[middle]!, tags[middle]!, amount, owner)) from = middle + 1
      else to = middle
    }
    return from
  }

  #isUpTo(amountA: number, a: number, amountB: number, b: number): boolean {
    return amountA === amountB ? this.#ranksUpTo(a, b) : amountA < amountB
  }

  #ranksUpTo(a: number, b: number): boolean {
    return (
      a === b || (this.#rankDraws[a]! - this.#rankDraws[b]! || compareRanks(this.#owners[a]!, this.#owners[b]!)) < 0
    )
  }

  #pileUp(): void {
    // Sorting by amount keeps the order of equals, so it needs them ranked first.
    const ranked = sortByKey(this.#new, ({ rankDraw }) => rankDraw, compareRanks)
    this.#new = []
    const added = emptyTagged(ranked.reduce((count, entity) => count + entriesOf(entity), 0))
    let next = 0
    for (const entity of ranked) {
      const { report } = entity
      const owner = this.#owners.push(entity) - 1
      this.#rankDraws.push(entity.rankDraw)
      this.#capacities.push(report.role === 'advertiser' ? report.capacity : 0)
      for (let unit = 0; unit < entriesOf(entity); unit++) {
        added.keys[next] = report.role === 'advertiser' ? report.value : report.costs[unit]!
        added.tags[next++] = owner
      }
    }
    if (next === 0) return
    const piles = this.#piles
    const joinsLast = (count: number): boolean => piles.length > 0 && piles.at(-1)!.length < Math.max(SHORT, 2 * count)
    let pile = this.#merge(joinsLast(next) ? piles.pop()! : NO_PILE, radixSort(added), next)
    while (joinsLast(pile.length)) pile = this.#merge(piles.pop()!, pile, pile.length)
    piles.push(pile)
  }

  /** Merges from the highest entry down, so that it can do so in place where there is room. */
  #merge(old: Pile, added: Tagged, count: number): Pile {
    const length = old.length + count
    const pile = length <= old.keys.length ? old : emptyPile(Math.max(SHORT, length))
    const { keys, tags, usersBefore, slotsBefore } = pile
    if (pile !== old) {
      keys.set(old.keys)
      tags.set(old.tags)
    }
    let end = old.length
    for (let next = count - 1; next >= 0; next--) {
      const amount = added.keys[next]!
      const owner = added.tags[next]!
      for (; end > 0 && !this.#isUpTo(keys[end - 1]!, tags[end - 1]!, amount, owner); end--) {
        keys[end + next] = keys[end - 1]!
        tags[end + next] = tags[end - 1]!
      }
      keys[end + next] = amount
      tags[end + next] = owner
    }
    const capacities = this.#capacities
    // The entries below `end` have not moved, so their counts stand.
    const first = pile === old ? end : 0
    for (let place = first, users = usersBefore[first]!, slots = slotsBefore[first]!; place < length; place++) {
      const capacity = capacities[tags[place]!]!
      usersBefore[place + 1] = users += Number(capacity === 0)
      slotsBefore[place + 1] = slots += capacity
    }
    pile.length = length
    return pile
  }
}
