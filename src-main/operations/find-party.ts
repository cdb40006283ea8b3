import { OpmError } from '#shared/errors'
import type { Role } from '#shared/market'
import type { PartyRef } from '#shared/views/tables'
import { findParticipant } from '../session/participants/roster'
import type { SessionFile } from '../session/store/session-file'

export interface PartyName {
  role: Role
  id: string
  user?: string
}

export function findParty(file: SessionFile, party: PartyRef | PartyName): PartyRef {
  if (!('id' in party)) return party
  const { role, id, user } = party
  const entity = findParticipant(file, party)
  if (entity === undefined) throw new OpmError('input', `The session has no ${role} named ${JSON.stringify(id)}.`)
  if (user === undefined) return { entity }
  const position = file.value<number>('SELECT position FROM users WHERE mediator = ? AND id = ?', entity, user)
  if (position !== undefined) return { entity, position }
  throw new OpmError('input', `${JSON.stringify(id)} has no user named ${JSON.stringify(user)}.`)
}
