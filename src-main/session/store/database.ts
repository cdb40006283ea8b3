import { existsSync, statSync } from 'node:fs'
import { basename, resolve } from 'node:path'
import SQLite, { type Database } from 'better-sqlite3'
import { OpmError, toFailure } from '#shared/errors'
import { foldName, nameSortKey } from '#shared/names'
import { whyRefused } from '../../engine/standing'
import { errorCode } from '../../files/file-errors'
import { type FileState, fileState } from '../../files/file-state'
import { setAsideForeignJournal } from '../../files/foreign-journal'
import { removeStaleJournal } from '../../files/journal'
import { journalOf } from '../../files/real-path'
import { APPLICATION_ID, checkMarksOnly } from './formats/checks'
import { CURRENT_FORMAT, checkFile, disguiseAsCurrent } from './formats/index'

export interface Connection {
  database: Database
  isOlder: boolean
  /** The file as it was opened, or as this connection's last commit left it. Null if no other program can reach it. */
  known: FileState | null
  /** Tells this session from another that takes its place. */
  createdAt?: unknown
}

function connect(path: string, options?: SQLite.Options): Database {
  const database = new SQLite(resolve(path), options).function('why_refused', { deterministic: true }, whyRefused)
  return database
    .function('fold_name', { deterministic: true }, (name) => foldName(String(name ?? '')))
    .function('name_key', { deterministic: true }, (name) => nameSortKey(String(name ?? '')))
}

/** The file is not yet in place, so a crash can lose nothing, and it needs no journal on disk. It has no indexes yet. */
export function createDatabase(path: string): Connection {
  const database = connect(path)
  database.pragma('journal_mode = MEMORY')
  database.pragma('synchronous = OFF')
  database.pragma(`application_id = ${APPLICATION_ID}`)
  database.pragma(`user_version = ${CURRENT_FORMAT.version}`)
  database.exec(CURRENT_FORMAT.tables)
  return { database, isOlder: false, known: null }
}

/**
 * Refuses what is not a session of ours before anything is written to it.
 * It keeps SQLite's rollback journal, because with a write-ahead log a copied or mailed file could miss its last commits.
 */
export function openDatabase(path: string): Connection {
  const found = statSync(path, { throwIfNoEntry: false })
  if (!found) throw new OpmError('file', `There is no session file at ${path}. It may have been moved or deleted.`)
  if (!found.isFile()) throw new OpmError('file', `${path} is not a file, so it is not an OPM Desk session.`)
  // Opening for writing would at once merge a side file into the file, whether or not the two belong together.
  if (existsSync(journalOf(path)) || existsSync(`${path}-wal`)) {
    checkMarksOnly(resolve(path), CURRENT_FORMAT.version)
    setAsideForeignJournal(path)
  }

  const known = fileState(path)
  const database = connect(path, { fileMustExist: true })
  try {
    database.pragma('trusted_schema = OFF')
    const version = database.transaction(checkFile)(database)
    disguiseAsCurrent(database, version)
    // A commit is the journal's removal, and only EXTRA makes that last through a power cut.
    database.pragma('synchronous = EXTRA')
    // On macOS a plain fsync leaves the data in the drive's cache.
    database.pragma('fullfsync = ON')
    // Writing pages out before the commit would wait for readers again at every page, with no way to say so or cancel.
    database.pragma('cache_spill = OFF')
    removeStaleJournal(database)
    const createdAt = database.prepare("SELECT value FROM properties WHERE name = 'createdAt'").pluck().get()
    return { database, isOlder: version < CURRENT_FORMAT.version, known, createdAt }
  } catch (error) {
    database.close()
    // Our own statements here are sound, so it is the file's header or schema that SQLite cannot follow.
    if (errorCode(error) !== 'SQLITE_ERROR') throw error
    throw new OpmError('file', `${basename(path)} is damaged (${toFailure(error).message}).`)
  }
}

/** Reads every page. `integrity_check` also compares the indexes with their tables. Null if all is well. */
export function findDamage(database: Database, check: 'quick_check' | 'integrity_check'): string | null {
  let verdict: string
  try {
    verdict = database.pragma(`${check}(1)`, { simple: true }) as string
  } catch (error) {
    if (!errorCode(error).startsWith('SQLITE_CORRUPT')) throw error
    verdict = (error as Error).message
  }
  return verdict === 'ok' ? null : `The file is damaged (${verdict.split('\n').at(-1)}).`
}

const SORT_PIECE_KB = 2000

/** SQLite sorts in pieces as large as its cache. Small pieces fit the processor's cache, which halves the time. */
export function buildIndexes(database: Database, indexes: string): void {
  const cacheSize = database.pragma('cache_size', { simple: true })
  database.exec(`PRAGMA cache_size = -${SORT_PIECE_KB}; PRAGMA threads = 2`)
  try {
    database.exec(indexes)
  } finally {
    database.pragma(`cache_size = ${cacheSize}`)
  }
}
