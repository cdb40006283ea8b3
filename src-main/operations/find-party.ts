import { OpmError } from '#shared/errors'
import type { Role } from '#shared/market'
import type { PartyRef } from '#shared/views/tables'
import { readReports } from '../session/store/reports'
import type { SessionFile } from '../session/store/session-file'

export interface PartyName {
  role: Role
  id: string
  user?: string
}

export function findParty(file: SessionFile, party: PartyRef | PartyName): PartyRef {
  if (!('id' in party)) return party
  const { role, id, user } = party
  const [found] = readReports(file, 'e.id = ? AND e.role = ?', id, role)
  if (!found) throw new OpmError('input', `The session has no ${role} named ${JSON.stringify(id)}.`)
  if (user === undefined) return { entity: found.number }
  const position = found.report.role === 'mediator' ? found.report.userIds.indexOf(user) : -1
  if (position < 0) throw new OpmError('input', `${JSON.stringify(id)} has no user named ${JSON.stringify(user)}.`)
  return { entity: found.number, position }
}
