// OPM's totals without its trades. With one price, the short side trades all that it has and the long side trades in
// order of arrival, so nobody need be matched. A test holds this equal to the engine's machine.
import type { Fraction } from '#shared/decimal'
import { NO_SCORE, type Score, type SortedMarket } from '../../sorted-market'
import { thresholdLocation } from './machine'

export class QuickOpm {
  readonly #isObserved: Uint8Array
  /** Places in the market's two sorted lists. */
  readonly #observedSlots: Int32Array
  readonly #observedUsers: Int32Array
  /** By location in the observed canonical assignment. */
  readonly #pairedAdvertisers: Int32Array

  constructor(private readonly market: SortedMarket) {
    this.#isObserved = new Uint8Array(market.capacities.length)
    this.#observedSlots = new Int32Array(market.facts.advertisers)
    this.#observedUsers = new Int32Array(market.facts.users)
    this.#pairedAdvertisers = new Int32Array(market.facts.optimum.trades)
  }

  play(order: Int32Array, observed: number, alpha: Fraction, r: Fraction): Score {
    const isObserved = this.#isObserved.fill(0)
    for (let arrival = 0; arrival < observed; arrival++) isObserved[order[arrival]!] = 1
    const location = thresholdLocation(this.#pairObserved(), alpha, r)
    if (location === 0) return NO_SCORE

    const { amounts, firstUnits, userCosts } = this.market
    const slotOwner = this.#pairedAdvertisers[location - 1]!
    const userPlace = this.#observedUsers[location - 1]!
    const assignableUsers = userPlace - (location - 1)
    const slots = this.#fillSlots(order, observed, slotOwner, assignableUsers)
    const waiting = this.#lastUsers(order, userPlace, assignableUsers - slots.filled)
    const usersGain = this.#gainOfAssignableUsers(userPlace) - waiting.gain
    const surplus = slots.filled * (amounts[firstUnits[slotOwner]!]! - userCosts[userPlace]!)
    const gain = slots.gain + usersGain + surplus
    return { trades: slots.filled, gain, surplus, advertisers: slots.gain, mediators: waiting.heldBack }
  }

  /** Lists the places whose owners are observed, and counts them. Without a branch, since at r = ½ none can be guessed. */
  #listObserved(owners: Int32Array, places: Int32Array): number {
    const isObserved = this.#isObserved
    let count = 0
    for (let place = 0; place < owners.length; place++) {
      places[count] = place
      count += isObserved[owners[place]!]!
    }
    return count
  }

  #pairObserved(): number {
    const { slotOwners, slotKeys, capacities, userOwners, userKeys } = this.market
    const advertisers = this.#listObserved(slotOwners, this.#observedSlots)
    const users = this.#listObserved(userOwners, this.#observedUsers)
    let pairs = 0
    for (let index = 0; index < advertisers; index++) {
      const advertiser = slotOwners[this.#observedSlots[index]!]!
      for (let slots = capacities[advertiser]!; slots > 0; slots--) {
        if (pairs === users || userKeys[this.#observedUsers[pairs]!]! > slotKeys[advertiser]!) return pairs
        this.#pairedAdvertisers[pairs++] = advertiser
      }
    }
    return pairs
  }

  /** Assignable slots take users in order of arrival, while there are any. */
  #fillSlots(order: Int32Array, observed: number, slotOwner: number, users: number): { filled: number; gain: number } {
    const { slotKeys, capacities, amounts, firstUnits } = this.market
    const threshold = slotKeys[slotOwner]!
    const charge = amounts[firstUnits[slotOwner]!]!
    let filled = 0
    let gain = 0
    for (let arrival = observed; arrival < order.length && filled < users; arrival++) {
      const entity = order[arrival]!
      if (slotKeys[entity]! <= threshold) continue
      const count = Math.min(capacities[entity]!, users - filled)
      filled += count
      gain += count * (amounts[firstUnits[entity]!]! - charge)
    }
    return { filled, gain }
  }

  #gainOfAssignableUsers(userPlace: number): number {
    const { userOwners, userCosts } = this.market
    const isObserved = this.#isObserved
    const payout = userCosts[userPlace]!
    let gain = 0
    for (let place = 0; place < userPlace; place++) {
      gain += (1 - isObserved[userOwners[place]!]!) * (payout - userCosts[place]!)
    }
    return gain
  }

  /**
   * The `count` users who are left waiting are the latest mediators' assignable users, dearest first. `gain` is what they
   * would have gained. Only a mediator with both assigned and waiting users forwards less than it is paid, by `heldBack`.
   */
  #lastUsers(order: Int32Array, userPlace: number, count: number): { gain: number; heldBack: number } {
    const { capacities, firstUnits, keys, amounts, userKeys, userCosts } = this.market
    const threshold = userKeys[userPlace]!
    const payout = userCosts[userPlace]!
    let gain = 0
    let heldBack = 0
    for (let arrival = order.length - 1; count > 0; arrival--) {
      const entity = order[arrival]!
      if (capacities[entity] !== 0) continue
      const first = firstUnits[entity]!
      const end = firstUnits[entity + 1]!
      let ownGain = 0
      let assignable = 0
      for (let unit = first; unit < end; unit++) {
        // The sign bit: 1 or 0, again without a branch.
        const isAssignable = (keys[unit]! - threshold) >>> 31
        assignable += isAssignable
        ownGain += isAssignable * (payout - amounts[unit]!)
      }
      if (assignable > count) {
        const dearest = amounts
          .slice(first, end)
          .sort()
          .subarray(assignable - count, assignable)
        ownGain = dearest.reduce((sum, cost) => sum + (payout - cost), 0)
        heldBack = (assignable - count) * (payout - dearest[0]!)
      }
      gain += ownGain
      count -= assignable
    }
    return { gain, heldBack }
  }
}
