// The operator's fee for each trade. A mechanism runs on costs that are higher by the fee, and never learns of it.
import type { MechanismInfo } from '#shared/mechanisms'
import { type Amount, times, toAmount } from '#shared/money'
import type { Settings } from '#shared/settings'
import type { UnitList } from './book'
import type { Arrival, Machine, PostPrice, Trade } from './events'
import type { MarketFacts } from './market-facts'
import type { Contender, Mechanism } from './mechanisms/mechanism'
import { type Entity, type Mediator, type Unit, isAdvertiser } from './order'

type Charging = Pick<Settings, 'fee'>

export const feeOf = ({ fee }: Charging): Amount => toAmount(fee ?? '0')

/** Translates between the true market and the one that a mechanism sees. */
export class Fee {
  readonly #originals = new WeakMap<Entity, Entity>()

  constructor(private readonly amount: Amount) {}

  raise = (entity: Entity): Entity => {
    const { report } = entity
    if (report.role === 'advertiser' || this.amount === 0) return entity
    const raised = { ...entity, report: { ...report, costs: report.costs.map((cost) => cost + this.amount) } }
    this.#originals.set(raised, entity)
    return raised
  }

  lowerTrade = (trade: Trade): Trade => ({
    ...trade,
    mediator: this.#original(trade.mediator) as Mediator,
    payout: trade.payout - this.amount,
  })

  /** A price can fall below 0 here. No user can meet it, and the views show it as no payout. */
  around(create: (post: PostPrice) => Machine, post: PostPrice): Machine {
    if (this.amount === 0) return create(post)
    const machine = create(({ thresholds, ...reading }, lists) =>
      post({ ...reading, thresholds: thresholds && { ...thresholds, user: this.#lowerUnit(thresholds.user) } }, () => {
        const { slots, users, entities } = lists()
        return { slots, users: this.#lowerList(users), entities }
      }),
    )
    return {
      arrive: (entity, number) => this.#lowerArrival(machine.arrive(this.raise(entity), number)),
      endObservation: () => machine.endObservation?.(),
    }
  }

  #original = (entity: Entity): Entity => this.#originals.get(entity) ?? entity

  #lowerUnit({ amount, entity, index }: Unit): Unit {
    return { amount: amount - this.amount, entity: this.#original(entity), index }
  }

  #lowerList(users: UnitList): UnitList {
    return {
      length: users.length,
      amountAt: (location) => users.amountAt(location) - this.amount,
      unitAt: (location) => this.#lowerUnit(users.unitAt(location)),
    }
  }

  #lowerArrival({ entity, turns, expired, trades, forwarding, totals, ...arrival }: Arrival): Arrival {
    const fees = times(this.amount, totals.trades)
    return {
      ...arrival,
      entity: this.#original(entity),
      turns: turns.map(({ entity, price, winsTie, assignable }) => ({
        entity: this.#original(entity),
        price: price === null || isAdvertiser(entity) ? price : price - this.amount,
        winsTie,
        assignable,
      })),
      expired: expired.map(this.#original),
      trades: trades.map(this.lowerTrade),
      forwarding: forwarding.map(({ mediator, assigned, perUser }) => ({
        mediator: this.#original(mediator) as Mediator,
        assigned,
        perUser: perUser - this.amount,
      })),
      totals: { ...totals, paid: totals.paid - fees, forwarded: totals.forwarded - fees, gain: totals.gain + fees },
    }
  }
}

/** A proof of efficiency does not carry over to a market with a fee. */
export function provenBound({ bound }: Contender, settings: Settings, facts: MarketFacts): number | null {
  return settings.fee ? null : (bound?.(settings, facts) ?? null)
}

/** What a mechanism says of itself in a market with this fee. */
export function infoWithFee({ info }: Mechanism, { fee }: Charging): MechanismInfo {
  if (!fee) return info
  const { ownPrice, heldBack } = info.words
  const words = {
    ...info.words,
    ownPrice: ownPrice && 'each trade must leave the fee between its charge and its payout',
    heldBack: heldBack && "a trade waits while it would take the operator's surplus below the sum of the fees",
  }
  return { ...info, words, fee }
}
