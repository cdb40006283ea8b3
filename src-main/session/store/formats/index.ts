// A file of an older format is read as it is, and migrated together with the first change to it.
import type { Database } from 'better-sqlite3'
import { checkNoCode, checkSchema, checkWhole, readVersion } from './checks'
import { FORMAT_1 } from './format-1'
import { FORMAT_2 } from './format-2'
import { FORMAT_3 } from './format-3'
import { FORMAT_4 } from './format-4'

interface LaterFormat {
  schema: string
  /** Temporary views and tables that make a file of the format before read like one of this format. */
  disguise: string
  /** Turns a file of the format before into one of this format. */
  migration: string
}

/** New files are made from the newest format, and get their indexes only after their rows. */
type NewestFormat = LaterFormat & { tables: string; indexes: string }

const LATER_FORMATS: [...LaterFormat[], NewestFormat] = [FORMAT_2, FORMAT_3, FORMAT_4]
const FORMATS = [FORMAT_1, ...LATER_FORMATS]

export const CURRENT_FORMAT = { ...(LATER_FORMATS.at(-1) as NewestFormat), version: FORMATS.length }

const formatsAfter = (version: number): LaterFormat[] => LATER_FORMATS.slice(version - 1)

/** Refuses what is not a session of ours. Returns the file's format version. */
export function checkFile(database: Database): number {
  const version = readVersion(database, CURRENT_FORMAT.version)
  checkWhole(database)
  checkNoCode(database)
  checkSchema(database, FORMATS[version - 1]!.schema)
  return version
}

export function disguiseAsCurrent(database: Database, version: number): void {
  for (const { disguise } of formatsAfter(version)) database.exec(disguise)
}

export function dropDisguise(database: Database): void {
  const objects = database.prepare<[], string>("SELECT type || ' temp.' || name FROM sqlite_temp_schema")
  for (const object of objects.pluck().all()) database.exec(`DROP ${object}`)
}

/** Call it inside a transaction. */
export function migrate(database: Database, version: number): void {
  for (const { migration } of formatsAfter(version)) database.exec(migration)
  database.pragma(`user_version = ${CURRENT_FORMAT.version}`)
  checkSchema(database, CURRENT_FORMAT.schema)
}
