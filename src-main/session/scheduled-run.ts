import { OpmError } from '#shared/errors'
import type { Arrival } from '../engine/events'
import type { Entity } from '../engine/order'
import { Run, type RunBasis } from '../engine/run'
import { arrivalOrder } from '../engine/schedule'

/** A session's run, which also knows who has yet to arrive. */
export class ScheduledRun extends Run {
  /** By number; emptied as they arrive. */
  readonly #pending: (Entity | undefined)[] = []
  readonly #schedule: Entity[]
  #cursor = 0

  constructor(entities: readonly Entity[], basis: RunBasis) {
    super(basis)
    this.#schedule = arrivalOrder(entities, basis.settings)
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
