import type { Amount } from '#shared/money'
import type { Arrival } from '../../../engine/events'
import type { Entity } from '../../../engine/order'
import type { Change } from './leaders'
import { SUMMARY_EVERY, type Summary, advanceSummary, emptySummary } from './summary'

type Standing = Change['after']
/** `isListed` while it is among the changes since the last summary. */
type Followed = Change & { isListed: boolean }

const canChange = ({ stage, assignable, trades }: Standing): boolean =>
  stage === 'sealed' || (stage === 'judged' && trades < assignable)

/** Makes the summaries from the engine's events, which is far quicker than reading them back from the ledger. */
export class Tally {
  readonly summaries: Summary[] = []
  /** By entity. Most are done with at their own arrival, and never come here. */
  readonly #open = new Map<number, Followed>()
  #changes: Followed[] = []

  constructor(readonly pivot: Amount) {}

  note({ number, entity, observed, turns, trades, forwarding, expired }: Arrival): void {
    const own: Standing = { stage: observed ? 'observed' : 'sealed', price: null, assignable: 0, trades: 0, steps: 0 }
    const standingOf = (other: Entity): Standing => (other === entity ? own : this.#changing(other))
    for (const turn of turns) {
      const standing = standingOf(turn.entity)
      standing.stage = 'judged'
      standing.price = turn.price
      standing.assignable = turn.assignable
    }
    for (const { advertiser } of trades) standingOf(advertiser).trades++
    for (const { mediator, assigned } of forwarding) {
      const standing = standingOf(mediator)
      standing.trades = assigned
      standing.steps++
    }
    for (const gone of expired) standingOf(gone).stage = 'expired'

    const change = { entity, before: null, after: own, isListed: true }
    this.#changes.push(change)
    if (canChange(own)) this.#open.set(entity.number, change)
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
      change.isListed = false
      if (!canChange(change.after)) this.#open.delete(change.entity.number)
    }
    this.#changes = []
  }
}
