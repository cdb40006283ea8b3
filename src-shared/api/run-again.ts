import { z } from 'zod'
import { amountText } from '../settings'
import { CHANGES, type Comparison } from '../views/comparison'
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

export const runAgainEndpoints = {
  /** A new draft with the session's settings and a fresh seed, and with its reports unless they are `updated`. */
  'sessions.runAgain': returns<Created>()(choices.extend({ session: sessionId, updated: importRequest.optional() })),
  /** The session that this one runs again, if it is still in the list. */
  'sessions.previous': returns<string | null>()(inSession),
  'sessions.compare': returns<Comparison>()(
    z.object({
      first: sessionId,
      second: sessionId,
      change: z.enum(CHANGES).optional(),
      search: z.string().max(200).optional(),
      offset: z.int().min(0).default(0),
      limit: z.int().min(0).max(500),
    }),
  ),
}
