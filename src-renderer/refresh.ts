// The one way in which a change reaches the screens: `call` asks again for every answer that the change outdates.
import { createEventHook } from '@vueuse/core'
import type { Method } from '#shared/api'

/**
 * Each query, and the methods that outdate its answer. A query about the open session needs no entry, because its
 * arguments include `session.moment` or the revision, and those change with the overview.
 */
const OUTDATED_BY: Partial<Record<Method, Method[]>> = {
  'market.overview': [
    'market.label',
    'market.configure',
    'market.start',
    'market.advance',
    'market.followClock',
    'market.close',
    'market.markSettled',
    'participants.arrive',
    'participants.change',
    'participants.save',
    'import.add',
  ],
  'market.window': ['market.followClock'],
  'ledger.stretch': ['market.markSettled'],
  'ledger.guarantees': ['sessions.verify'],
  'sessions.list': ['market.label', 'sessions.delete', 'sessions.restore'],
  'studies.list': ['studies.run', 'studies.repeat', 'studies.delete'],
  'mappings.list': ['mappings.save', 'mappings.delete'],
}

/** `call` triggers this, and waits for its listeners. */
export const afterCall = createEventHook<Method>()

export function keepFresh(query: Method, reload: () => Promise<void>): void {
  afterCall.on((called) => OUTDATED_BY[query]?.includes(called) && reload())
}
