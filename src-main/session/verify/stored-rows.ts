import type { LedgerTable } from '../store/ledger-rows'
import type { Cell } from '../store/row-batch'
import type { SessionFile } from '../store/session-file'
import { describeCells, describeRow } from './wording'

/** The columns that name a row, and in whose order the replay meets it. */
const KEYS: Record<LedgerTable, string[]> = {
  arrivals: ['arrival'],
  turns: ['arrival', 'entity'],
  prices: ['posting'],
  trades: ['trade'],
  forwarding: ['arrival', 'mediator'],
  expiries: ['arrival', 'entity'],
}

/** One table of the ledger, read in step with the replay. Its methods return the first difference, or null. */
export class StoredRows {
  /** The first row that has not been compared yet. */
  next: Cell[] | undefined
  readonly #rows: IterableIterator<Cell[]>
  readonly #columns: string[]
  readonly #key: number[]
  #replayed: Cell[][] = []

  constructor(
    private readonly file: SessionFile,
    private readonly table: LedgerTable,
  ) {
    const query = file.database.prepare<[], Cell[]>(`SELECT * FROM ${table} ORDER BY ${KEYS[table].join()}`).raw()
    this.#columns = query.columns().map(({ name }) => name)
    this.#key = KEYS[table].map((name) => this.#columns.indexOf(name))
    this.#rows = query.iterate()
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
      if (!stored || order > 0) return `The file lacks ${describeRow(this.file, this.table, row)}.`
      if (order < 0) return this.leftOver()
      const column = row.findIndex((cell, index) => cell !== stored[index])
      if (column >= 0) {
        const cells = describeCells(this.file, this.#columns[column]!, stored[column]!, row[column]!)
        return `In ${describeRow(this.file, this.table, row)}, ${cells}.`
      }
      this.next = this.#rows.next().value
    }
    this.#replayed = []
    return null
  }

  leftOver(): string | null {
    return this.next ? `The file has ${describeRow(this.file, this.table, this.next)}, which the replay lacks.` : null
  }

  close(): void {
    this.#rows.return?.()
  }

  #order(a: Cell[], b: Cell[]): number {
    for (const column of this.#key) if (a[column] !== b[column]) return Number(a[column]) - Number(b[column])
    return 0
  }
}
