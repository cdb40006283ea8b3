import { OpmError } from '#shared/errors'
import type { Role } from '#shared/market'
import type { PartyRef } from '#shared/views/tables'
import { readReports } from '../../session/reports'
import { withSessionFile } from '../../session/session-file'

export function findParticipant(path: string, role: Role, id: string, user?: string): Promise<PartyRef> {
  return withSessionFile(path, (file) => {
    const [found] = readReports(file, 'e.id = ? AND e.role = ?', id, role)
    if (!found) throw new OpmError('input', `The session has no ${role} named ${JSON.stringify(id)}.`)
    if (user === undefined) return { entity: found.number }
    const position = found.report.role === 'mediator' ? found.report.userIds.indexOf(user) : -1
    if (position < 0) throw new OpmError('input', `${JSON.stringify(id)} has no user named ${JSON.stringify(user)}.`)
    return { entity: found.number, position }
  })
}
