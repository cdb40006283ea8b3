import type { Entity } from './order'

const AT_ONCE = 64
const sink = new Float64Array(1)

/**
 * Changes nothing but speed. Arrivals lie all over the memory, and a run waits for each in turn. Touched in a tight loop,
 * the next few are fetched side by side.
 */
export function prefetch(entities: readonly Entity[], next: number): void {
  if (next % AT_ONCE !== 0) return
  const end = Math.min(entities.length, next + AT_ONCE)
  let sum = 0
  // Asking for the role would make the processor guess, and lose what it had begun to fetch.
  for (let index = next; index < end; index++)
    sum += Array.isArray(entities[index]!.report) ? 0 : entities[index]!.rankDraw
  for (let index = next; index < end; index++) {
    const { report } = entities[index]!
    if (report.role === 'mediator' && report.costs.length > 0) sum += report.costs[0]!
  }
  sink[0] = sum
}
