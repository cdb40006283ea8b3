// The series that follow a session over its arrivals.
import { type Amount, toMoney } from '#shared/money'
import type { History, Rounds, Staircase } from '#shared/views/series'
import { mechanismOf } from '../../engine/mechanisms'
import type { SessionFile } from '../store/session-file'
import { summariesOf } from './cache/reader'
import { PRICE_MET, readPrices, totalsViewAt } from '../queries/moment'
import { spread, thin } from './sampling'

export function readHistory(file: SessionFile, at: number): History {
  const { request, observed } = file.properties()
  const last = Math.min(at, file.arrivedCount())
  const observedUntil = mechanismOf(request).info.observes && observed !== null && observed <= last ? observed : null
  const arrivals = [...new Set([...spread(0, last), observedUntil ?? 0])].sort((a, b) => a - b)
  return { points: arrivals.map((arrival) => ({ arrival, ...totalsViewAt(file, arrival) })), observedUntil }
}

export function readRounds(file: SessionFile, moment: number): Rounds {
  const at = Math.min(moment, file.arrivedCount())
  return { prices: readPrices(file, at), at }
}

export interface Level {
  arrival: number
  assigned: number
  perUser: Amount
}

export function readLevels(file: SessionFile, mediator: number, at: number): Level[] {
  return file.all<Level>(
    'SELECT arrival, assigned, per_user AS perUser FROM forwarding WHERE mediator = ? AND arrival <= ? ORDER BY arrival',
    mediator,
    at,
  )
}

export function readStaircase(file: SessionFile, at: number, chosen?: number): Staircase | null {
  const entity = chosen ?? summariesOf(file).at(Math.min(at, file.arrivedCount())).leaders.busiest[0]?.entity
  const levels = entity === undefined ? [] : readLevels(file, entity, at)
  if (entity === undefined || levels.length === 0) return null
  const { id, price } = file.get<{ id: string; price: Amount }>(
    `SELECT id, ${PRICE_MET} AS price FROM entities JOIN arrivals a USING (entity) WHERE entity = ?`,
    entity,
  )!
  const steps = thin(levels).map((level) => ({ ...level, perUser: toMoney(level.perUser) }))
  return { mediator: { entity, id }, payout: toMoney(price), at, steps }
}
