// What a correction changes, and what it remembers of the session before it.
import { z } from 'zod'
import type { Role } from '../market'
import type { Money } from '../money'
import type { Replacements } from './replacements'

export interface ChangedAmount {
  role: Role | 'user'
  /** A user's is `u1 of Gate`. */
  name: string
  before: Money
  after: Money
  difference: Money
}

interface Figures {
  trades: number
  surplus: Money
}

export interface Correction {
  arrived: number
  replacements: Replacements
  /** The names of the entries that are taken out. */
  removed: string[]
  totals: { before: Figures; after: Figures }
  /** The largest differences come first, and only the first ones are listed. */
  amounts: { count: number; rows: ChangedAmount[] }
  /** The arrival up to which the earlier amounts were settled, if any were. */
  settledAt: number | null
  /** The most decimals that either session needs. */
  decimals: number
  currency: string
}

const total = z.string().regex(/^\d+(\.\d{1,6})?$/)
const settledSchema = z.object({ at: z.int().min(0), charged: total, paid: total, forwarded: total })
export type Settled = z.output<typeof settledSchema>

/** What a correction stores of the session that it supersedes. */
export const correctsSchema = z.object({
  name: z.string(),
  fingerprint: z.string(),
  /** The identity of every session that it supersedes, the first one first. */
  lineage: z.array(z.string()),
  /** How many had arrived when it was made. */
  arrived: z.int().min(0),
  /** What had been settled under those sessions. */
  settled: settledSchema.nullable(),
})
export type Corrects = z.output<typeof correctsSchema>

type Identified = { createdAt: string; startedAt: string | null; request: { seed: number } }

/** It stays when a started session is renamed, moved or copied. Copies of a draft differ once they have started. */
export const identityOf = ({ createdAt, startedAt, request }: Identified): string =>
  `${createdAt} ${startedAt} ${request.seed}`

/** Two sessions with the same origin are one market: copies of it, or corrections. */
export const originOf = (session: Identified & { corrects: Corrects | null }): string =>
  session.corrects?.lineage[0] ?? identityOf(session)
