import { existsSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { basename, resolve } from 'node:path'
import SQLite, { type Database } from 'better-sqlite3'
import { OpmError, toFailure } from '#shared/errors'
import { errorCode, explainFileError } from '../files/file-errors'
import { journalOf, removeStaleJournal } from '../files/journal'
import { APPLICATION_ID, FORMAT_VERSION, INDEXES, MIGRATIONS, TABLES } from './schema'
import { checkMarksOnly, checkNoCode, checkSchema, checkWhole, readVersion } from './verify/format'

export interface Format {
  migrations: typeof MIGRATIONS
  /** The SQL of a file that has been through all of them. */
  schema: string
}

const CURRENT_FORMAT: Format = { migrations: MIGRATIONS, schema: TABLES + INDEXES }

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
export function openDatabase(path: string, format = CURRENT_FORMAT): Database {
  const found = statSync(path, { throwIfNoEntry: false })
  if (!found) throw new OpmError('file', `There is no session file at ${path}. It may have been moved or deleted.`)
  if (!found.isFile()) throw new OpmError('file', `${path} is not a file, so it is not an OPM Desk session.`)
  const newest = format.migrations.length + 1
  // Opening for writing would at once merge these into the file, whoever it belongs to.
  if (existsSync(journalOf(path)) || existsSync(`${path}-wal`)) checkMarksOnly(resolve(path), newest)

  const database = new SQLite(resolve(path), { fileMustExist: true })
  try {
    database.pragma('trusted_schema = OFF')
    const version = database.transaction(() => checkFile(database, format))()
    // A commit is the journal's removal, and only EXTRA makes that last through a power cut.
    database.pragma('synchronous = EXTRA')
    // On macOS a plain fsync leaves the data in the drive's cache.
    database.pragma('fullfsync = ON')
    removeStaleJournal(database)
    if (version < newest) migrate(database, format)
    return database
  } catch (error) {
    database.close()
    // Our own statements here are sound, so it is the file's header or schema that SQLite cannot follow.
    if (errorCode(error) !== 'SQLITE_ERROR') throw error
    throw new OpmError('file', `${basename(path)} is damaged (${toFailure(error).message}).`)
  }
}

/** Returns the file's format version. */
function checkFile(database: Database, { migrations, schema }: Format): number {
  const version = readVersion(database, migrations.length + 1)
  checkWhole(database)
  checkNoCode(database)
  if (version > migrations.length) checkSchema(database, schema)
  return version
}

function migrate(database: Database, format: Format): void {
  const newest = format.migrations.length + 1
  let backup: string | undefined
  const allSteps = database.transaction(() => {
    // Another process may have been quicker.
    const version = checkFile(database, format)
    if (version === newest) return
    backup = freeName(`${database.name}.format-${version}`)
    writeFileSync(backup, database.serialize(), { flush: true })
    for (const migration of format.migrations.slice(version - 1)) migration(database)
    database.pragma(`user_version = ${newest}`)
    checkSchema(database, format.schema)
  })
  try {
    allSteps.immediate()
  } catch (error) {
    if (backup) rmSync(backup, { force: true })
    const cause = toFailure(explainFileError(error, database.name)).message
    throw new OpmError(
      'file',
      `${basename(database.name)} cannot be updated to format ${newest}, and is unchanged. ${cause}`,
    )
  }
}

function freeName(stem: string): string {
  let name = `${stem}.bak`
  for (let count = 2; existsSync(name); count++) name = `${stem}.${count}.bak`
  return name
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
