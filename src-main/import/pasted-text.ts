// Text from the clipboard, cut into rows and cells of the grid. What the cells mean is read when they are saved.
import { OpmError, describeProblem } from '#shared/errors'
import { countOf, formatCount } from '#shared/format'
import { type Cells, type GridColumn, LONGEST_CELL, MOST_ROWS_AT_ONCE, type Pasted, headingOf } from '#shared/grid'
import { isPlaceholder, meaningOf, roleOf } from '#shared/import/header-words'
import { unguard } from '#shared/import/id-text'
import { SEPARATORS, type Separator } from '#shared/import/options'
import type { Role } from '#shared/market'
import { FileNumberStyle } from './cells/number-style'
import { quote, wordedForApp } from './findings'
import { delimitedTable } from './formats/delimited'
import { type Header, findHeader, isNumber } from './layout/header'
import { knownHeaderCounter } from './layout/known-headers'
import { type Layout, numberColumns, participantLayout } from './layout/layout'
import { isAbout } from './layout/order-words'
import { splitStacked } from './layout/stacked'
import { type Row, type Table, firstRows, isFilled, textOf } from './table'
import { hearTable } from './typed-rows'

export interface Cursor {
  role: Role
  /** The grid's columns, from the cursor on. */
  columns: GridColumn[]
  /** Whether the grid shows times. */
  isTimed: boolean
  currency: string
}

const countKnown = knownHeaderCounter([])
const AS_A_FILE = 'Add the rows as a file to choose their columns'

function refuse(cause: string): never {
  throw new OpmError('input', `Nothing was pasted: ${cause}.`)
}

const hasHeader = ({ headerRow, cells }: Header): boolean =>
  headerRow > 0 && countKnown({ row: headerRow, cells }) >= 2 && !cells.some(isNumber)

/** A spreadsheet puts tabs between cells. Without a header, a comma parts them only where it cannot be a decimal one. */
function tableOf(text: string, [first]: GridColumn[]): Table {
  const open = (separator?: Separator): Table => delimitedTable(text, { file: '', separator, countKnown, tick() {} })
  if (text.includes('\t')) return open('tab')
  const detected = open()
  if (hasHeader(findHeader(detected, countKnown))) return detected
  const candidates: Separator[] = first === 'name' ? ['semicolon', 'pipe', 'comma'] : ['semicolon']
  const lines = text.split(/[\r\n]+/).filter((line) => line.trim())
  return open(
    candidates.find((name) => 2 * lines.filter((line) => line.includes(SEPARATORS[name])).length > lines.length) ??
      'tab',
  )
}

