import type { runAgainEndpoints } from '#shared/api/run-again'
import { addSession } from '../add-session'
import type { Handlers } from '../context'
import { idOfPath } from '../session-list'
import { AFTER_PREVIEW, nameAfterFiles, toRequest } from './import'
import { marketHandlers } from './market'

export const runAgainHandlers: Handlers<keyof typeof runAgainEndpoints> = {
  async 'sessions.runAgain'({ session, updated, ...choices }, context) {
    const { sessionList, workers, job } = context
    const request = updated && toRequest(updated, context)
    const name = request
      ? nameAfterFiles(request)
      : (await marketHandlers['market.overview']({ session }, context)).name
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
    return workers.run('compare', 'compare', args, job, { recalls: 'comparison', keeps: 'comparison' })
  },
}
