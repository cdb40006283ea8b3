import { OpmError } from '#shared/errors'
import type { Settings } from '#shared/settings'
import type { Arrival, Mechanism } from '../engine/events'
import type { Entity } from '../engine/order'
import { createMechanism } from '../engine/run'
import { arrivalClock, arrivalOrder, observationEnd, observedCount } from '../engine/schedule'

/** t, or null in a live time window, where earlier reports may be typed in until a later one arrives. */
export function knownObservedCount(entities: readonly Entity[], settings: Settings): number | null {
  const { live, window, r } = settings
  return live && window !== null && r !== null ? null : observedCount(entities, settings)
}

/** Whether an entity's arrival ends an observation phase whose length is not known yet. */
export function endsObservation({ seed, window, r }: Settings, observed: number | null): (entity: Entity) => boolean {
  if (observed !== null) return () => false
  const timeOf = arrivalClock(seed, window!)
  const end = observationEnd(window!, r!)
  return ({ report }) => timeOf(report) >= end
}

/** The engine's state for one session: the mechanism, and who has yet to arrive. */
export class Machine {
  readonly mechanism: Mechanism
  arrived = 0
  /** By number; emptied as they arrive. */
  readonly #pending: (Entity | undefined)[] = []
  readonly #schedule: Entity[]
  #cursor = 0

  constructor(entities: readonly Entity[], settings: Settings, observed: number | null) {
    this.mechanism = createMechanism(settings, observed ?? Infinity)
    this.#schedule = arrivalOrder(entities, settings)
    for (const entity of entities) this.#pending[entity.number] = entity
  }

  /** The entity whose turn it is. */
  next(): Entity | undefined {
    while (this.#cursor < this.#schedule.length && !this.#pending[this.#schedule[this.#cursor]!.number]) this.#cursor++
    return this.#schedule[this.#cursor]
  }

  arrive(number: number): Arrival {
    const entity = this.#pending[number]
    if (!entity) throw new OpmError('state', 'That participant has already arrived, or is not in this session.')
    this.#pending[number] = undefined
    this.arrived++
    return this.mechanism.arrive(entity)
  }
}