function layoutOf(header: Header, { role, columns }: Cursor): Layout {
  let layout = participantLayout(header, [])
  // Headers such as Name and Price fit either side, and the cursor says which.
  const { id } = layout.columns
  if (layout.sides.length === 0 && id >= 0) layout = participantLayout(header, [{ field: role, column: `#${id + 1}` }])
  const isPart = columns[0] !== 'name' && layout.sides.join() === role && layout.columns[role] < 0
  if (layout.faults.length === 0) return layout
  if (isPart) return { ...layout, faults: [] }
  // The fault goes on to name choices that only the import dialog has.
  const cause = wordedForApp({ message: layout.faults[0]! }).message.replace(/\. [^"]*choose.*/, '')
  return refuse(`${cause}. ${AS_A_FILE}`)
}

function byHeader(table: Table, header: Header, cursor: Cursor, notes: string[]): Pasted['rows'] {
  const layout = layoutOf(header, cursor)
  const { columns, names, sides, headerRow } = layout
  const places: Record<Role, Partial<Record<GridColumn, number>>> = {
    advertiser: { name: columns.advertiser, amount: columns.value, capacity: columns.capacity },
    mediator: { name: columns.mediator, user: columns.user, amount: columns.cost },
  }
  if (cursor.isTimed) for (const side of sides) places[side].time = columns.time
  else if (columns.time >= 0)
    notes.push(`${quote(names[columns.time]!)} was left unread, since this market has no times.`)

  const numbers = new FileNumberStyle([{ table, headerRow, columns: numberColumns(layout) }])
  const { faults, remarks } = hearTable({ table, layout }, numbers, cursor.currency)
  const skipped = remarks.filter(({ kind }) => ['totals', 'units', 'no participant'].includes(kind))
  for (const { row, found, message } of [...remarks.filter(({ row }) => !row), ...skipped.slice(0, 3)]) {
    notes.push(`${describeProblem({ row, found, message }).replace(/^./, (first) => first.toUpperCase())}.`)
  }

  const faultsByRow = Map.groupBy(faults, ({ row }) => row)
  return firstRows(table, Infinity).flatMap(({ row, cells }) => {
    const isSkipped =
      skipped.some((remark) => remark.row === row) || names.every((name, at) => name === textOf(cells[at]))
    const named = roleOf(textOf(cells[columns.role]))
    const isThere = (side: Role): boolean =>
      columns.role >= 0
        ? side === (named ?? 'mediator')
        : Object.entries(places[side]).some(([column, at]) => column !== 'time' && isFilled(cells[at]))
    const own = row <= headerRow ? [] : sides.filter(isThere)
    // A fault in one of the grid's cells is marked there. Any other could not be corrected in the grid.
    const shown = own.flatMap((side) => Object.values(places[side]).map((at) => names[at]))
    const lasting = faultsByRow
      .get(row)
      ?.find(
        ({ column, message }) =>
          column !== undefined &&
          (!shown.includes(column) || message.includes('more cells')) &&
          column !== names[columns.time],
      )
    if (lasting) refuse(describeProblem(lasting))
    return (isSkipped ? [] : own).map((role) => ({ role, cells: cellsAt(cells, places[role]) }))
  })
}

function cellsAt(cells: Row['cells'], places: Partial<Record<GridColumn, number>>): Cells {
  const present = Object.entries(places).filter(([, at]) => at >= 0)
  return Object.fromEntries(present.map(([column, at]) => [column, unguard(textOf(cells[at]))]))
}

/** Words above numbers, such as `Firma` and `Preis`, or a single header that the importer knows. */
function isOtherHeader([first, second]: Row[]): boolean {
  const texts = first!.cells.map(textOf)
  if (!second || texts.some((text) => text === '' || /\d/.test(text) || isPlaceholder(text))) return false
  return texts.some((text) => meaningOf(text)) || second.cells.filter(isNumber).length >= 2
}

/** Such a header does not place the columns, so the operator is told where each went. It may speak against that. */
function describeHeader({ cells }: Row, order: GridColumn[], role: Role): string {
  const readings = order.map((column, at) => {
    const name = textOf(cells[at])
    const [isPrice, isQuantity] = [isAbout(name, 'price'), isAbout(name, 'quantity') && !/amount/i.test(name)]
    if (isPrice !== isQuantity && column === (isPrice ? 'capacity' : 'amount'))
      refuse(`${quote(name)} would land under ${headingOf(role, column)}. ${AS_A_FILE}`)
    return `${quote(name)} as ${headingOf(role, column)}`
  })
  return `The first row was taken for a header, and the columns were read in order: ${readings.join(', ')}.`
}

/** The cells go into the grid's columns in their order. */
function byPosition(all: Row[], { role, columns }: Cursor, notes: string[]): Pasted['rows'] {
  const rows = isOtherHeader(all) ? all.slice(1) : all
  const width = Math.max(...rows.map(({ cells }) => cells.findLastIndex(isFilled) + 1))
  const textsAt = (at: number): string[] => rows.map(({ cells }) => textOf(cells[at])).filter(Boolean)
  const holdsNumbers = (at: number): boolean => 2 * textsAt(at).filter(isNumber).length > textsAt(at).length
  const holdsFractions = (at: number): boolean => holdsNumbers(at) && textsAt(at).some((text) => /\d[.,]\d/.test(text))

  let order = columns
  // A file has the user before the cost, and the grid has it after. Only the cells can say which order a paste has.
  if (role === 'mediator' && columns[0] === 'name' && holdsNumbers(2)) {
    if (holdsNumbers(1) && holdsFractions(1) === holdsFractions(2)) {
      const both = `${quote(textsAt(1)[0]!)} or ${quote(textsAt(2)[0]!)}`
      refuse(`the cost could be ${both}. Copy the rows with a header above them, such as Mediator, User and Cost`)
    }
    const isCostLast = !holdsFractions(1) && (!holdsNumbers(1) || holdsFractions(2))
    if (isCostLast) order = ['name', 'user', 'amount', ...columns.slice(3)]
    if (holdsNumbers(1)) notes.push(`Column ${isCostLast ? 3 : 2} was taken for the cost, since only it has decimals.`)
  }
  const last = order.length - 1
  if (order[last] === 'capacity' && last > 0 && rows.length > 1 && !textsAt(last).some(isNumber))
    order = order.slice(0, -1)
  for (let at = order.length; at < width; at++) {
    if (holdsNumbers(at)) {
      const room = `there is room for ${countOf(order.length, 'column')} here`
      refuse(`${room}, and column ${at + 1} holds numbers too. Copy the headers with the rows, to say which is which`)
    }
    if (textsAt(at).length > 0) notes.push(`Column ${at + 1}, with ${quote(textsAt(at)[0]!)}, was left unread.`)
  }
  const places = Object.fromEntries(order.slice(0, width).map((column, at) => [column, at]))
  if (rows !== all) notes.unshift(describeHeader(all[0]!, order.slice(0, width), role))
  // Beside names that are already there, an empty line must keep its row, or the cells below would slip up by one.
  const byLine = new Map(rows.map(({ row, cells }) => [row, cells]))
  const [from, to] = [rows[0]!.row, rows.at(-1)!.row]
  const lines = order[0] === 'name' ? [...byLine.keys()] : Array.from({ length: to - from + 1 }, (_, at) => from + at)
  return lines.map((line) => ({ role, cells: cellsAt(byLine.get(line) ?? [], places) }))
}

export function readPaste(text: string, cursor: Cursor): Omit<Pasted, 'over'> {
  const tooMany = `the grid takes ${formatCount(MOST_ROWS_AT_ONCE)} rows at once. Add more as a file`
  const table = tableOf(text, cursor.columns)
  const all = firstRows(table, MOST_ROWS_AT_ONCE + 100)
  if (all.length === 0) refuse('the clipboard holds no cells')
  if (all.at(-1)!.row >= MOST_ROWS_AT_ONCE + 100) refuse(tooMany)

  const notes: string[] = []
  const rows = hasHeader(findHeader(table, countKnown))
    ? splitStacked(table, countKnown).flatMap((part) => byHeader(part, findHeader(part, countKnown), cursor, notes))
    : byPosition(all, cursor, notes)
  const texts = rows.flatMap(({ cells }) => Object.values(cells))
  if (rows.length === 0) refuse('there are no rows under the header')
  if (rows.length > MOST_ROWS_AT_ONCE) refuse(tooMany)
  if (texts.some(({ length }) => length > LONGEST_CELL))
    refuse(`a cell has more than ${formatCount(LONGEST_CELL)} characters`)
  const hasComma = texts.some((cell) => cell.includes(',') && isNumber(cell))
  return { rows, notes, style: hasComma ? undefined : table.usualNumbers }
}
