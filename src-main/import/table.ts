import type { NumberStyle } from '#shared/import/options'

/** A workbook's or JSON's cell that is not plain text. */
export interface TypedCell {
  /** As a person would read it. */
  text: string
  /** A stored number, which has a decimal point whatever the file's number style. */
  number?: string
  currency?: string
  /** A date or a time, in full. */
  clock?: string
  /** Why the cell can be neither an amount nor an id. */
  fault?: string
}

/** Text is already trimmed. */
export type Cell = string | TypedCell

/** Stands where a JSON advertiser has no such key, which is more than an empty cell says. */
export const NO_CAPACITY: TypedCell = { text: '' }

export const textOf = (cell: Cell | undefined): string => (typeof cell === 'object' ? cell.text : (cell ?? ''))

export const isFilled = (cell: Cell | undefined): boolean => cell !== undefined && cell !== ''

/** Sees each row that is not empty. `cells` is reused for the next row. Returning false ends the scan. */
export type RowVisitor = (cells: readonly Cell[], row: number) => boolean | void

export interface Row {
  row: number
  cells: readonly Cell[]
}

/** Every format comes down to this. Rows are streamed, and a table can be scanned again, even during a scan. */
export interface Table {
  readonly place: { file: string; sheet?: string }
  readonly format: 'text' | 'workbook' | 'json'
  /** What the operator chooses it by, within a workbook or an archive. */
  readonly part?: string
  /** Set when it is one of several that stand below one another. */
  readonly section?: { title?: string }
  /** The headers, where the format keeps them apart from the rows. */
  readonly names?: readonly string[]
  /** A market in JSON, whose columns are ours. */
  readonly isMarket?: boolean
  /** An order book that says by its form what is a bid and what an ask. */
  readonly isSnapshot?: boolean
  readonly separator?: string
  readonly hidden?: boolean
  /** How to read `1.250` when nothing else in the file settles it. */
  readonly usualNumbers?: NumberStyle
  /** The rows that are struck out, among those that a scan has reached. */
  readonly struckRows?: ReadonlySet<number>
  scan(visit: RowVisitor): void
  /** Whether a cell is merged with those to its right. */
  isHeading?(row: number, column: number): boolean
  /** For a format in which a cell's place is not a column's header. */
  nameCell?(cells: readonly Cell[], column: number): string
  /** What a whole scan came across that the operator should know. */
  remarks?(): string[]
}

/** Excel's limit. */
export const MOST_COLUMNS = 16_384

/** Tells how far a scan has come, and throws when the operator has cancelled. */
export type Tick = (done: number, total: number) => void

export function firstRows(table: Pick<Table, 'scan'>, count: number, after = 0): Row[] {
  const rows: Row[] = []
  table.scan((cells, row) => row <= after || rows.push({ row, cells: [...cells] }) < count)
  return rows
}

/** What a mapping may call the table, the most particular first. */
export function namesOf({ place: { file, sheet }, section }: Table): string[] {
  const fileName = file.split(/[\\/]/).at(-1)!
  const shorter = fileName.replace(/\.\w+$/, '')
  return [section?.title, sheet, fileName, shorter, shorter.replace(/\.\w+$/, '')].filter((name) => name !== undefined)
}
