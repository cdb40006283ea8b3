// Participants and users by name.
import type { Role } from '#shared/market'
import { type Amount, toMoney } from '#shared/money'
import type { Party, Reporter, Unit } from '#shared/views/story'
import type { SessionFile } from '../store/session-file'

/** How many of a group a sentence names. */
export const NAMED = 3
const MOST_COSTS_LISTED = 6

export function readParty(file: SessionFile, entity: number): Party {
  return file.get<Party>('SELECT entity, role, id FROM entities WHERE entity = ?', entity)!
}

/** The columns of a `Party`, for the user `u`. */
export const USER_PARTY = "u.mediator AS entity, u.position, 'user' AS role, u.id"

export function readReporter(file: SessionFile, entity: number): Reporter {
  const { value, ...who } = file.get<{ entity: number; role: Role; id: string; size: number; value: Amount | null }>(
    'SELECT entity, role, id, size, value FROM entities WHERE entity = ?',
    entity,
  )!
  const costs = 'SELECT cost FROM users WHERE mediator = ? ORDER BY cost'
  const amounts = value !== null ? [value] : who.size <= MOST_COSTS_LISTED ? file.values<Amount>(costs, entity) : []
  return { ...who, amounts: amounts.map(toMoney) }
}

/** An opening price has no entity, or the number 0. */
export function readUnit(file: SessionFile, amount: Amount, entity?: number | null, position?: number | null): Unit {
  const user = file.get<Party>(
    `SELECT ${USER_PARTY} FROM users u WHERE mediator = ? AND position = ?`,
    entity,
    position,
  )
  return { amount: toMoney(amount), owner: entity ? readParty(file, entity) : null, user: user ?? null }
}
