import type { Statement } from 'better-sqlite3'
import type { SessionFile } from './session-file'

export type Cell = string | number | null

const ROWS_A_STATEMENT = 64

/** Inserts many rows with one statement, since crossing into SQLite costs more than a row does. */
export class RowBatch {
  #cells: Cell[] = []
  #filled = 0
  #width = 0
  #insertFull: Statement | undefined

  constructor(
    private readonly file: SessionFile,
    private readonly table: string,
  ) {}

  add(row: Cell[]): void {
    this.#width = row.length
    for (let column = 0; column < row.length; column++) this.#cells[this.#filled++] = row[column]!
    if (this.#filled < ROWS_A_STATEMENT * row.length) return
    this.#insertFull ??= this.file.prepare(this.#insertSql(ROWS_A_STATEMENT))
    this.#insertFull.run(...this.#cells)
    this.#filled = 0
  }

  flush(): void {
    for (let start = 0; start < this.#filled; start += this.#width) {
      this.file.run(this.#insertSql(1), ...this.#cells.slice(start, start + this.#width))
    }
    this.#filled = 0
  }

  // Any failure rolls back the whole transaction, so OR FAIL can spare SQLite a journal for each statement.
  #insertSql(rows: number): string {
    const row = `(${Array(this.#width).fill('?').join()})`
    return `INSERT OR FAIL INTO ${this.table} VALUES ${`${row},`.repeat(rows - 1)}${row}`
  }
}
