import { basename } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import type { Database, Statement } from 'better-sqlite3'
import { OpmError, toFailure } from '#shared/errors'
import type { OnProgress } from '#shared/progress'
import { errorCode } from '../../files/file-errors'
import { fileState } from '../../files/file-state'
import { type Connection, createDatabase, openDatabase } from './database'
import { type Properties, decodeProperties, encodeProperty } from './properties'
import type { ReadAhead } from './read-ahead'
import { commitChange, goneOrReplaced } from './transaction'

/** An open session file. Other programs may commit to it, replace it or delete it at any moment. */
export class SessionFile {
  /** A second thread that helps to read. It is safe only for a copy that nobody writes to. */
  readAhead: ReadAhead | undefined
  writesBegun = 0
  #connection: Connection
  #wasReopened = false
  readonly #onReopen: (() => void)[] = []
  readonly #statements = new Map<string, Statement>()

  private constructor(connection: Connection) {
    this.#connection = connection
  }

  static open(path: string): SessionFile {
    return new SessionFile(openDatabase(path))
  }

  /** The new file is not safe against crashes while it is written, so move it into place afterwards. */
  static create(path: string): SessionFile {
    return new SessionFile(createDatabase(path))
  }

  get database(): Database {
    return this.#connection.database
  }

  /** True once another program has changed the file. What was read from it earlier may then be wrong. */
  get wasChangedOutside(): boolean {
    return this.#wasReopened || this.#isOutdated()
  }

  /** For a copy that no other program can reach, and that may therefore lose its name while it is open. */
  stopWatching(): void {
    this.#connection.known = null
  }

  /** `forget` must drop what its caller remembers of the file. It is called before a write that follows a foreign one. */
  onReopen(forget: () => void): void {
    this.#onReopen.push(forget)
  }

  /** Throws if the file is gone, or holds another session now. */
  requireSameSession(): void {
    if (this.#isOutdated()) this.#reopen()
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

  /** The first column of each row. */
  values<Value>(sql: string, ...params: unknown[]): Value[] {
    return this.prepare<Value>(sql)
      .pluck()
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
   * Takes the write lock first, so that what `change` reads cannot go stale before it commits. With `onProgress`, the
   * commit waits for other programs' reads until it is cancelled.
   */
  write<Value>(change: () => Value, onProgress?: OnProgress): Value {
    if (!this.#connection.known) return this.database.transaction(change)()
    this.writesBegun++
    try {
      return this.#writeOnce(change, onProgress)
    } catch (error) {
      if (errorCode(error) !== 'SQLITE_READONLY') throw error
      // A connection that was opened on a read-only disk stays read-only, even when the disk no longer is.
      this.#reopen()
      return this.#writeOnce(change, onProgress)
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
      const { message } = toFailure(error)
      const why = error instanceof OpmError ? message : `is damaged: its settings cannot be read (${message}).`
      throw new OpmError('file', `${basename(this.database.name)} ${why}`)
    }
  }

  /** Skips what is stored already. Set-up saves a draft's settings as it shows them, which must not migrate an old file. */
  setProperties(changes: Partial<Properties>): void {
    const stored: Record<string, unknown> = this.#connection.known ? this.properties() : {}
    for (const [name, value] of Object.entries(changes)) {
      if (value === undefined || isDeepStrictEqual(value, stored[name])) continue
      this.run('INSERT OR REPLACE INTO properties VALUES (?, ?)', name, encodeProperty(value))
    }
  }

  arrivedCount(): number {
    return this.value<number | null>('SELECT max(arrival) FROM arrivals WHERE arrival > 0') ?? 0
  }

  close(): void {
    this.database.close()
  }

  #isOutdated(): boolean {
    const { known, database } = this.#connection
    return known !== null && fileState(database.name)?.version !== known.version
  }

  #writeOnce<Value>(change: () => Value, onProgress?: OnProgress): Value {
    this.requireSameSession()
    this.database.exec('BEGIN IMMEDIATE')
    // The file may have changed during the wait for the lock.
    if (this.#isOutdated()) {
      this.database.exec('ROLLBACK')
      this.#reopen()
      this.database.exec('BEGIN IMMEDIATE')
    }
    const { value, state } = commitChange(this.#connection, change, onProgress)
    if (state) this.#connection = { ...this.#connection, known: state, isOlder: false }
    return value
  }

  /** SQLite cannot tell when a file was copied over, and would go on with the pages and the layout of the old one. */
  #reopen(): void {
    const { database, createdAt } = this.#connection
    if (!fileState(database.name)) throw goneOrReplaced(database.name)
    const fresh = openDatabase(database.name)
    if (fresh.createdAt !== createdAt) {
      fresh.database.close()
      throw goneOrReplaced(database.name)
    }
    database.close()
    this.#connection = fresh
    this.#wasReopened = true
    this.#statements.clear()
    for (const forget of this.#onReopen) forget()
  }
}
