import type { Amount } from '#shared/money'
import type { Arrival } from '../../engine/events'
import type { Entity } from '../../engine/order'
import { type Change, SUMMARY_EVERY, type Standing, type Summary, advanceSummary, emptySummary } from './summary'

/** Makes the summaries from the engine's events, which is far quicker than reading them back from the ledger. */
export class Tally {
  readonly summaries: Summary[] = []
  /** By entity, of those to whom more can happen. */
  readonly #open = new Map<number, Change & { isListed: boolean }>()
  #changes: (Change & { isListed: boolean })[] = []

  constructor(readonly pivot: Amount) {}

  note({ number, entity, observed, turns, trades, forwarding, expired }: Arrival): void {
    const arrived: Standing = {
      stage: observed ? 'observed' : 'sealed',
      price: null,
      assignable: 0,
      trades: 0,
      steps: 0,
    }
    const change = { entity, before: null, after: arrived, isListed: true }
    this.#open.set(entity.number, change)
    this.#changes.push(change)
    for (const turn of turns) {
      const standing = this.#changing(turn.entity)
      standing.stage = 'judged'
      standing.price = turn.price
      standing.assignable = turn.assignable
    }
    for (const { advertiser } of trades) this.#changing(advertiser).trades++
    for (const { mediator, assigned } of forwarding) {
      const standing = this.#changing(mediator)
      standing.trades = assigned
      standing.steps++
    }
    for (const gone of expired) this.#changing(gone).stage = 'expired'
    if (number % SUMMARY_EVERY === 0) this.#summarise(number)
  }

  #changing({ number }: Entity): Standing {
    const change = this.#open.get(number)!
    if (!change.isListed) {
      change.before = { ...change.after }
      change.isListed = true
      this.#changes.push(change)
    }
    return change.after
  }

  #summarise(arrival: number): void {
    this.summaries.push(advanceSummary(this.summaries.at(-1) ?? emptySummary(this.pivot), arrival, this.#changes))
    for (const change of this.#changes) {
      const { stage, assignable, trades } = change.after
      change.isListed = false
      if (stage !== 'sealed' && (stage !== 'judged' || trades === assignable)) this.#open.delete(change.entity.number)
    }
    this.#changes = []
  }
}
