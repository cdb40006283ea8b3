// This project's second extension of OPM: a report stays unread until its turn, and the price would clear what is left.
import type { Role } from '#shared/market'
import type { Amount } from '#shared/money'
import type { Arrival, Machine, PostPrice } from '../../events'
import { Matcher } from '../../matcher'
import { type Entity, type Unit, compareKeys, openingKey } from '../../order'
import { divideProduct, isProductAtLeast } from '../../products'
import { Queue } from '../../queue'
import { SettledReports } from './settled-reports'

/** The listed users at or below a key, and the listed slots above it. */
type Balance = [users: number, slots: number]

/** The numbers behind a price. `listed` counts an opening price as one advertiser and one mediator. */
export interface Working {
  listed: Record<'advertisers' | 'mediators' | 'slots' | 'users', number>
  toCome: Record<'advertisers' | 'mediators', number>
  hasOpening: boolean
  /** How often the opening user and slot are listed, where a weight makes that more than once. */
  opening?: Balance
  /** At T and at the key just below it, where there is one. Both are missing if the lists were not weighed. */
  at?: Balance
  below?: Balance
}

class Side {
  readonly sealed = new Queue<Entity>()
  open: { entity: Entity; threshold: Unit | null } | null = null
  /** d */
  settled = 0
  /** The d at which the next price is due. */
  mark = 0

  /** `expected` is N. */
  constructor(
    readonly role: Role,
    readonly expected: number,
  ) {}

  get hasAnyone(): boolean {
    return this.open !== null || this.sealed.length > 0
  }

  get toCome(): number {
    return this.expected - this.settled
  }

  moveMark(): void {
    this.mark = this.settled + Math.max(1, Math.ceil(Math.min(this.settled, this.toCome) / 8))
  }
}

export class Paced implements Machine {
  readonly #matcher = new Matcher()
  readonly #advertisers: Side
  readonly #mediators: Side
  readonly #reports = new SettledReports()
  readonly #opening: Unit | null = null
  /** T */
  #threshold: Unit | null = null

  constructor(
    counts: { advertisers: number; mediators: number },
    openingPrice: Amount | null,
    private readonly openingWeight: number,
    private readonly post: PostPrice,
  ) {
    this.#advertisers = new Side('advertiser', counts.advertisers)
    this.#mediators = new Side('mediator', counts.mediators)
    if (openingPrice === null) return
    // It is listed as one slot and one user.
    const { entity } = (this.#opening = openingKey(openingPrice))
    this.#reports.add(entity)
    this.#reports.add({ ...entity, report: { role: 'mediator', id: '', userIds: [''], costs: [openingPrice] } })
  }

  arrive(entity: Entity, number: number): Arrival {
    const side = entity.report.role === 'advertiser' ? this.#advertisers : this.#mediators
    side.sealed.push(entity)
    while (this.#advertisers.hasAnyone && this.#mediators.hasAnyone) this.#step(number)
    return this.#matcher.conclude(entity, number)
  }

  #step(arrival: number): void {
    const [advertisers, mediators] = [this.#advertisers, this.#mediators]
    // The side without an open entity goes next, or else the one that is behind.
    const areAdvertisersBehind = advertisers.settled * mediators.expected <= mediators.settled * advertisers.expected
    const side = mediators.open || (!advertisers.open && areAdvertisersBehind) ? advertisers : mediators
    const other = side === advertisers ? mediators : advertisers

    // One entity may not use up the other side.
    if (other.open && side.settled * other.expected > 2 * (other.settled + 1) * side.expected) {
      this.#matcher.expireUpTo(arrival)
      return this.#settle(other)
    }
    if (advertisers.settled >= advertisers.mark || mediators.settled >= mediators.mark) this.#postPrice()

    // Facing an open entity, it takes the worse of the two thresholds, so that no trade pays more than it charges.
    let threshold = this.#threshold
    const faced = other.open?.threshold
    if (threshold && faced && compareKeys(faced, threshold) > 0 === (side === advertisers)) threshold = faced
    const entity = side.sealed.first!
    side.sealed.dropFirst()
    side.open = { entity, threshold }
    this.#matcher.admit(entity, arrival, threshold && { slot: threshold, user: threshold })
    if (!this.#matcher.hasWaiting(side.role)) this.#settle(side)
    if (other.open && !this.#matcher.hasWaiting(other.role)) this.#settle(other)
  }

  /** Only now may a price read its report. */
  #settle(side: Side): void {
    this.#reports.add(side.open!.entity)
    side.open = null
    side.settled++
  }

  /** How often the weight lists the opening user, and the opening slot, beyond the first time. */
  #openingCopies(): Balance {
    const [advertisers, mediators] = [this.#advertisers.settled, this.#mediators.settled]
    if (this.openingWeight * advertisers * mediators === 0) return [0, 0]
    const beyondOne = (listed: number, settled: number): number =>
      Math.max(0, divideProduct(this.openingWeight, listed - 1, settled) - 1)
    return [beyondOne(this.#reports.counts.users, mediators), beyondOne(this.#reports.counts.slots, advertisers)]
  }

  #postPrice(): void {
    this.#advertisers.moveMark()
    this.#mediators.moveMark()
    const reports = this.#reports
    const { advertisers, mediators, slots, users } = reports.counts
    // Each listed unit stands for its share of those still to come.
    const userWeight = this.#mediators.toCome * advertisers
    const slotWeight = this.#advertisers.toCome * mediators
    const working: Working = {
      listed: { advertisers, mediators, slots, users },
      toCome: { advertisers: this.#advertisers.toCome, mediators: this.#mediators.toCome },
      hasOpening: this.#opening !== null,
    }
    const [moreUsers, moreSlots] = this.#openingCopies()
    if (moreUsers + moreSlots > 0) working.opening = [moreUsers + 1, moreSlots + 1]
    const clears = (listedUsers: number, listedSlots: number, amount: Amount): boolean => {
      const isBelowOpening = amount < (this.#opening?.amount ?? 0)
      const usersUpTo = listedUsers + (isBelowOpening ? 0 : moreUsers)
      const slotsAbove = listedSlots + (isBelowOpening ? moreSlots : 0)
      const holds = isProductAtLeast(userWeight, usersUpTo, slotWeight, slotsAbove)
      // The search closes in from both sides, so its last tests are those of T and of the key below T.
      if (holds) working.at = [usersUpTo, slotsAbove]
      else working.below = [usersUpTo, slotsAbove]
      return holds
    }
    const key = Math.min(slots, users) > (this.#opening ? 1 : 0) ? reports.lowestKeyWhere(clears) : this.#opening
    this.#threshold = key
    const unread: number[] = []
    for (const { sealed } of [this.#advertisers, this.#mediators]) if (sealed.first) unread.push(sealed.first.number)
    const reading = { thresholds: key && { slot: key, user: key }, pairs: null, location: null, working, unread }
    this.post(reading, () => reports.lists())
  }
}
