// Older files are read as they are, and migrated only when they are first written to.
import { existsSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { basename, dirname } from 'node:path'
import type { Database } from 'better-sqlite3'
import { OpmError, toFailure } from '#shared/errors'
import { explainFileError } from '../../../files/file-errors'
import { partPathFor, removeAbandonedParts } from '../../../files/part-files'
import { FORMAT_1 } from './format-1'
import { FORMAT_2 } from './format-2'
import { FORMAT_VERSION, INDEXES, TABLES } from './schema'
import { checkNoCode, checkSchema, checkWhole, readVersion } from './checks'

interface OlderFormat {
  schema: string
  /** Temporary views and tables that make the file read like one of the next format. */
  disguise: string
  /** Turns the file into one of the next format. */
  migration: string
}

/** Entry i is format i + 1. */
const OLDER: OlderFormat[] = [FORMAT_1, FORMAT_2]

/** Returns the file's format version. */
function checkFile(database: Database): number {
  const version = readVersion(database, FORMAT_VERSION)
  checkWhole(database)
  checkNoCode(database)
  checkSchema(database, OLDER[version - 1]?.schema ?? TABLES + INDEXES)
  return version
}

/** Refuses what is not a session of ours. Returns whether the file is of an older format. */
export function prepareToRead(database: Database): boolean {
  const older = OLDER.slice(database.transaction(checkFile)(database) - 1)
  for (const { disguise } of older) database.exec(disguise)
  return older.length > 0
}

function freeName(stem: string): string {
  let name = `${stem}.bak`
  for (let count = 2; existsSync(name); count++) name = `${stem}.${count}.bak`
  return name
}

/** All steps run in one transaction, after a backup. */
export function migrate(database: Database): void {
  // An earlier try may have been killed while it wrote the backup.
  void removeAbandonedParts(dirname(database.name))
  const part = partPathFor(database.name)
  let backup: string | undefined
  const allSteps = database.transaction(() => {
    const disguise = database.prepare<[], string>("SELECT type || ' temp.' || name FROM sqlite_temp_schema")
    for (const object of disguise.pluck().all()) database.exec(`DROP ${object}`)
    // Another process may have been quicker.
    const version = checkFile(database)
    if (version === FORMAT_VERSION) return
    writeFileSync(part, database.serialize(), { flush: true, mode: statSync(database.name).mode })
    renameSync(part, (backup = freeName(`${database.name}.format-${version}`)))
    for (const { migration } of OLDER.slice(version - 1)) database.exec(migration)
    database.pragma(`user_version = ${FORMAT_VERSION}`)
    checkSchema(database, TABLES + INDEXES)
  })
  try {
    allSteps.immediate()
  } catch (error) {
    for (const left of [part, backup]) if (left && existsSync(left)) rmSync(left)
    const cause = toFailure(explainFileError(error, database.name)).message
    const name = basename(database.name)
    throw new OpmError('file', `${name} cannot be updated to format ${FORMAT_VERSION}, and is unchanged. ${cause}`)
  }
}
