import { basename } from 'node:path'
import type { Database, Statement } from 'better-sqlite3'
import { OpmError, toFailure } from '#shared/errors'
import type { OnProgress } from '#shared/progress'
import { errorCode } from '../../files/file-errors'
import { openDatabase } from './database'
import { migrate } from './formats/index'
import { type Properties, decodeProperties, encodeProperty } from './properties'
import type { ReadAhead } from './read-ahead'

const WAIT_STEP_MS = 200

/** An open session file. It remembers nothing but prepared statements, so it also sees what other processes commit. */
export class SessionFile {
  /** Only for a file that nobody writes to. */
  readAhead: ReadAhead | undefined
  readonly #statements = new Map<string, Statement>()

  constructor(
    readonly database: Database,
    private isOlder = false,
  ) {
    // SQLite's own lower() knows only ASCII.
    database.function('fold_case', { deterministic: true }, (text) => String(text).toLowerCase())
  }

  static open(path: string): SessionFile {
    const { database, isOlder } = openDatabase(path)
    return new SessionFile(database, isOlder)
  }

  prepare<Row>(sql: string): Statement<unknown[], Row> {
    let statement = this.#statements.get(sql)
    // A statement that is being iterated cannot run again.
    if (!statement || statement.busy) this.#statements.set(sql, (statement = this.database.prepare(sql)))
    return statement as Statement<unknown[], Row>
  }

  all<Row>(sql: string, ...params: unknown[]): Row[] {
    return this.prepare<Row>(sql).all(...params)
  }

  /** Each row as a list. */
  rows<Row>(sql: string, ...params: unknown[]): Row[] {
    return this.prepare<Row>(sql)
      .raw()
      .all(...params)
  }

  get<Row>(sql: string, ...params: unknown[]): Row | undefined {
    return this.prepare<Row>(sql).get(...params)
  }

  /** The first column of the first row. */
  value<Value>(sql: string, ...params: unknown[]): Value | undefined {
    return this.prepare<Value>(sql)
      .pluck()
      .get(...params)
  }

  /** The `value` for each set of parameters. No statement stays open in between. */
  *readEach<Value>(sql: string, paramSets: readonly object[]): Generator<Value> {
    if (this.readAhead && paramSets.length > 1) yield* this.readAhead.each<Value>(this, sql, paramSets)
    else for (const params of paramSets) yield this.value<Value>(sql, params)!
  }

  run(sql: string, ...params: unknown[]): void {
    this.prepare(sql).run(...params)
  }

  /**
   * Takes the write lock first, so that what `change` reads cannot go stale before it commits. A commit must wait for
   * readers: a few seconds at most, or with `onProgress` until it is cancelled.
   */
  write<Value>(change: () => Value, onProgress?: OnProgress): Value {
    const { database } = this
    if (this.isOlder) migrate(database)
    this.isOlder = false
    database.exec('BEGIN IMMEDIATE')
    try {
      const value = change()
      if (onProgress) this.#commitPatiently(onProgress)
      else database.exec('COMMIT')
      return value
    } finally {
      if (database.inTransaction) database.exec('ROLLBACK')
    }
  }

  /** All of `query`'s statements see one state of the file. */
  read<Value>(query: () => Value): Value {
    return this.database.transaction(query).deferred()
  }

  properties(): Properties {
    const rows = this.all<{ name: string; value: string }>('SELECT name, value FROM properties')
    try {
      return decodeProperties(rows)
    } catch (error) {
      const cause = toFailure(error).message
      throw new OpmError('file', `${basename(this.database.name)} is damaged: its settings cannot be read (${cause}).`)
    }
  }

  setProperties(changes: Partial<Properties>): void {
    for (const [name, value] of Object.entries(changes)) {
      if (value !== undefined) this.run('INSERT OR REPLACE INTO properties VALUES (?, ?)', name, encodeProperty(value))
    }
  }

  arrivedCount(): number {
    return this.value<number | null>('SELECT max(arrival) FROM arrivals WHERE arrival > 0') ?? 0
  }

  close(): void {
    this.database.close()
  }

  #commitPatiently(onProgress: OnProgress): void {
    const { database } = this
    const patience = database.pragma('busy_timeout', { simple: true })
    database.pragma(`busy_timeout = ${WAIT_STEP_MS}`)
    try {
      while (database.inTransaction) {
        try {
          database.exec('COMMIT')
        } catch (error) {
          if (errorCode(error) !== 'SQLITE_BUSY' || !database.inTransaction) throw error
          onProgress({ label: 'Waiting for a program that is reading the session', done: 0, total: 0 })
        }
      }
    } finally {
      database.pragma(`busy_timeout = ${patience}`)
    }
  }
}
