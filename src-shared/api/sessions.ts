import { z } from 'zod'
import type { Progress } from '../progress'
import type { SessionListing } from '../views/overview'
import type { Verification } from '../views/verification'
import { fileToken, inSession, returns } from './fields'

export interface Created {
  session: string
}

const job = z.object({ job: z.uuid() })

export const sessionEndpoints = {
  'sessions.list': returns<SessionListing[]>()(z.object({})),
  /** A live market, or else a list to type in. */
  'sessions.createEmpty': returns<Created>()(z.object({ live: z.boolean().default(true) })),
  /** A new draft with the same participants and settings, the seed included. */
  'sessions.duplicate': returns<Created>()(inSession),
  'sessions.open': returns<Created>()(z.object({ file: fileToken })),
  'sessions.saveCopy': returns<null>()(inSession.extend({ destination: fileToken })),
  'sessions.verify': returns<Verification>()(inSession),
  'sessions.delete': returns<null>()(inSession),
  /** Undoes `sessions.delete`, for as long as the back end runs. */
  'sessions.restore': returns<null>()(inSession),
  'jobs.progress': returns<Progress | null>()(job),
  'jobs.cancel': returns<null>()(job),
  'app.saveChart': returns<null>()(z.object({ destination: fileToken, svg: z.string().startsWith('<svg') })),
  'app.about': returns<{ version: string; library: string; log: string }>()(z.object({})),
}
