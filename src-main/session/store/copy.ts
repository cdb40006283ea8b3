// A reader keeps every writer from committing, so long reads work on a copy.
import { rm } from 'node:fs/promises'
import { basename, join, resolve } from 'node:path'
import type { BackupMetadata } from 'better-sqlite3'
import { OpmError } from '#shared/errors'
import type { OnProgress } from '#shared/progress'
import { errorCode, explainFileError } from '../../files/file-errors'
import { removePart } from '../../files/part-files'
import { makePrivateFolder, sweepPrivateFolders } from '../../files/private-folders'
import type { SessionFile } from './session-file'
import { withSessionFile } from './with-session'

const PAGES_A_STEP = 2000
const MOST_RESTARTS = 2

/** Copies through SQLite, so that the copy is whole even while the original is being written. */
export function copySession(from: string, to: string, onProgress: OnProgress): Promise<void> {
  return withSessionFile(from, async ({ database }) => {
    let [copied, restarts] = [-1, 0]
    const progress = ({ totalPages, remainingPages }: BackupMetadata): number => {
      const done = totalPages - remainingPages
      // Each commit restarts the copy. If a market runs without a pause, a read lock holds it up until the copy is done.
      if (done <= copied && ++restarts === MOST_RESTARTS) database.exec('BEGIN; SELECT 1 FROM properties')
      copied = done
      onProgress({ label: 'Copying', done, total: totalPages })
      return PAGES_A_STEP
    }
    const { totalPages } = await database.backup(resolve(to), { progress }).catch((error) => {
      throw /^SQLITE_(FULL|IOERR|CANTOPEN|READONLY)/.test(errorCode(error)) ? explainFileError(error, to) : error
    })
    // The driver takes a copy that could not even start for a finished one.
    if (totalPages === 0) throw new OpmError('file', `Cannot use ${from}: another program is writing to it. Try again.`)
  })
}

/** `use` sees one moment of the session, while its market runs on. `onOpen` is called while the copy still has a path. */
export async function withSnapshot<Value>(
  path: string,
  onProgress: OnProgress,
  use: (file: SessionFile) => Value | Promise<Value>,
  onOpen?: (file: SessionFile) => Promise<void>,
): Promise<Value> {
  await sweepPrivateFolders()
  const folder = makePrivateFolder()
  const snapshot = join(folder, basename(path))
  try {
    await copySession(path, snapshot, onProgress)
    return await withSessionFile(snapshot, async (file) => {
      file.stopWatching()
      await onOpen?.(file)
      // Outside Windows an open file can be deleted and still be read, so not even a kill leaves the copy behind.
      if (process.platform !== 'win32') await rm(folder, { recursive: true })
      return use(file)
    })
  } catch (error) {
    if (error instanceof Error) error.message = error.message.replace(`${snapshot}: it`, () => `${path}: it`)
    throw error
  } finally {
    await removePart(folder)
  }
}
