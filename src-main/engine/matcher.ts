// Assignment, payment and forwarding: steps 3 and 4 of Mechanism 1, which every mechanism shares.
import type { Role } from '#shared/market'
import { type Amount, times } from '#shared/money'
import { type Arrival, type Forwarding, NO_TOTALS, type Thresholds, type Totals, type Trade, type Turn } from './events'
import { type Advertiser, type Entity, type Mediator, compareRanks, isAdvertiser } from './order'
import { Queue } from './queue'
import { sortIndexes } from './sort'
import { whyRefused } from './standing'

interface Position<E extends Entity> extends Turn {
  readonly entity: E
  readonly price: Amount
  readonly arrival: number
  assigned: number
}

type AdvertiserPosition = Position<Advertiser>

interface MediatorPosition extends Position<Mediator> {
  /** Indexes of the assignable users, cheapest first. */
  readonly users: readonly number[]
  level: Amount
}

function check(holds: boolean, invariant: string): void {
  if (!holds) throw new Error(`The engine broke an invariant: ${invariant}.`)
}

const unassigned = (position: Position<Entity>): number => position.assignable - position.assigned

function judgeAdvertiser(entity: Advertiser, arrival: number, { slot }: Thresholds): AdvertiserPosition {
  const { value, capacity } = entity.report
  const winsTie = compareRanks(entity, slot.entity) > 0
  const assignable = whyRefused('advertiser', value, slot.amount, winsTie) ? 0 : capacity
  return { entity, arrival, price: slot.amount, winsTie, assignable, assigned: 0 }
}

function judgeMediator(entity: Mediator, arrival: number, { user }: Thresholds): MediatorPosition {
  const { costs } = entity.report
  const winsTie = compareRanks(entity, user.entity) < 0
  const users: number[] = []
  for (let index = 0; index < costs.length; index++) {
    if (!whyRefused('mediator', costs[index]!, user.amount, winsTie)) users.push(index)
  }
  sortIndexes(users, costs)
  return { entity, arrival, price: user.amount, winsTie, assignable: users.length, assigned: 0, users, level: 0 }
}

export class Matcher {
  /** σ_E, less those who have nothing assignable left. */
  readonly #advertisers = new Queue<AdvertiserPosition>()
  readonly #mediators = new Queue<MediatorPosition>()
  readonly #totals: Totals = { ...NO_TOTALS }
  // What the arrival under way has caused so far.
  #turns: Turn[] = []
  #expired: Entity[] = []
  #trades: Trade[] = []
  #forwarding: Forwarding[] = []

  /** Gives an entity its turn. Without thresholds nothing of it is assignable. */
  admit(entity: Entity, arrival: number, thresholds: Thresholds | null): void {
    if (!thresholds) this.#turns.push({ entity, price: null, winsTie: false, assignable: 0 })
    else if (isAdvertiser(entity)) this.#admitAdvertiser(judgeAdvertiser(entity, arrival, thresholds))
    else this.#admitMediator(judgeMediator(entity as Mediator, arrival, thresholds))
  }

  /** Ends an arrival, and tells what it caused. */
  conclude(entity: Entity, number: number, observed = false): Arrival {
    const arrival = {
      number,
      entity,
      observed,
      turns: this.#turns,
      expired: this.#expired,
      trades: this.#trades,
      forwarding: this.#forwarding,
      totals: { ...this.#totals },
    }
    this.#turns = []
    this.#expired = []
    this.#trades = []
    this.#forwarding = []
    return arrival
  }

  hasWaiting(role: Role): boolean {
    return (role === 'advertiser' ? this.#advertisers : this.#mediators).length > 0
  }

  waiting(): Entity[] {
    return [...this.#advertisers.toArray(), ...this.#mediators.toArray()].map(({ entity }) => entity)
  }

  /** Levels stay as they are: raising one on expiry would reward a user for overstating her cost. */
  expireUpTo(lastArrival: number): void {
    const expire = (queue: Queue<Position<Entity>>): number => {
      let units = 0
      for (; queue.first && queue.first.arrival <= lastArrival; queue.dropFirst()) {
        this.#expired.push(queue.first.entity)
        units += unassigned(queue.first)
      }
      return units
    }
    this.#totals.waitingSlots -= expire(this.#advertisers)
    this.#totals.waitingUsers -= expire(this.#mediators)
  }

  /** Step 4b. */
  #admitMediator(mediator: MediatorPosition): void {
    this.#turns.push(mediator)
    this.#totals.waitingUsers += mediator.assignable
    for (let advertiser; (advertiser = this.#advertisers.first) && this.#assign(advertiser, mediator);) {
      if (unassigned(advertiser) === 0) this.#advertisers.dropFirst()
    }
    if (mediator.assigned > 0) this.#recommend(mediator, 0)
    if (unassigned(mediator) > 0) this.#mediators.push(mediator)
  }

  /** Step 4c. */
  #admitAdvertiser(advertiser: AdvertiserPosition): void {
    this.#turns.push(advertiser)
    this.#totals.waitingSlots += advertiser.assignable
    for (let mediator; (mediator = this.#mediators.first);) {
      const assignedBefore = mediator.assigned
      if (!this.#assign(advertiser, mediator)) break
      this.#recommend(mediator, assignedBefore)
      if (unassigned(mediator) === 0) this.#mediators.dropFirst()
    }
    if (unassigned(advertiser) > 0) this.#advertisers.push(advertiser)
  }

  /** Makes every trade that the two have units for and the operator can afford. False if that is none. */
  #assign(advertiser: AdvertiserPosition, mediator: MediatorPosition): boolean {
    const totals = this.#totals
    const { price: charge } = advertiser
    const { price: payout } = mediator
    let count = Math.min(unassigned(advertiser), unassigned(mediator))
    // Only prices from different rounds can lose money; OPM's charge is never below its payout (Observation 3.2).
    if (payout > charge) count = Math.min(count, Number((totals.charged - totals.paid) / BigInt(payout - charge)))
    if (count === 0) return false

    const { value } = advertiser.entity.report
    for (let made = 0; made < count; made++) {
      const user = mediator.users[mediator.assigned++]!
      const cost = mediator.entity.report.costs[user]!
      check(charge <= value && cost <= payout, 'nobody loses by a trade')
      this.#trades.push({ advertiser: advertiser.entity, mediator: mediator.entity, user, charge, payout })
      totals.gain += BigInt(value - cost)
    }
    advertiser.assigned += count
    totals.trades += count
    totals.charged += times(charge, count)
    totals.paid += times(payout, count)
    totals.waitingSlots -= count
    totals.waitingUsers -= count
    check(totals.charged >= totals.paid, 'charges cover payouts')
    return true
  }

  /** Step 4d. A level moves only when its mediator trades, so the other mediators need no new recommendation. */
  #recommend(mediator: MediatorPosition, assignedBefore: number): void {
    const { entity, users, assigned, price } = mediator
    const level = assigned < users.length ? entity.report.costs[users[assigned]!]! : price
    check(level >= mediator.level && level >= entity.report.costs[users[assigned - 1]!]!, "no user's utility falls")
    check(level <= price, 'payouts cover forwarding')
    this.#totals.forwarded += times(level, assigned) - times(mediator.level, assignedBefore)
    mediator.level = level
    // A mediator gets one recommendation an arrival, however many turns that arrival brings.
    if (this.#forwarding.at(-1)?.mediator === entity) this.#forwarding.pop()
    this.#forwarding.push({ mediator: entity, assigned, perUser: level })
  }
}
