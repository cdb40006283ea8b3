import { z } from 'zod'
import { LIMITS } from '../limits'

/** An API method: the schema that its arguments must meet, and the type of its result. */
export interface Endpoint<Params extends z.ZodType, Result> {
  params: Params
  /** Never set; it only carries the type. */
  result?: Result
}

/** `returns<Overview>()(z.object({…}))`: two calls, so that the result is named and the schema inferred. */
export function returns<Result>(): <Params extends z.ZodType>(params: Params) => Endpoint<Params, Result> {
  return (params) => ({ params })
}

/** A file that the operator chose. The renderer holds this token, never a path that it could forge. */
export interface ChosenFile {
  token: string
  name: string
}

export const fileToken = z.uuid()
export const sessionId = z.string().regex(/^[0-9a-f]{16}$/)
export const arrivalNumber = z.int().min(0).max(LIMITS.entities)
export const since = z.union([arrivalNumber, z.literal('last')]).optional()
export const entityNumber = z.int().min(1)
export const partyRef = z.object({ entity: entityNumber, position: z.int().min(0).optional() })
export const sessionName = z
  .string()
  .trim()
  .refine((name) => name.length > 0 && name.length <= 200, { error: 'A name needs 1 to 200 characters.' })

export const inSession = z.object({ session: sessionId })
/** Views show the session as it stood after arrival `at`. */
export const atMoment = inSession.extend({ at: arrivalNumber })
