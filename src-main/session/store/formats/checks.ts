// Whether a file is a session at all. Each check throws the reason for refusing it.
import { statSync } from 'node:fs'
import { basename } from 'node:path'
import SQLite, { type Database } from 'better-sqlite3'
import { OpmError } from '#shared/errors'
import { formatCount } from '#shared/format'
import { errorCode } from '../../../files/file-errors'
import { readBytes } from '../../../files/foreign-journal'

/** "OPMD" */
export const APPLICATION_ID = 0x4f504d44

/** Where SQLite's header keeps the two marks. */
const HEADER = { bytes: 100, version: 60, applicationId: 68 }

const refusal = (path: string, reason: string): OpmError => new OpmError('file', `${basename(path)} ${reason}`)
const pragma = (database: Database, name: string): number => database.pragma(name, { simple: true }) as number

function checkMarks(path: string, applicationId: number, version: number, newest: number): number {
  if (applicationId !== APPLICATION_ID || version < 1) throw refusal(path, 'is not an OPM Desk session.')
  if (version > newest) throw refusal(path, `has format ${version}, from a newer OPM Desk. Update the app to open it.`)
  return version
}

export function readVersion(database: Database, newest: number): number {
  return checkMarks(database.name, pragma(database, 'application_id'), pragma(database, 'user_version'), newest)
}

/** Looks without the right to write, so that no journal or write-ahead log is applied. */
export function checkMarksOnly(path: string, newest: number): void {
  const database = new SQLite(path, { readonly: true })
  try {
    readVersion(database, newest)
  } catch (error) {
    if (errorCode(error) !== 'SQLITE_READONLY_ROLLBACK') throw error
    // Closing the file drops all of this process's locks on it, so it is read only after a crash, when there are none.
    const header = readBytes(path, 0, HEADER.bytes)
    checkMarks(path, header.readInt32BE(HEADER.applicationId), header.readInt32BE(HEADER.version), newest)
  } finally {
    database.close()
  }
}

/** Null if another program has turned a write-ahead log on, which holds pages that the file does not have yet. */
export function bytesDue(database: Database): number | null {
  if (database.pragma('journal_mode', { simple: true }) === 'wal') return null
  return pragma(database, 'page_size') * pragma(database, 'page_count')
}

/** SQLite notices missing pages, but fills up a cut last page with zeros. */
export function checkWhole(database: Database): void {
  const due = bytesDue(database)
  const { size } = statSync(database.name)
  if (due === null || size >= due) return
  throw refusal(database.name, `is cut short: it has ${formatCount(size)} of its ${formatCount(due)} bytes.`)
}

/** Each table, index, view and trigger by name, with its SQL less the spacing and quoting. */
function definitionsOf(database: Database): Map<string, string> {
  const query = `SELECT type, name, sql FROM sqlite_schema WHERE NOT (type = 'table' AND name GLOB 'sqlite_stat[14]')`
  const rows = database.prepare<[], { type: string; name: string; sql: string | null }>(query).all()
  return new Map(
    rows.map(({ type, name, sql }) => [`${type} ${JSON.stringify(name)}`, String(sql).replace(/[\s"]/g, '')]),
  )
}

const changedElsewhere = (database: Database, how: string): OpmError =>
  refusal(database.name, `was changed by another program: ${how}. It is not safe to open.`)

/** No format has views or triggers. One could rewrite the ledger as it is read or written. */
export function checkNoCode(database: Database): void {
  const code = [...definitionsOf(database).keys()].find((name) => !/^(table|index) /.test(name))
  if (code) throw changedElsewhere(database, `it has the unknown ${code}`)
}

export function checkSchema(database: Database, schema: string): void {
  const model = new SQLite(':memory:').exec(schema)
  const expected = definitionsOf(model)
  model.close()
  const found = definitionsOf(database)
  for (const [name, sql] of expected) {
    if (!found.has(name)) throw changedElsewhere(database, `it lacks the ${name}`)
    if (found.get(name) !== sql) throw changedElsewhere(database, `the ${name} is defined differently`)
  }
  const unknown = [...found.keys()].find((name) => !expected.has(name))
  if (unknown) throw changedElsewhere(database, `it has the unknown ${unknown}`)
}
