import { fold } from '#shared/import/header-words'
import { readingsOf } from '#shared/import/number-text'
import { type Cell, type Row, type Table, firstRows, isFilled, textOf } from '../table'

const SAMPLE_ROWS = 100
/** A wider header is not searched for repeated names, which would take long. */
const MOST_JOINED = 200

export interface Header {
  /** 0 when the table has none. */
  headerRow: number
  /** One for each column of the sample; '' where the header has no name. */
  names: string[]
  /** The header's own cells. */
  cells: readonly Cell[]
  above: Row[]
  /** The first rows below. */
  sample: Row[]
}

export interface HeadedTable {
  table: Table
  header: Header
}

export function isNumber(cell: Cell | undefined): boolean {
  if (typeof cell === 'object') return cell.number !== undefined
  return /^\d{1,30}(\.\d{1,30})?$/.test(cell ?? '') || readingsOf(cell ?? '') !== undefined
}

const countFilled = ({ cells }: Row): number => cells.filter(isFilled).length

/** Where no names are known: the first row that is about as full as any, unless it holds numbers. */
function guessHeader(rows: Row[]): Row | undefined {
  const fullest = Math.max(...rows.map(countFilled))
  const first = rows.find((row) => countFilled(row) >= fullest * 0.7)
  return first?.cells.some(isNumber) ? undefined : first
}

/**
 * The row with each repeated name joined to the heading above it, as "Price" under "Buy" and again under "Sell".
 * Undefined unless that tells all names apart.
 */
function underHeadings(row: Row, above: Row | undefined): Row | undefined {
  if (above?.row !== row.row - 1 || row.cells.length > MOST_JOINED || countFilled(above) < 2) return undefined
  const names = row.cells.map(textOf)
  const isRepeated = (name: string, among: string[]): boolean =>
    name !== '' && among.indexOf(name) !== among.lastIndexOf(name)
  if (!names.some((name) => isRepeated(name, names)) || [...above.cells, ...row.cells].some(isNumber)) return undefined
  const cells = names.map((name, column) => {
    if (name === '') return textOf(above.cells[column])
    const heading = above.cells.slice(0, column + 1).findLast(isFilled)
    return heading && isRepeated(name, names) ? `${textOf(heading)} ${name}` : name
  })
  return cells.some((name) => isRepeated(name, cells)) ? undefined : { row: row.row, cells }
}

export function findHeader(table: Table, countKnown: (row: Row) => number, chosenRow?: number): Header {
  if (table.names) {
    return { headerRow: 0, names: [...table.names], cells: [], above: [], sample: firstRows(table, SAMPLE_ROWS) }
  }
  const rows = firstRows(table, SAMPLE_ROWS, Math.max(0, (chosenRow ?? 0) - 1))
  const joined = rows.map((row, at) => {
    const both = underHeadings(row, rows[at - 1])
    return both && countKnown(both) >= countKnown(row) ? both : row
  })
  let header: Row | undefined
  if (chosenRow === undefined) {
    // Ids can be words like "buyer" or "user", so a row with numbers has to do better than one without.
    const scores = joined.map((row) => countKnown(row) / (row.cells.some(isNumber) ? 3 : 1))
    const best = Math.max(0, ...scores)
    header = best >= 2 ? joined[scores.indexOf(best)] : guessHeader(joined)
  } else if (chosenRow > 0) header = rows.find(({ row }) => row === chosenRow) ?? { row: chosenRow, cells: [] }

  const { row: headerRow = 0, cells = [] } = header ?? {}
  const sample = rows.filter(({ row }) => row > headerRow)
  const width = Math.max(...[{ cells }, ...sample].map((row) => row.cells.findLastIndex(isFilled) + 1))
  const names = Array.from({ length: width }, (_, column) => textOf(cells[column]))
  const isJoined = header !== undefined && joined.includes(header) && !rows.includes(header)
  return { headerRow, names, cells, above: rows.filter(({ row }) => row < headerRow - (isJoined ? 1 : 0)), sample }
}

/** What a mapping calls a column: its header, or its position where that would not do. */
export function referenceTo(names: readonly string[], column: number): string | undefined {
  const name = names[column]
  if (name === undefined) return undefined
  return name === '' || names.indexOf(name) !== names.lastIndexOf(name) ? `#${column + 1}` : name
}

/** The columns that a reference fits. It is a header, or a position such as `#3`. */
export function columnsNamed(reference: string, names: readonly string[]): number[] {
  const where = (fits: (name: string) => boolean): number[] => names.flatMap((name, at) => (fits(name) ? at : []))
  const position = Number(/^#(\d+)$/.exec(reference)?.[1])
  if (position >= 1 && position <= names.length) return [position - 1]
  const exact = where((name) => name === reference)
  const folded = fold(reference)
  return exact.length > 0 || folded === '' ? exact : where((name) => fold(name) === folded)
}
