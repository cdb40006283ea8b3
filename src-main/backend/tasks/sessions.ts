import { statSync } from 'node:fs'
import { basename, join, resolve } from 'node:path'
import type { BackupMetadata } from 'better-sqlite3'
import { OpmError, toFailure } from '#shared/errors'
import type { OnProgress } from '#shared/progress'
import type { SessionListing } from '#shared/views/overview'
import type { Verification } from '#shared/views/verification'
import { errorCode, explainFileError } from '../../files/file-errors'
import { type NewSession, createSession } from '../../session/create'
import { findDamage } from '../../session/database'
import { readOverview } from '../../session/queries/overview'
import { readMarket } from '../../session/reports'
import { withSessionFile } from '../../session/session-file'
import { verifySession } from '../../session/verify/verify'

const PAGES_A_STEP = 2000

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
  const { name, source, currency, request, tuning, market } = await withSessionFile(from, (file) =>
    readMarket(file, (properties) => properties, onProgress),
  )
  createSession(to, { name: `${name.slice(0, 190)} (copy)`, source, currency, request, tuning, market }, onProgress)
}

/** Through SQLite, so that the copy is whole even while the original is being written. */
export async function copy({ from, to }: { from: string; to: string }, onProgress: OnProgress): Promise<void> {
  await withSessionFile(from, async ({ database }) => {
    const progress = ({ totalPages, remainingPages }: BackupMetadata): number => {
      onProgress({ label: 'Copying', done: totalPages - remainingPages, total: totalPages })
      return PAGES_A_STEP
    }
    // Holds a read lock until the file closes. Without it, each commit of a running market would restart the copy.
    database.exec('BEGIN; SELECT 1 FROM properties')
    await database.backup(resolve(to), { progress }).catch((error) => {
      throw /^SQLITE_(FULL|IOERR|CANTOPEN|READONLY)/.test(errorCode(error)) ? explainFileError(error, to) : error
    })
  })
}

/** Checks a copy, so that the market can run on meanwhile. The caller removes the folder `scratch`. */
export async function verify(
  { from, scratch }: { from: string; scratch: string },
  onProgress: OnProgress,
): Promise<Verification> {
  const snapshot = join(scratch, basename(from))
  await copy({ from, to: snapshot }, onProgress)
  return withSessionFile(snapshot, (file) => verifySession(file, onProgress))
}
