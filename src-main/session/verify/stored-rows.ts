import { toMoney } from '#shared/money'
import type { LedgerTable } from '../store/ledger-tables'
import { nameOf } from '../store/reports'
import type { Cell } from '../store/row-batch'
import type { SessionFile } from '../store/session-file'

/** One table of the ledger, read in step with the replay. Its methods return the first difference, or null. */
export class StoredRows {
  /** The first row that has not been compared yet. */
  next: Cell[] | undefined
  readonly #rows: IterableIterator<Cell[]>
  readonly #key: number[]
  #replayed: Cell[][] = []

  constructor(
    private readonly file: SessionFile,
    readonly table: LedgerTable,
  ) {
    const columns = Object.keys(table.columns)
    const query = `SELECT ${columns.join()} FROM ${table.name} ORDER BY ${table.key.join()}`
    this.#key = table.key.map((name) => columns.indexOf(name))
    this.#rows = file.database.prepare<[], Cell[]>(query).raw().iterate()
    this.next = this.#rows.next().value
  }

  add(row: Cell[]): void {
    this.#replayed.push(row)
  }

  /** Compares the rows added since the last call. */
  compare(): string | null {
    if (this.#replayed.length === 0) return null
    for (const row of this.#replayed.sort((a, b) => this.#order(a, b))) {
      const stored = this.next
      const order = stored ? this.#order(stored, row) : 1
      if (!stored || order > 0) return `The file lacks ${this.#describe(row)}.`
      if (order < 0) return this.leftOver()
      const column = row.findIndex((cell, index) => cell !== stored[index])
      if (column >= 0) return `In ${this.#describe(row)}, ${this.#describeCells(column, stored, row)}.`
      this.next = this.#rows.next().value
    }
    this.#replayed = []
    return null
  }

  leftOver(): string | null {
    return this.next ? `The file has ${this.#describe(this.next)}, which the replay lacks.` : null
  }

  close(): void {
    this.#rows.return?.()
  }

  #describe(row: Cell[]): string {
    return this.table.describe(row, (entity) => nameOf(this.file, entity))
  }

  #describeCells(column: number, stored: Cell[], replayed: Cell[]): string {
    const [words, kind] = Object.values(this.table.columns)[column]!
    const show = (cell: Cell): string => {
      if (cell === null) return 'empty'
      if (kind === 'entity') return nameOf(this.file, cell)
      if (kind === 'flag' && (cell === 0 || cell === 1)) return cell ? 'yes' : 'no'
      return kind === 'money' && /^(0|[1-9]\d{0,40})$/.test(String(cell)) ? toMoney(BigInt(cell)) : JSON.stringify(cell)
    }
    return `${words} is ${show(stored[column]!)} in the file, but ${show(replayed[column]!)} in the replay`
  }

  #order(a: Cell[], b: Cell[]): number {
    for (const column of this.#key) if (a[column] !== b[column]) return Number(a[column]) - Number(b[column])
    return 0
  }
}
