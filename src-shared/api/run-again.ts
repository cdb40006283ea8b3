import { z } from 'zod'
import type { Problem } from '../errors'
import { LIMITS } from '../limits'
import { ROLES } from '../market'
import { reportFormSchema } from '../report-form'
import { amountText } from '../settings'
import { CHANGES, type Comparison } from '../views/comparison'
import type { Correction } from '../views/correction'
import type { Appearance, Season } from '../views/season'
import { type Exported, outputFields } from './export'
import { inSession, returns, sessionId } from './fields'
import { importRequest } from './import'
import type { Created } from './sessions'

const choices = z.object({
  keepSeed: z.boolean().optional(),
  /** Replaces the session's own. */
  openingPrice: amountText('The opening price').optional(),
  /** For a live market: it starts without reports again. */
  staysLive: z.boolean().optional(),
})
export type RunAgainChoices = z.output<typeof choices>

const participant = z.object({ role: z.enum(ROLES), id: z.string().max(LIMITS.idLength) })
const correction = inSession.extend({
  /** The right reports, as files or as one that was typed. */
  files: importRequest.optional(),
  report: reportFormSchema.optional(),
  remove: z.array(participant).max(1000).optional(),
})
const page = {
  search: z.string().max(200).optional(),
  offset: z.int().min(0).default(0),
  limit: z.int().min(0).max(500),
}
const season = z.object({ sessions: z.array(sessionId).min(1).max(1000) })

export const runAgainEndpoints = {
  /** What a correction would change. Nothing is kept. */
  'sessions.tryCorrection': returns<Correction & { warnings: Problem[] }>()(correction),
  'sessions.correct': returns<Created>()(correction),
  'sessions.summarize': returns<Season>()(season.extend(page)),
  'sessions.history': returns<Appearance[]>()(season.extend(participant.shape)),
  'sessions.exportSummary': returns<Exported>()(season.extend(outputFields)),
  'sessions.exportComparison': returns<Exported>()(z.object({ first: sessionId, second: sessionId, ...outputFields })),
  /** A new draft with the session's settings and a fresh seed, and with its reports unless they are `updated`. */
  'sessions.runAgain': returns<Created>()(choices.extend({ session: sessionId, updated: importRequest.optional() })),
  /** The session that this one runs again, if it is still in the list. */
  'sessions.previous': returns<string | null>()(inSession),
  'sessions.compare': returns<Comparison>()(
    z.object({
      first: sessionId,
      second: sessionId,
      change: z.enum(CHANGES).optional(),
      ...page,
    }),
  ),
}
