// Text from the clipboard as rows of the grid.
import { OpmError } from './errors'
import { countOf, formatCount, listOf } from './format'
import { type Cells, type GridColumn, LONGEST_CELL, MOST_ROWS_AT_ONCE } from './grid'
import { meaningOf, roleOf } from './import/header-words'
import type { Field, NumberStyle } from './import/options'
import type { Role } from './market'
import { styleOfTyped } from './typed-text'

export interface PastedRows {
  rows: { role: Role; cells: Cells }[]
  style: NumberStyle | undefined
  /** A header says where each column goes, so its rows are new ones wherever the cursor is. */
  hasHeader: boolean
}

const COLUMN_OF: Partial<Record<Field, GridColumn | 'role'>> = {
  role: 'role',
  id: 'name',
  advertiser: 'name',
  mediator: 'name',
  value: 'amount',
  cost: 'amount',
  price: 'amount',
  capacity: 'capacity',
  user: 'user',
  time: 'time',
}
const SIDE_OF: Partial<Record<Field, Role>> = {
  advertiser: 'advertiser',
  value: 'advertiser',
  capacity: 'advertiser',
  mediator: 'mediator',
  cost: 'mediator',
  user: 'mediator',
}

function refuse(cause: string): never {
  throw new OpmError('input', `Nothing was pasted: ${cause}`)
}

/** A spreadsheet puts tabs between cells. A comma parts them only from the name on, where it cannot be a decimal one. */
function split(text: string, startsWithName: boolean): string[][] {
  const lines = text.split(/\r\n?|\n/).filter((line) => line.trim())
  const marks = startsWithName && lines.length > 1 ? ['\t', ';', ','] : ['\t']
  const mark = marks.find((each) => (each === '\t' ? text : lines[0]!).includes(each)) ?? '\t'
  const cell = new RegExp(`(?<=^|${mark})(?: *"((?:[^"]|"")*)" *(?=${mark}|$)|[^${mark}]*)`, 'g')
  return lines.map((line) =>
    [...line.matchAll(cell)].map(([whole, quoted]) => (quoted?.replaceAll('""', '"') ?? whole).trim()),
  )
}

function byHeader(header: string[], lines: string[][], role: Role): PastedRows['rows'] {
  const meanings = header.map(meaningOf)
  const unclear = header.filter(
    (text, at) => text && (meanings[at]?.unit || !COLUMN_OF[meanings[at]?.field ?? 'currency']),
  )
  if (unclear.length > 0)
    refuse(`the grid has no column for ${listOf(unclear.map((text) => `“${text}”`))}. Use Import reports.`)
  const fields = meanings.map((meaning) => meaning?.field)
  return lines.map((line, index) => {
    const cells: Cells & { role?: string } = {}
    line.forEach((text, at) => {
      const column = fields[at] && COLUMN_OF[fields[at]]
      if (text && (!column || cells[column])) refuse(`“${text}” in row ${index + 2} has no column of its own.`)
      if (text) cells[column!] = text
    })
    const { role: named, ...rest } = cells
    if (named && !roleOf(named)) refuse(`“${named}” in row ${index + 2} is neither advertiser nor mediator.`)
    const implied = fields.map((field, at) => field && line[at] && SIDE_OF[field]).find(Boolean)
    return { role: roleOf(named ?? '') ?? (implied || role), cells: rest }
  })
}

/** `columns` start at the cursor. Null for a single value, which is pasted like any text. */
export function readPaste(text: string, role: Role, columns: GridColumn[]): PastedRows | null {
  const lines = split(text, columns[0] === 'name')
  const [first = [], ...rest] = lines
  if (rest.length === 0 && first.length <= 1) return null
  if (lines.length > MOST_ROWS_AT_ONCE) {
    refuse(`the grid takes ${formatCount(MOST_ROWS_AT_ONCE)} rows at once. Use Import reports for more.`)
  }
  if (lines.flat().some((cell) => cell.length > LONGEST_CELL)) {
    refuse(`a cell has more than ${formatCount(LONGEST_CELL)} characters.`)
  }
  const hasHeader = first.filter(meaningOf).length > 1 && !first.some((cell) => /\d/.test(cell))
  const width = Math.max(...lines.map((line) => line.findLastIndex(Boolean) + 1))
  if (!hasHeader && width > columns.length) {
    refuse(`the rows have ${width} columns, and there is room for ${countOf(columns.length, 'column')} here.`)
  }
  const rows = hasHeader
    ? byHeader(first, rest, role)
    : lines.map((line) => ({
        role,
        cells: Object.fromEntries(columns.slice(0, width).map((column, at) => [column, line[at] ?? ''])) as Cells,
      }))
  return {
    rows,
    hasHeader,
    style: styleOfTyped(rows.flatMap(({ cells }) => [cells.amount ?? '', cells.capacity ?? ''])),
  }
}
