import { existsSync, statSync } from 'node:fs'
import { basename, resolve } from 'node:path'
import SQLite, { type Database } from 'better-sqlite3'
import { OpmError, toFailure } from '#shared/errors'
import { errorCode } from '../../files/file-errors'
import { journalOf, removeStaleJournal } from '../../files/journal'
import { prepareToRead } from './formats/index'
import { APPLICATION_ID, FORMAT_VERSION, TABLES } from './formats/schema'
import { checkMarksOnly } from './formats/checks'

/** The file is new and not yet in place, so a crash can lose nothing and it needs no journal on disk. */
export function createDatabase(path: string): Database {
  const database = new SQLite(resolve(path))
  database.pragma('journal_mode = MEMORY')
  database.pragma('synchronous = OFF')
  database.pragma(`application_id = ${APPLICATION_ID}`)
  database.pragma(`user_version = ${FORMAT_VERSION}`)
  database.exec(TABLES)
  return database
}

/**
 * Refuses what is not a session of ours before anything is written to it.
 * Keeps SQLite's rollback journal: with WAL, a copied or mailed file could miss its last commits.
 */
export function openDatabase(path: string): { database: Database; isOlder: boolean } {
  const found = statSync(path, { throwIfNoEntry: false })
  if (!found) throw new OpmError('file', `There is no session file at ${path}. It may have been moved or deleted.`)
  if (!found.isFile()) throw new OpmError('file', `${path} is not a file, so it is not an OPM Desk session.`)
  // Opening for writing would at once merge these into the file, whoever it belongs to.
  if (existsSync(journalOf(path)) || existsSync(`${path}-wal`)) checkMarksOnly(resolve(path), FORMAT_VERSION)

  const database = new SQLite(resolve(path), { fileMustExist: true })
  try {
    database.pragma('trusted_schema = OFF')
    const isOlder = prepareToRead(database)
    // A commit is the journal's removal, and only EXTRA makes that last through a power cut.
    database.pragma('synchronous = EXTRA')
    // On macOS a plain fsync leaves the data in the drive's cache.
    database.pragma('fullfsync = ON')
    removeStaleJournal(database)
    return { database, isOlder }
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

/** SQLite sorts pieces as large as its cache. Small ones fit the processor's, which more than halves the time. */
export function buildIndexes(database: Database, indexes: string): void {
  const cacheSize = database.pragma('cache_size', { simple: true })
  // Or the smaller cache would write changed pages out early, and lock readers out until the commit.
  database.pragma(`cache_spill = ${database.pragma('cache_spill', { simple: true })}`)
  database.exec(`PRAGMA cache_size = -${SORT_PIECE_KB}; PRAGMA threads = 2`)
  try {
    database.exec(indexes)
  } finally {
    database.pragma(`cache_size = ${cacheSize}`)
  }
}
