import type { Liar } from '#shared/lab/misreport'
import { nameSearch } from '#shared/names'
import type { Entity } from '../engine/order'
import type { RunPlan } from '../engine/run'
import { play } from './play'
import { nameLiar } from './fixed-run'

const MOST_LIARS = 50

/** Those whose name holds `search`. Who trades comes first, since the curve of anyone else says little. */
export function findLiars(plan: RunPlan, role: Liar['role'], search: string): Liar[] {
  const matches = nameSearch(search)
  const found = new Map<string, Liar>()
  const consider = (entity: Entity, position?: number): void => {
    if (found.size === MOST_LIARS) return
    const liar = nameLiar(entity, position)
    if (liar.role === role && matches(liar.name)) found.set(`${entity.number}/${position}`, liar)
  }
  play(plan, {
    onTrade: ({ advertiser, mediator, user }) =>
      consider(role === 'advertiser' ? advertiser : mediator, role === 'user' ? user : undefined),
    onArrival: () => (found.size === MOST_LIARS ? 'enough' : undefined),
  })
  for (const entity of plan.entities) {
    if (role !== 'user') consider(entity)
    else if (entity.report.role === 'mediator') entity.report.costs.forEach((_, position) => consider(entity, position))
  }
  return [...found.values()]
}
