import type { SessionFile } from './session-file'

export type Cell = string | number | null

const ROWS_A_STATEMENT = 64

/** Inserts many rows with one statement, since crossing into SQLite costs more than a row does. */
export class RowBatch {
  #cells: Cell[] = []
  #width = 0

  constructor(
    private readonly file: SessionFile,
    private readonly table: string,
  ) {}

  add(row: Cell[]): void {
    this.#width = row.length
    for (const cell of row) this.#cells.push(cell)
    if (this.#cells.length < ROWS_A_STATEMENT * row.length) return
    this.file.prepare(this.#insertSql(ROWS_A_STATEMENT)).run(...this.#cells)
    this.#cells = []
  }

  flush(): void {
    for (let start = 0; start < this.#cells.length; start += this.#width) {
      this.file.run(this.#insertSql(1), ...this.#cells.slice(start, start + this.#width))
    }
    this.#cells = []
  }

  #insertSql(rows: number): string {
    const row = `(${Array(this.#width).fill('?').join()})`
    return `INSERT INTO ${this.table} VALUES ${`${row},`.repeat(rows - 1)}${row}`
  }
}
