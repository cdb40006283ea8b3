import { EXPORT_TABLES } from '#shared/api/export'
import type { Money } from '#shared/money'
import type { Rows } from '../model'

/** A string is always text and a number always a count, so that no format has to guess. Null is an empty cell. */
export type Cell = string | number | { money: Money } | { decimal: string } | { share: number } | null

export const money = (amount: Money | null): Cell => (amount === null ? null : { money: amount })
export const decimal = (text: string | null): Cell => (text === null ? null : { decimal: text })
export const share = (part: number | null): Cell => (part === null ? null : { share: part })

export interface Column {
  label: string
  /** Names are as long as people make them; words come from a short list of ours. */
  holds: 'names' | 'words' | 'figures'
  /** The sum over all rows, which documents print beneath the column. */
  total?: Cell
  /** A document that cannot show every row shows those with the most in this column. */
  ranks?: boolean
  /** Documents leave it out for lack of room. */
  dataOnly?: boolean
}

const TITLES = { ...EXPORT_TABLES, sessions: 'Sessions', history: "Each participant's history", figures: 'All figures' }
type TableKey = keyof typeof TITLES

export interface ExportTable {
  /** Names its CSV file. */
  name: string
  title: string
  /** A document prints this above it. */
  note?: string
  columns: Column[]
  rows(): Iterable<Cell[]>
  /** Where there is a quicker way than all the rows: some, among which are the `most` that rank highest. */
  shortlist?(most: number): Cell[][]
  /** How many rows have each status. */
  tally?(): Map<string, number>
}

export type ColumnOf<Row> = Column & { cell(row: Row): Cell }
type Extras = Omit<Column, 'label' | 'holds'>
type KeyOf<Row, Value> = { [Key in keyof Row]-?: Row[Key] extends Value ? Key : never }[keyof Row]

export interface ColumnMakers<Row> {
  name(label: string, key: KeyOf<Row, string | undefined>): ColumnOf<Row>
  word(label: string, cell: (row: Row) => Cell): ColumnOf<Row>
  count(label: string, key: KeyOf<Row, number | null>, extras?: Extras): ColumnOf<Row>
  amount(label: string, key: KeyOf<Row, Money | null>, extras?: Extras): ColumnOf<Row>
  figure(label: string, cell: (row: Row) => Cell): ColumnOf<Row>
}

/** `columns` may list `false` for a column that this session does not need. */
export function table<Row>(
  name: TableKey,
  rows: Iterable<Row> & Pick<Rows<Row>, 'shortlist'>,
  columns: (makers: ColumnMakers<Row>) => (ColumnOf<Row> | false)[],
): ExportTable {
  const chosen = columns({
    name: (label, key) => ({ label, holds: 'names', cell: (row) => (row[key] as string | undefined) ?? null }),
    word: (label, cell) => ({ label, holds: 'words', cell }),
    count: (label, key, extras) => ({ label, holds: 'figures', cell: (row) => row[key] as Cell, ...extras }),
    amount: (label, key, extras) => ({ label, holds: 'figures', cell: (row) => money(row[key] as Money), ...extras }),
    figure: (label, cell) => ({ label, holds: 'figures', cell }),
  }).filter((column) => column !== false)
  const { shortlist } = rows
  const toCells = (row: Row): Cell[] => chosen.map(({ cell }) => cell(row))
  return {
    name,
    title: TITLES[name],
    columns: chosen,
    rows: () => Iterator.from(rows).map(toCells),
    shortlist: shortlist && ((most) => shortlist(most).map(toCells)),
  }
}

export interface CountedTable {
  table: ExportTable
  count: number
}
