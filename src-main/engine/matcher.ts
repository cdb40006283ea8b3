// Assignment, payment and forwarding: steps 3 and 4 of Mechanism 1, shared with the rolling mechanism.
import { type Amount, times } from '#shared/money'
import {
  type Arrival,
  type Forwarding,
  NO_TOTALS,
  type Terms,
  type Thresholds,
  type Totals,
  type Trade,
} from './events'
import { type Advertiser, type Entity, type Mediator, compareRanks, isAdvertiser } from './order'
import { Queue } from './queue'
import { sortIndexes } from './sort'

interface Position<E extends Entity> extends Terms {
  readonly entity: E
  readonly arrival: number
  assigned: number
}

type AdvertiserPosition = Position<Advertiser>

interface MediatorPosition extends Position<Mediator> {
  /** Indexes of the assignable users, cheapest first. */
  readonly users: readonly number[]
  level: Amount
}

export type Outcome = Pick<Arrival, 'terms' | 'trades' | 'forwarding' | 'totals'>

interface Log {
  trades: Trade[]
  forwarding: Forwarding[]
}

const unassigned = (position: Position<Entity>): number => position.assignable - position.assigned

function judgeAdvertiser(entity: Advertiser, arrival: number, { slot }: Thresholds): AdvertiserPosition {
  const { value, capacity } = entity.report
  const winsTie = compareRanks(entity, slot.entity) > 0
  const assignable = value > slot.amount || (value === slot.amount && winsTie) ? capacity : 0
  return { entity, arrival, price: slot.amount, winsTie, assignable, assigned: 0 }
}

function judgeMediator(entity: Mediator, arrival: number, { user }: Thresholds): MediatorPosition {
  const { costs } = entity.report
  const winsTie = compareRanks(entity, user.entity) < 0
  const users: number[] = []
  for (let index = 0; index < costs.length; index++) {
    if (costs[index]! < user.amount || (costs[index] === user.amount && winsTie)) users.push(index)
  }
  sortIndexes(users, costs)
  return { entity, arrival, price: user.amount, winsTie, assignable: users.length, assigned: 0, users, level: 0 }
}

export class Matcher {
  /** σ_E, less those who have nothing assignable left. */
  readonly #advertisers = new Queue<AdvertiserPosition>()
  readonly #mediators = new Queue<MediatorPosition>()
  readonly #totals: Totals = { ...NO_TOTALS }

  /** Without thresholds nothing of the entity is assignable. */
  admit(entity: Entity, arrival: number, thresholds: Thresholds | null): Outcome {
    const log: Log = { trades: [], forwarding: [] }
    let terms: Terms | null = null
    if (thresholds) {
      const { price, winsTie, assignable } = isAdvertiser(entity)
        ? this.#admitAdvertiser(judgeAdvertiser(entity, arrival, thresholds), log)
        : this.#admitMediator(judgeMediator(entity as Mediator, arrival, thresholds), log)
      terms = { price, winsTie, assignable }
    }
    return { terms, trades: log.trades, forwarding: log.forwarding, totals: { ...this.#totals } }
  }

  waiting(): Entity[] {
    return [...this.#advertisers.toArray(), ...this.#mediators.toArray()].map(({ entity }) => entity)
  }

  /** Levels stay as they are: raising one on expiry would reward a user for overstating her cost. */
  expireUpTo(lastArrival: number): Entity[] {
    const expired: Entity[] = []
    const expire = (queue: Queue<Position<Entity>>): number => {
      let units = 0
      for (; queue.first && queue.first.arrival <= lastArrival; queue.dropFirst()) {
        expired.push(queue.first.entity)
        units += unassigned(queue.first)
      }
      return units
    }
    this.#totals.waitingSlots -= expire(this.#advertisers)
    this.#totals.waitingUsers -= expire(this.#mediators)
    return expired
  }

  /** Step 4b. */
  #admitMediator(mediator: MediatorPosition, log: Log): Terms {
    this.#totals.waitingUsers += mediator.assignable
    for (let advertiser; (advertiser = this.#advertisers.first) && this.#assign(advertiser, mediator, log);) {
      if (unassigned(advertiser) === 0) this.#advertisers.dropFirst()
    }
    if (mediator.assigned > 0) this.#recommend(mediator, 0, log)
    if (unassigned(mediator) > 0) this.#mediators.push(mediator)
    return mediator
  }

  /** Step 4c. */
  #admitAdvertiser(advertiser: AdvertiserPosition, log: Log): Terms {
    this.#totals.waitingSlots += advertiser.assignable
    for (let mediator; (mediator = this.#mediators.first);) {
      const assignedBefore = mediator.assigned
      if (!this.#assign(advertiser, mediator, log)) break
      this.#recommend(mediator, assignedBefore, log)
      if (unassigned(mediator) === 0) this.#mediators.dropFirst()
    }
    if (unassigned(advertiser) > 0) this.#advertisers.push(advertiser)
    return advertiser
  }

  /** Makes every trade that the two have units for and the operator can afford. False if that is none. */
  #assign(advertiser: AdvertiserPosition, mediator: MediatorPosition, log: Log): boolean {
    const totals = this.#totals
    const { price: charge } = advertiser
    const { price: payout } = mediator
    let count = Math.min(unassigned(advertiser), unassigned(mediator))
    // Only prices from different rounds can lose money; OPM's charge is never below its payout (Observation 3.2).
    if (payout > charge) count = Math.min(count, Number((totals.charged - totals.paid) / BigInt(payout - charge)))
    if (count === 0) return false

    for (let made = 0; made < count; made++) {
      const user = mediator.users[mediator.assigned++]!
      log.trades.push({ advertiser: advertiser.entity, mediator: mediator.entity, user, charge, payout })
      totals.gain += BigInt(advertiser.entity.report.value - mediator.entity.report.costs[user]!)
    }
    advertiser.assigned += count
    totals.trades += count
    totals.charged += times(charge, count)
    totals.paid += times(payout, count)
    totals.waitingSlots -= count
    totals.waitingUsers -= count
    return true
  }

  /** Step 4d. A level moves only when its mediator trades, so the other mediators need no new recommendation. */
  #recommend(mediator: MediatorPosition, assignedBefore: number, log: Log): void {
    const nextUser = mediator.users[mediator.assigned]
    const level = nextUser === undefined ? mediator.price : mediator.entity.report.costs[nextUser]!
    this.#totals.forwarded += times(level, mediator.assigned) - times(mediator.level, assignedBefore)
    mediator.level = level
    log.forwarding.push({ mediator: mediator.entity, assigned: mediator.assigned, perUser: level })
  }
}
