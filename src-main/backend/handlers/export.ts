import type { exportEndpoints } from '#shared/api/export'
import type { Handlers } from '../context'

export const exportHandlers: Handlers<keyof typeof exportEndpoints> = {
  'export.report'({ session, destination, format, table, participant: party }, { sessionList, files, workers, job }) {
    const { path: to, name, temporary } = files.resolve(destination, 'write')
    const request = { from: sessionList.pathOf(session), to, shownAs: temporary ? name : to, format, table, party }
    return workers.run('export', 'exportSession', { ...request, workerFile: workers.workerFile }, job)
  },

  'export.statements'({ session, destination, format }, { sessionList, files, workers, job }) {
    const { path: to, name, temporary } = files.resolve(destination, 'write')
    const request = { from: sessionList.pathOf(session), to, shownAs: temporary ? name : to, format }
    return workers.run('export', 'exportStatements', { ...request, into: 'archive' }, job)
  },

  'export.checkPdf': ({ session, participant: party }, { sessionList, workers, job }) =>
    workers.run('export', 'checkPdfNames', { from: sessionList.pathOf(session), party }, job),
}
