// This project's extension of OPM: prices are posted anew each round, from the entities that no longer wait.
import { countOf, formatCount } from '#shared/format'
import { Book, type SlotList, type UnitList, type UserList } from '../book'
import { canonicalSize, pairAt } from '../canonical'
import type { Arrival, Machine, PostPrice, Thresholds } from '../events'
import { Matcher } from '../matcher'
import { type Entity, isAdvertiser } from '../order'
import { divideProduct } from '../products'
import { largestWhere } from '../search'
import type { Mechanism } from './mechanism'

/** How many reports a round's lists were made of, and how many stand-ins were put in front of each. */
type Working = Record<'settled' | 'slotCopies' | 'userCopies', number>

/** Copies of the first unit stand in for those who wait. Reading their own reports would make lying pay. */
function withStandIns(list: SlotList | UserList, waiting: number): UnitList {
  if (list.length === 0) return list
  // Past the safe integers the count is inexact, but it then exceeds every location that can be asked for.
  const copies = divideProduct(2 * waiting, list.length, list.entityCount)
  const listed = (location: number): number => Math.max(1, location - copies)
  return {
    length: list.length + copies,
    amountAt: (location) => list.amountAt(listed(location)),
    unitAt: (location) => list.unitAt(listed(location)),
  }
}

class Rolling implements Machine {
  readonly #matcher = new Matcher()
  readonly #settled = new Book()
  /** Those who waited at the last round's start, and those who have arrived since. */
  #unlisted: Entity[] = []
  #thresholds: Thresholds | null = null
  #nextRoundAfter = 1

  constructor(private readonly post: PostPrice) {}

  arrive(entity: Entity, number: number): Arrival {
    if (number - 1 === this.#nextRoundAfter) this.#startRound(number - 1)
    this.#matcher.admit(entity, number, this.#thresholds)
    this.#unlisted.push(entity)
    return this.#matcher.conclude(entity, number)
  }

  #startRound(after: number): void {
    this.#nextRoundAfter = after + Math.ceil(after / 8)
    this.#matcher.expireUpTo(Math.floor(after / 2))

    const waiting = this.#matcher.waiting()
    const isWaiting = new Set(waiting)
    this.#settled.add(this.#unlisted.filter((entity) => !isWaiting.has(entity)))
    this.#unlisted = waiting

    const waitingAdvertisers = waiting.filter(isAdvertiser).length
    const lists = {
      slots: withStandIns(this.#settled.slots, waitingAdvertisers),
      users: withStandIns(this.#settled.users, waiting.length - waitingAdvertisers),
      entities: this.#settled.entities,
    }
    const pairs = canonicalSize(lists.slots, lists.users)
    const largestSquare = (BigInt(pairs) * BigInt(pairs)) / BigInt(after)
    const location = pairs - largestWhere(pairs, (d) => BigInt(d) * BigInt(d) <= largestSquare)
    this.#thresholds = pairAt(lists, location)
    const working: Working = {
      settled: lists.entities,
      slotCopies: lists.slots.length - this.#settled.slots.length,
      userCopies: lists.users.length - this.#settled.users.length,
    }
    this.post({ thresholds: this.#thresholds, pairs, location, working }, () => lists)
  }
}

export const rolling: Mechanism = {
  info: {
    name: 'rolling',
    settings: [],
    counts: 'none',
    observes: false,
    renewsPrice: true,
    isProven: false,
    words: {
      label: 'Rolling',
      short: 'Rolling',
      meaning: 'An extension of the paper. Prices are renewed in rounds. Its efficiency is measured, not proven.',
      givesUp: 'has poor prices at first, and no proven efficiency',
      plan: 'Nobody is set aside: prices are renewed as the market grows.',
      posting: 'New round',
      noPosting: 'A new round starts without a price',
      priceReports: 'the reports of those who no longer wait (copies of the best stand in for any who do)',
      priceOrigin:
        'Prices change from round to round, and that was the price at {whose} arrival. Each round pairs the highest values with the lowest costs of those who no longer wait, with stand-ins for any who do, and one pair in which the value beats the cost gives the prices.',
      heldBack: "a trade waits while its payout exceeds its charge by more than the operator's surplus",
      expiry: 'a wait ends with the first round that starts after the number of arrivals has doubled',
    },
  },
  createMachine: (_settings, _counts, post) => new Rolling(post),
  fit: () => ({ rank: 2, reason: 'It need not know how many will come, and sets nobody aside.' }),
  whyTooSmall: (_, { advertisers, mediators }) =>
    advertisers + mediators < 50
      ? `With only ${countOf(advertisers + mediators, 'participant')}, many arrive before there is a good price, so much of the gain is lost.`
      : null,
  whyNoTrade: (_, hadPrice) =>
    hadPrice
      ? 'No slot and user that met their prices were waiting together at prices that the operator could afford.'
      : "No round had a price: among the earlier arrivals, too few advertisers' values beat users' costs.",
  explainPrice({ after, pairs, location }, working) {
    const { settled, slotCopies, userCopies } = working as Working
    const copies = [
      slotCopies > 0 && `${countOf(slotCopies, 'copy', 'copies')} of the best slot`,
      userCopies > 0 && `${countOf(userCopies, 'copy', 'copies')} of the cheapest user`,
    ].filter(Boolean)
    const basis = [
      `After ${countOf(after, 'arrival')}, the price is read from the ${countOf(settled, 'participant')} who no longer ${settled === 1 ? 'waits' : 'wait'}. Their slots are lined up from the highest value, and their users from the lowest cost.`,
      ...(copies.length > 0
        ? [`Those who still wait must not move a price, so their place is taken by ${copies.join(' and ')}.`]
        : []),
      pairs ? `In ${countOf(pairs, 'pair')} the value beats the cost.` : 'No value beats a cost.',
    ]
    if (!location) return { basis, choice: ['So this round has no price.'] }
    const [all, chosen] = [formatCount(pairs!), formatCount(location)]
    const choice = [
      `The safety margin, whose share shrinks as more arrive, ${pairs === location ? 'sets no pair aside here' : `steps back ${countOf(pairs! - location, 'pair')} from the last`}.`,
      `So pair ${chosen} sets the prices for all who arrive in this round: its value is the charge, and its cost is the payout.`,
    ]
    return {
      basis,
      choice,
      formulas: [`pairs − ⌊pairs / √arrivals⌋ = ${all} − ⌊${all} / √${formatCount(after)}⌋ = ${chosen}`],
    }
  },
}
