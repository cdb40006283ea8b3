import type { ImportParams } from '#shared/api/import'
import { describeProblem } from '#shared/errors'
import { describeAdded } from '#shared/words/latecomers'
import type { Job } from '../ui/use-job'
import { useFeedback } from '../ui/feedback-store'
import { useSession } from '../sessions/session-store'

const asSentence = (text: string): string => `${text.charAt(0).toUpperCase()}${text.slice(1)}.`

/** Adds an import to the open session, after a question if it fits only with a warning. False if that is turned down. */
export async function addLatecomers(job: Job, params: ImportParams): Promise<boolean> {
  const [session, feedback] = [useSession(), useFeedback()]
  const request = { ...params, session: session.id! }
  let outcome = await job.run('import.add', { ...request, unlessWarned: true })
  if (outcome.warnings.length > 0) {
    const message = outcome.warnings.map((warning) => asSentence(describeProblem(warning))).join(' ')
    if (!(await feedback.confirm({ title: 'Add them like this?', message, action: 'Add them' }))) return false
    outcome = await job.run('import.add', request)
  }
  session.scrubbedTo = null
  feedback.dismissErrors()
  feedback.showSuccess(describeAdded(outcome))
  return true
}
