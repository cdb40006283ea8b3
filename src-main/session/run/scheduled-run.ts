import { OpmError } from '#shared/errors'
import type { Amount } from '#shared/money'
import type { Settings } from '#shared/settings'
import type { Arrival } from '../../engine/events'
import type { Entity } from '../../engine/order'
import { Run, type RunBasis } from '../../engine/run'
import { arrivalComparer, arrivalOrder } from '../../engine/schedule'
import { largestWhere } from '../../engine/search'
import { CURVES_KEPT_FROM_ARRIVAL, sampleCurves } from '../charts/cache/curves'
import { Tally } from '../charts/cache/tally'

/** The number of the first participant of each group that joined late. A group arrives after all who joined earlier. */
type LateGroups = readonly number[]

const byGroup = (lateGroups: LateGroups): ((a: Entity, b: Entity) => number) => {
  const groupOf = ({ number }: Entity): number =>
    largestWhere(lateGroups.length, (group) => lateGroups[group - 1]! <= number)
  return (a, b) => groupOf(a) - groupOf(b)
}

/** A session's run, which also knows who has yet to arrive, and keeps up what the charts will need. */
export class ScheduledRun extends Run {
  readonly tally: Tally
  /** The supply and demand of each posting, as the cache stores them. */
  readonly curves: Map<number, string>
  /** Those who have not arrived, indexed by their number. */
  readonly #pending: (Entity | undefined)[] = []
  readonly #schedule: Entity[]
  readonly #settings: Settings
  #cursor = 0

  constructor(entities: readonly Entity[], basis: RunBasis, pivot: Amount, lateGroups: LateGroups = []) {
    const curves = new Map<number, string>()
    super(basis, (price, lists) => {
      if (price.arrival < CURVES_KEPT_FROM_ARRIVAL) return
      curves.set(price.posting, JSON.stringify(sampleCurves(lists(), price)))
    })
    this.curves = curves
    this.tally = new Tally(pivot)
    this.#settings = basis.settings
    this.#schedule = arrivalOrder(entities, basis.settings)
    // The sort is stable, so each group keeps its drawn order.
    if (lateGroups.length > 0) this.#schedule.sort(byGroup(lateGroups))
    for (const entity of entities) this.#pending[entity.number] = entity
  }

  /** The entity that is due to arrive. */
  next(): Entity | undefined {
    while (this.#cursor < this.#schedule.length && !this.#pending[this.#schedule[this.#cursor]!.number]) this.#cursor++
    return this.#schedule[this.#cursor]
  }

  letIn(number: number): Arrival {
    const entity = this.#pending[number]
    if (!entity) throw new OpmError('state', 'That participant has already arrived, or is not in this session.')
    this.#pending[number] = undefined
    const arrival = this.arrive(entity)
    this.tally.note(arrival)
    return arrival
  }

  /** Changes who is still to come. The machine has seen none of them, so nothing is replayed. */
  reschedule(removed: readonly Entity[], added: readonly Entity[], lateGroups: LateGroups): void {
    const schedule = this.#schedule
    for (const entity of removed) {
      this.#pending[entity.number] = undefined
      schedule.splice(schedule.indexOf(entity, this.#cursor), 1)
    }
    const [compareGroups, compareTurns] = [byGroup(lateGroups), arrivalComparer(this.#settings)]
    for (const entity of added) {
      const comesFirst = (other: Entity): boolean => (compareGroups(other, entity) || compareTurns(other, entity)) < 0
      const ahead = largestWhere(schedule.length - this.#cursor, (count) =>
        comesFirst(schedule[this.#cursor + count - 1]!),
      )
      schedule.splice(this.#cursor + ahead, 0, entity)
      this.#pending[entity.number] = entity
    }
  }
}
