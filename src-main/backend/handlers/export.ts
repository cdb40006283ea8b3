import type { exportEndpoints } from '#shared/api/export'
import type { Handlers } from '../context'

export const exportHandlers: Handlers<keyof typeof exportEndpoints> = {
  'export.report'({ session, destination, format, table, participant: party }, { sessionList, files, workers, job }) {
    const { path: to, name, temporary } = files.resolve(destination, 'write')
    const request = { from: sessionList.pathOf(session), to, shownAs: temporary ? name : to, format, table, party }
    return workers.run('export', 'exportSession', request, job)
  },
}
