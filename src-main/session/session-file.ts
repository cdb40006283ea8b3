import { basename } from 'node:path'
import type { Database, Statement } from 'better-sqlite3'
import { OpmError } from '#shared/errors'
import { explainFileError } from '../files/file-errors'
import { openDatabase } from './database'
import { type Properties, encodeProperty, propertiesSchema } from './properties'

/** An open session file. It remembers nothing but prepared statements, so it also sees what other processes commit. */
export class SessionFile {
  readonly #statements = new Map<string, Statement>()

  constructor(readonly database: Database) {
    // SQLite's own lower() knows only ASCII.
    database.function('fold_case', { deterministic: true }, (text) => String(text).toLowerCase())
  }

  static open(path: string): SessionFile {
    return new SessionFile(openDatabase(path))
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

  get<Row>(sql: string, ...params: unknown[]): Row | undefined {
    return this.prepare<Row>(sql).get(...params)
  }

  /** The first column of the first row. */
  value<Value>(sql: string, ...params: unknown[]): Value | undefined {
    return this.prepare<Value>(sql)
      .pluck()
      .get(...params)
  }

  run(sql: string, ...params: unknown[]): void {
    this.prepare(sql).run(...params)
  }

  /** Takes the write lock first, so that what `change` reads cannot go stale before it commits. */
  write<Value>(change: () => Value): Value {
    return this.database.transaction(change).immediate()
  }

  /** All of `query`'s statements see one state of the file. */
  read<Value>(query: () => Value): Value {
    return this.database.transaction(query).deferred()
  }

  properties(): Properties {
    const rows = this.all<{ name: string; value: string }>('SELECT name, value FROM properties')
    try {
      return propertiesSchema.parse(Object.fromEntries(rows.map(({ name, value }) => [name, JSON.parse(value)])))
    } catch {
      throw new OpmError('file', `${basename(this.database.name)} is damaged: its settings cannot be read.`)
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
}

/** An error that nobody foresaw may come from rows that were tampered with. Verification then names them. */
export async function explainSessionError(error: unknown, path: string, file?: SessionFile): Promise<unknown> {
  const explained = explainFileError(error, path)
  if (explained instanceof OpmError || !file) return explained
  const problem = await import('./verify/verify')
    .then(({ verifySession }) => verifySession(file).checks.find((check) => check.problem)?.problem)
    .catch(() => null)
  return problem ? new OpmError('file', `Cannot use ${path}: it is damaged. ${problem}`) : error
}

export async function withSessionFile<Value>(
  path: string,
  use: (file: SessionFile) => Value | Promise<Value>,
): Promise<Value> {
  let file: SessionFile | undefined
  try {
    return await use((file = SessionFile.open(path)))
  } catch (error) {
    throw await explainSessionError(error, path, file)
  } finally {
    file?.close()
  }
}
