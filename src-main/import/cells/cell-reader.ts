import type { Cell, Table } from '../table'

/** What the readers of numbers and times need of the row in hand. `RowReader` provides it, and calls them. */
export interface CellReader {
  readonly table: Table
  readonly names: readonly string[]
  readonly row: number
  describeRow(): string
  cell(column: number): Cell
  text(column: number): string
  plain(column: number): number
  peek(column: number): number
  amount(column: number, expected: string): number
  complain(column: number, message: string): number
  refuse(column: number, message: string): number
  warn(kind: string, column: number, message: string): void
}
