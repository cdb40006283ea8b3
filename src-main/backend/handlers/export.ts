import { exportEndpoints } from '#shared/api/export'
import type { BackendContext, Handlers } from '../context'

/** A download is written under a name that the operator has never seen. */
export function destinationOf(token: string, { files }: BackendContext): { to: string; shownAs: string } {
  const { path, name, temporary } = files.resolve(token, 'write')
  return { to: path, shownAs: temporary ? name : path }
}

export const exportHandlers: Handlers<keyof typeof exportEndpoints> = {
  'export.report'({ session, destination, participant: party, ...options }, context) {
    const { sessionList, workers, job } = context
    const request = { ...options, ...destinationOf(destination, context), from: sessionList.pathOf(session), party }
    return workers.run('export', 'exportSession', { ...request, workerFile: workers.workerFile }, job)
  },

  'export.statements'({ session, destination, ...options }, context) {
    const request = { ...options, ...destinationOf(destination, context), from: context.sessionList.pathOf(session) }
    return context.workers.run('export', 'exportStatements', { ...request, into: 'archive' }, context.job)
  },

  'export.checkLists': ({ session, participant: party, lists }, { sessionList, workers, job }) =>
    workers.run('export', 'checkLongLists', { from: sessionList.pathOf(session), party, lists }, job),

  'export.checkPdf': ({ session, participant: party }, { sessionList, workers, job }) =>
    workers.run('export', 'checkPdfNames', { from: sessionList.pathOf(session), party }, job),
}
