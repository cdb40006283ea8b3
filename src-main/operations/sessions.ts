import { statSync } from 'node:fs'
import { basename } from 'node:path'
import { OpmError, toFailure } from '#shared/errors'
import type { OnProgress } from '#shared/progress'
import type { MarketResult } from '#shared/result'
import { isRealTime } from '#shared/time-window'
import type { Overview, SessionListing } from '#shared/views/overview'
import type { Since } from '#shared/views/stretch'
import type { Verification } from '#shared/views/verification'
import { describeRepeat } from '#shared/words/settlement'
import { readStretch } from '../session/queries/stretch'
import { markSettlement } from '../session/run/settlements'
import { copySession, withSnapshot } from '../session/store/copy'
import { type NewSession, carriedOver, createSession } from '../session/run/create'
import { findDamage } from '../session/store/database'
import { followClock } from '../session/run/live'
import { readOverview } from '../session/queries/overview'
import { readResult } from '../session/queries/result'
import { withOrdered } from '../session/store/orders'
import { readMarket } from '../session/store/reports'
import { SessionRunner } from '../session/run/runner'
import { withSessionFile } from '../session/store/with-session'
import { verifySession } from '../session/verify/verify'

type Description = Pick<SessionListing, 'name' | 'modifiedAt' | 'overview' | 'problem'>

/** A file that cannot be read is described by its problem, and does not spoil the others. */
export async function describe({ paths, everyPage }: { paths: string[]; everyPage?: boolean }): Promise<Description[]> {
  const descriptions: Description[] = []
  for (const path of paths) {
    try {
      const overview = await withSessionFile(path, (file) => {
        const damage = everyPage && findDamage(file.database, 'quick_check')
        if (damage) throw new OpmError('file', `Cannot use ${path}. ${damage}`)
        return file.read(() => readOverview(file))
      })
      descriptions.push({
        name: overview.name,
        modifiedAt: statSync(path).mtime.toISOString(),
        overview,
        problem: null,
      })
    } catch (error) {
      descriptions.push({ name: basename(path), modifiedAt: '', overview: null, problem: toFailure(error).message })
    }
  }
  return descriptions
}

export function create({ path, session }: { path: string; session: NewSession }, onProgress: OnProgress): void {
  createSession(path, session, onProgress)
}

export async function duplicate({ from, to }: { from: string; to: string }, onProgress: OnProgress): Promise<void> {
  const session = await withSessionFile(from, (file) => {
    const read = readMarket(file, carriedOver, onProgress)
    return { ...read, market: read.market.map(withOrdered(file)) }
  })
  createSession(to, { ...session, name: `${session.name.slice(0, 190)} (copy)` }, onProgress)
}

/** A warning if paying this stretch would leave out, or repeat, what the marked settlements have. */
export function doubtStretch({ path, since }: { path: string; since?: Since }): Promise<string | null> {
  return withSessionFile(path, (file) => {
    const { settlements, corrects } = file.properties()
    if (settlements.length === 0 && !corrects?.settled) return null
    const [asked, next] = [since, 'last' as const].map((start) => readStretch(file, Infinity, start))
    if (asked!.isMarked) return describeRepeat(asked!)
    if (asked!.isNext || next!.since === null) return null
    const under = next!.isCarried ? ' before its correction, at other amounts' : ''
    return `This market was settled up to arrival ${next!.since}${under}. "--since last" gives what is still to pay.`
  })
}

export function markSettled({ path, at }: { path: string; at: number }): Promise<void> {
  return withSessionFile(path, (file) => markSettlement(file, at))
}

export function copy({ from, to }: { from: string; to: string }, onProgress: OnProgress): Promise<void> {
  return copySession(from, to, onProgress)
}

/** `fingerprint` is the one on an export, or its beginning. */
export function verify(
  { path, fingerprint }: { path: string; fingerprint?: string },
  onProgress: OnProgress,
): Promise<Verification> {
  return withSnapshot(path, onProgress, (file) => verifySession(file, onProgress, fingerprint))
}

/**
 * Runs those still to come, or until `stopAfter` have arrived in all. By the real clock, it lets in those who are due.
 * `use` gets the result from the same open file, so it cannot be another session's, and the overview from before the run.
 */
export function resume(
  {
    path,
    stopAfter = Infinity,
    use,
  }: { path: string; stopAfter?: number; use(result: MarketResult, before: Overview): Promise<void> },
  whileRunning: (run: (onProgress: OnProgress) => Promise<unknown>) => Promise<unknown>,
): Promise<void> {
  return withSessionFile(path, async (file) => {
    const runner = new SessionRunner(file)
    followClock(runner, Date.now())
    const overview = file.read(() => readOverview(file))
    const { phase, arrived, pending, request } = overview
    const canRun = phase !== 'draft' && phase !== 'finished' && !isRealTime(request)
    const count = canRun ? Math.min(pending, stopAfter - arrived) : 0
    if (count > 0) await whileRunning((onProgress) => runner.advance(arrived, { until: 'count', count }, onProgress))
    file.requireSameSession()
    await use(
      file.read(() => readResult(file)),
      overview,
    )
  })
}

/** The result's long lists can be read only until `use` has finished. */
export function show({ path, use }: { path: string; use(result: MarketResult): Promise<void> }): Promise<void> {
  return withSessionFile(path, (file) => use(file.read(() => readResult(file))))
}
