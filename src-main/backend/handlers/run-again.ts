import type { ValidParams } from '#shared/api'
import type { runAgainEndpoints } from '#shared/api/run-again'
import { uncorrectedName } from '#shared/words/correction'
import type { CorrectionRequest } from '../../operations/correct'
import { addSession } from '../add-session'
import type { BackendContext, Handlers } from '../context'
import { type SessionList, idOfPath } from '../session-list'
import { destinationOf } from './export'
import { AFTER_PREVIEW, nameAfterFiles, toRequest } from './import'
import { marketHandlers } from './market'

function toCorrection(
  { session, files, ...typed }: ValidParams<'sessions.correct'>,
  context: BackendContext,
): CorrectionRequest {
  return { ...typed, from: context.sessionList.pathOf(session), files: files && toRequest(files, context) }
}

const pathsOf = (sessions: string[], list: SessionList): string[] => sessions.map((id) => list.pathOf(id))

const KEEPS_COMPARISON = { recalls: 'comparison', keeps: 'comparison' } as const

export const runAgainHandlers: Handlers<keyof typeof runAgainEndpoints> = {
  'sessions.tryCorrection': (params, context) =>
    context.workers.run('correct', 'correct', toCorrection(params, context), context.job),

  'sessions.correct': (params, context) =>
    addSession(context, 'corrected', (to) =>
      context.workers.run('correct', 'correct', { ...toCorrection(params, context), to }, context.job),
    ),

  'sessions.summarize': ({ sessions, ...page }, { sessionList, workers, job }) =>
    workers.run('season', 'summarize', { ...page, paths: pathsOf(sessions, sessionList) }, job, KEEPS_COMPARISON),

  'sessions.history': ({ sessions, ...who }, { sessionList, workers, job }) =>
    workers.run('season', 'history', { ...who, paths: pathsOf(sessions, sessionList) }, job, KEEPS_COMPARISON),

  'sessions.exportSummary'({ sessions, destination, ...options }, context) {
    const args = { ...options, ...destinationOf(destination, context), paths: pathsOf(sessions, context.sessionList) }
    return context.workers.run('season', 'exportSeason', args, context.job, KEEPS_COMPARISON)
  },

  'sessions.exportComparison'({ first, second, destination, ...options }, context) {
    const [one, other] = pathsOf([first, second], context.sessionList)
    const args = { ...options, ...destinationOf(destination, context), first: one!, second: other! }
    return context.workers.run('compare', 'exportComparison', args, context.job, KEEPS_COMPARISON)
  },

  async 'sessions.runAgain'({ session, updated, ...choices }, context) {
    const { sessionList, workers, job } = context
    const request = updated && toRequest(updated, context)
    const name = request
      ? nameAfterFiles(request)
      : uncorrectedName((await marketHandlers['market.overview']({ session }, context)).name)
    const args = { ...choices, from: sessionList.pathOf(session), name, updated: request }
    return addSession(context, name, (to) => workers.run('runAgain', 'runAgain', { ...args, to }, job, AFTER_PREVIEW))
  },

  async 'sessions.previous'(params, context) {
    // A session may come from anyone, so the path that it names counts only if the operator has listed that file.
    const { previous } = await marketHandlers['market.overview'](params, context)
    return previous && context.sessionList.paths().includes(previous.path) ? idOfPath(previous.path) : null
  },

  'sessions.compare'({ first, second, ...filter }, { sessionList, workers, job }) {
    const args = { ...filter, first: sessionList.pathOf(first), second: sessionList.pathOf(second) }
    return workers.run('compare', 'compare', args, job, KEEPS_COMPARISON)
  },
}
