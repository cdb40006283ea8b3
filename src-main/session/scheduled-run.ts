import { OpmError } from '#shared/errors'
import type { Arrival } from '../engine/events'
import type { Entity } from '../engine/order'
import { Run, type RunBasis } from '../engine/run'
import { arrivalOrder } from '../engine/schedule'
import { largestWhere } from '../engine/search'

/** A session's run, which also knows who has yet to arrive. */
export class ScheduledRun extends Run {
  /** By number; emptied as they arrive. */
  readonly #pending: (Entity | undefined)[] = []
  readonly #schedule: Entity[]
  #cursor = 0

  /** Each of `lateGroups` is the number from which entities arrive after all those with lower numbers. */
  constructor(entities: readonly Entity[], basis: RunBasis, lateGroups: readonly number[] = []) {
    super(basis)
    this.#schedule = arrivalOrder(entities, basis.settings)
    if (lateGroups.length > 0) {
      const groupOf = ({ number }: Entity): number =>
        largestWhere(lateGroups.length, (group) => lateGroups[group - 1]! <= number)
      // The sort is stable, so each group keeps its drawn order.
      this.#schedule.sort((a, b) => groupOf(a) - groupOf(b))
    }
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
    return this.arrive(entity)
  }
}
