// One participant's slots or users, as the marks of its column in the market's picture.
import type { Role } from '#shared/market'
import { type Amount, toMoney } from '#shared/money'
import type { Mark, UnitState } from '#shared/views/market-picture'
import type { Standing as EngineStanding } from '../../engine/standing'
import type { SessionFile } from '../store/session-file'

/** The users of a larger mediator get one mark for each state. */
export const MOST_USERS_APART = 12
const MOST_LISTS_KEPT = 64

export interface Standing extends EngineStanding {
  entity: number
  role: Role
  value: Amount | null
  size: number
}

/** The cheapest users are the assignable ones and trade first, so each state is a stretch of the sorted list. */
function stretches({ stage, price, size, assignable, trades }: Standing): [UnitState, from: number, to: number][] {
  const unassignable = stage === 'observed' || stage === 'sealed' ? stage : price === null ? 'no-price' : 'priced-out'
  const all: [UnitState, number, number][] = [
    ['traded', 0, trades],
    [stage === 'expired' ? 'expired' : 'waiting', trades, assignable],
    [unassignable, assignable, size],
  ]
  return all.filter(([, from, to]) => to > from)
}

const keptCosts = new WeakMap<SessionFile, Map<number, Float64Array>>()

/** A mediator can have 500,000 users and stay in the picture for many arrivals. An arrived report never changes. */
function sortedCosts(file: SessionFile, mediator: number): Float64Array {
  const kept = keptCosts.get(file) ?? new Map<number, Float64Array>()
  keptCosts.set(file, kept)
  if (!kept.has(mediator)) {
    if (kept.size === MOST_LISTS_KEPT) kept.clear()
    const costs = file.value<string>('SELECT json_group_array(cost) FROM users WHERE mediator = ?', mediator)!
    kept.set(mediator, Float64Array.from(JSON.parse(costs) as Amount[]).sort())
  }
  return kept.get(mediator)!
}

export function readMarks(file: SessionFile, standing: Standing): Mark[] {
  const { entity, value, size } = standing
  if (value !== null || size > MOST_USERS_APART) {
    const amountAt = (place: number): string => toMoney(value ?? sortedCosts(file, entity)[place]!)
    return stretches(standing).map(([state, from, to]) => ({
      state,
      count: to - from,
      low: amountAt(from),
      high: amountAt(to - 1),
    }))
  }
  const users = file.all<{ position: number; id: string; cost: Amount }>(
    'SELECT position, id, cost FROM users WHERE mediator = ? ORDER BY cost, position',
    entity,
  )
  return stretches(standing).flatMap(([state, from, to]) =>
    [...Map.groupBy(users.slice(from, to), ({ cost }) => toMoney(cost))].map(([cost, alike]): Mark => {
      const { position, id } = alike[0]!
      return {
        state,
        count: alike.length,
        low: cost,
        high: cost,
        ...(alike.length === 1 && { user: { position, id } }),
      }
    }),
  )
}
