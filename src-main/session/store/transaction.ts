// One write to a session that other programs can reach. The connection never writes pages out early (see
// `openDatabase`), so the file is untouched until the commit, and giving up before then is always safe.
import { rmSync } from 'node:fs'
import type { Database } from 'better-sqlite3'
import { OpmError } from '#shared/errors'
import type { OnProgress } from '#shared/progress'
import { errorCode } from '../../files/file-errors'
import { type FileState, fileState } from '../../files/file-state'
import { markCommit } from '../../files/foreign-journal'
import { bytesDue } from './formats/checks'
import { beginUpgrade } from './upgrade'

const WAIT_STEP_MS = 200

export function goneOrReplaced(path: string): OpmError {
  const what = fileState(path) ? 'changed or replaced by another program' : 'moved or deleted'
  return new OpmError('file', `Cannot use ${path}: it was ${what} during the work, which has stopped.`)
}

/** A commit must wait for readers: for a few seconds at most, or with `onProgress` until that cancels it. */
function commit(database: Database, checkFile: () => void, onProgress?: OnProgress): void {
  const patience = database.pragma('busy_timeout', { simple: true }) as number
  const givesUpAt = onProgress ? Infinity : performance.now() + patience
  database.pragma(`busy_timeout = ${Math.min(patience, WAIT_STEP_MS)}`)
  try {
    while (database.inTransaction) {
      checkFile()
      try {
        database.exec('COMMIT')
      } catch (error) {
        if (errorCode(error) !== 'SQLITE_BUSY' || !database.inTransaction || performance.now() > givesUpAt) throw error
        onProgress?.({ label: 'Waiting for a program that is reading the session', done: 0, total: 0 })
      }
    }
  } finally {
    database.pragma(`busy_timeout = ${patience}`)
  }
}

/** SQLite gives another number once it has seen a header that this connection did not write. */
const dataVersion = (database: Database): unknown => database.pragma('data_version', { simple: true })

/**
 * The file as our commit left it, or null if another program has written to it since. A commit waits for the disk
 * before and after it writes its pages, and a copy can land in either wait.
 */
function stateAfterCommit(database: Database, locked: FileState, version: unknown): FileState | null {
  const state = fileState(database.name)
  if (state?.identity !== locked.identity) throw goneOrReplaced(database.name)
  let due: number | null
  try {
    due = bytesDue(database)
    if (dataVersion(database) !== version) return null
  } catch {
    // The file is locked or half copied. The next opening will tell which.
    return null
  }
  if (due === null || state.bytes === due || state.bytes === locked.bytes) return state
  const what = 'another file was copied over it while a change was being saved'
  throw new OpmError('file', `Cannot use ${database.name}: ${what}, so it may hold parts of both. Copy it there again.`)
}

/**
 * Makes and commits a change, for a connection that holds the write lock. `state` is the file as the commit left it,
 * or null if no row changed, or if the file is already another's work and must be read anew.
 */
export function commitChange<Value>(
  { database, isOlder }: { database: Database; isOlder: boolean },
  change: () => Value,
  onProgress?: OnProgress,
): { value: Value; state: FileState | null } {
  const path = database.name
  const locked = fileState(path)
  // A copy or a deletion pays no heed to SQLite's lock, and our pages would ruin whatever lies there now.
  const checkFile = (): void => {
    if (!locked || fileState(path)?.content !== locked.content) throw goneOrReplaced(path)
  }
  let backup: string | undefined
  try {
    if (!isOlder) markCommit(database)
    const saveBackup = isOlder ? beginUpgrade(database) : null
    const rowsChanged = database.prepare<[], number>('SELECT total_changes()').pluck()
    const before = rowsChanged.get()
    const value = change()
    if (rowsChanged.get() === before) return { value, state: null }
    backup = saveBackup?.()
    const version = dataVersion(database)
    commit(database, checkFile, onProgress)
    backup = undefined
    return { value, state: stateAfterCommit(database, locked!, version) }
  } catch (error) {
    if (backup) rmSync(backup, { force: true })
    // Pages of a foreign file make SQLite fail in all sorts of ways, none of which is the cause.
    if (database.inTransaction) checkFile()
    throw error
  } finally {
    if (database.inTransaction) database.exec('ROLLBACK')
  }
}
