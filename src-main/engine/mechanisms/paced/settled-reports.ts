// Half of the prices come late, when the lists are long and little is new. So the units lie in a few sorted piles,
// each at most half as long as the one before, and a price is found by searching them all at once.
import { Book } from '../../book'
import type { PriceLists } from '../../events'
import { type Entity, type Unit, compareRanks } from '../../order'
import { largestWhere } from '../../search'
import { type Tagged, emptyTagged, radixSort, sortByKey } from '../../sort'

/** Amounts in order of key, tagged with their owners. An advertiser's slots are one entry. */
interface Pile extends Tagged {
  /** Entry i counts the users, or the slots, among the first i entries. */
  usersBefore: Uint32Array
  slotsBefore: Float64Array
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
    // The answer is `lowest`, or lies within one of these windows.
    let lowest = { amount: 0, owner: 0 }
    const windows = this.#piles.map((pile) => ({ pile, from: 0, to: pile.keys.length, upTo: 0 }))
    for (;;) {
      const widest = windows.reduce((a, b) => (b.to - b.from > a.to - a.from ? b : a))
      if (widest.from >= widest.to) break
      const middle = (widest.from + widest.to) >>> 1
      const [amount, owner] = [widest.pile.keys[middle]!, widest.pile.tags[middle]!]
      let [usersUpTo, slotsAbove] = [0, this.counts.slots]
      for (const window of windows) {
        const { pile, from } = window
        // A mediator's equal costs share a key, and some may lie beyond its window.
        const to = window === widest ? pile.keys.length : window.to
        const isUpTo = (place: number): boolean =>
          this.#compare(pile.keys[place]!, pile.tags[place]!, amount, owner) <= 0
        window.upTo = from + largestWhere(to - from, (count) => isUpTo(from + count - 1))
        usersUpTo += pile.usersBefore[window.upTo]!
        slotsAbove -= pile.slotsBefore[window.upTo]!
      }
      if (holds(usersUpTo, slotsAbove, amount)) {
        lowest = { amount, owner }
        for (const window of windows) window.to = window === widest ? middle : window.upTo
      } else for (const window of windows) window.from = window.upTo
    }
    const entity = this.#owners[lowest.owner]!
    const index = entity.report.role === 'mediator' ? entity.report.costs.indexOf(lowest.amount) : 0
    return { amount: lowest.amount, entity, index }
  }

  #compare(amountA: number, a: number, amountB: number, b: number): number {
    return (
      amountA - amountB ||
      this.#rankDraws[a]! - this.#rankDraws[b]! ||
      (a === b ? 0 : compareRanks(this.#owners[a]!, this.#owners[b]!))
    )
  }

  #pileUp(): void {
    // Sorting by amount keeps the order of equals, so it needs them ranked first.
    const ranked = sortByKey(this.#new, ({ rankDraw }) => rankDraw, compareRanks)
    this.#new = []
    const added = emptyTagged(
      ranked.reduce((count, { report }) => count + (report.role === 'mediator' ? report.costs.length : 1), 0),
    )
    let next = 0
    for (const entity of ranked) {
      const { report } = entity
      const owner = this.#owners.push(entity) - 1
      this.#rankDraws.push(entity.rankDraw)
      this.#capacities.push(report.role === 'advertiser' ? report.capacity : 0)
      for (const amount of report.role === 'advertiser' ? [report.value] : report.costs) {
        added.keys[next] = amount
        added.tags[next++] = owner
      }
    }
    if (next === 0) return
    let sorted = radixSort(added)
    while (this.#piles.length > 0 && this.#piles.at(-1)!.keys.length < 2 * sorted.keys.length) {
      sorted = this.#merge(this.#piles.pop()!, sorted)
    }
    this.#piles.push(this.#counted(sorted))
  }

  #merge(a: Tagged, b: Tagged): Tagged {
    const merged = emptyTagged(a.keys.length + b.keys.length)
    for (let place = 0, inA = 0, inB = 0; place < merged.keys.length; place++) {
      const takesA =
        inB === b.keys.length ||
        (inA < a.keys.length && this.#compare(a.keys[inA]!, a.tags[inA]!, b.keys[inB]!, b.tags[inB]!) < 0)
      merged.keys[place] = takesA ? a.keys[inA]! : b.keys[inB]!
      merged.tags[place] = takesA ? a.tags[inA++]! : b.tags[inB++]!
    }
    return merged
  }

  #counted({ keys, tags }: Tagged): Pile {
    const usersBefore = new Uint32Array(keys.length + 1)
    const slotsBefore = new Float64Array(keys.length + 1)
    for (let place = 0; place < keys.length; place++) {
      const slots = this.#capacities[tags[place]!]!
      usersBefore[place + 1] = usersBefore[place]! + (slots === 0 ? 1 : 0)
      slotsBefore[place + 1] = slotsBefore[place]! + slots
    }
    return { keys, tags, usersBefore, slotsBefore }
  }
}
