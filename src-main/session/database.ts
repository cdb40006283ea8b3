import { copyFileSync, existsSync } from 'node:fs'
import { basename } from 'node:path'
import SQLite, { type Database } from 'better-sqlite3'
import { DeskError } from '../../src-shared/errors'
import { errorCode } from '../files/file-errors'
import { APPLICATION_ID, FORMAT_VERSION, MIGRATIONS, TABLES } from './schema'

/** The file is new and not yet in place, so a crash can lose nothing and it needs no journal on disk. */
export function createDatabase(path: string): Database {
  const database = new SQLite(path)
  database.pragma('journal_mode = MEMORY')
  database.pragma('synchronous = OFF')
  database.pragma(`application_id = ${APPLICATION_ID}`)
  database.pragma(`user_version = ${FORMAT_VERSION}`)
  database.exec(TABLES)
  return database
}

/** Keeps SQLite's rollback journal: with WAL, a copied or mailed file could miss its last commits. */
export function openDatabase(path: string): Database {
  if (!existsSync(path)) throw new DeskError('file', `There is no session file at ${path}.`)
  const database = new SQLite(path, { fileMustExist: true })
  try {
    database.pragma('trusted_schema = OFF')
    migrate(database, checkFormat(database))
    return database
  } catch (error) {
    database.close()
    throw error
  }
}

function checkFormat(database: Database): number {
  const name = basename(database.name)
  const version = database.pragma('user_version', { simple: true }) as number
  if (database.pragma('application_id', { simple: true }) !== APPLICATION_ID || version < 1) {
    throw new DeskError('file', `${name} is not an OPM Desk session.`)
  }
  if (version > FORMAT_VERSION) {
    throw new DeskError('file', `${name} has format ${version}, from a newer OPM Desk. Update the app to open it.`)
  }
  return version
}

function migrate(database: Database, version: number): void {
  if (version === FORMAT_VERSION) return
  copyFileSync(database.name, `${database.name}.format-${version}.bak`)
  MIGRATIONS.slice(version - 1).forEach((migration, step) => {
    database.transaction(() => {
      migration(database)
      database.pragma(`user_version = ${version + step + 1}`)
    })()
  })
}

/** Reads every page, and checks the indexes against their tables. Null if all is well. */
export function findDamage(database: Database): string | null {
  let verdict: string
  try {
    verdict = database.pragma('integrity_check(1)', { simple: true }) as string
  } catch (error) {
    if (!errorCode(error).startsWith('SQLITE_CORRUPT')) throw error
    verdict = (error as Error).message
  }
  return verdict === 'ok' ? null : `The file is damaged (${verdict.split('\n').at(-1)}).`
}
