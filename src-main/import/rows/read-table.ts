import { countOf } from '#shared/format'
import { currencyIn } from '#shared/import/currency'
import { roleOf, splitHeader } from '#shared/import/header-words'
import { SEPARATORS, SEPARATOR_NAMES, type Separator } from '#shared/import/options'
import { type ReaderContext, RowReader } from '../cells/row-reader'
import { quote } from '../findings'
import type { LaidOutTable } from '../layout/choose-tables'
import { isNumber } from '../layout/header'
import { type Layout, listNames, moneyColumns, usedColumns } from '../layout/layout'
import { type OrderContext, OrderRows } from '../orders/order-rows'
import { type Cell, type Table, isFilled, textOf } from '../table'
import type { MarketBuilder } from './market-builder'
import { ParticipantRows } from './participant-rows'

export interface TableContext extends ReaderContext {
  builder: MarketBuilder
  fillDown: boolean
  /** For an order list. */
  orders?: OrderContext
  skipsStruckRows?: boolean
}

const SHIFTED = 'the row has more cells than the header; put quotes around a name or a number that holds the separator'
const ABOVE_HEADER = 'this looks like data, but is above the header; move it, or set the header row (--header-row)'

/** The separator that would cut a lone cell into a row of the table, though the table has another. */
function otherSeparator(cells: readonly Cell[], table: Table, { names }: Layout): Separator | undefined {
  if (table.format !== 'text' || cells.length > 1 || names.length < 2) return undefined
  return SEPARATOR_NAMES.find((name) => {
    const pieces = textOf(cells[0]).split(SEPARATORS[name])
    const isRow = pieces.length >= Math.min(names.length, 3) && pieces.some((piece) => isNumber(piece.trim()))
    return SEPARATORS[name] !== table.separator && (isRow || pieces.join() === names.join())
  })
}

/** The cell that shows a row above the header to be no title, or -1. */
function dataColumn(cells: readonly Cell[], table: Table, layout: Layout): number {
  const filled = cells.filter(isFilled).length
  const { role, mediator } = layout.columns
  const other = otherSeparator(cells, table, layout)
  // "Orders of May 3, 2024" is a title, even above two columns.
  if (other && (layout.names.length > 2 || !/\s/.test(textOf(cells[0])))) return 0
  if (roleOf(textOf(cells[role])) === 'mediator' && isFilled(cells[mediator])) return mediator
  if (filled < Math.min(3, layout.names.filter(Boolean).length)) return -1
  const money = moneyColumns(layout).find((column) => isNumber(cells[column]))
  return money ?? (filled >= 3 && cells.filter(isNumber).length >= 2 ? cells.findIndex(isNumber) : -1)
}

/** Reports what the header and the rows above it say, and returns the remarks on them. */
function checkHeader(reader: RowReader, layout: Layout): string[] {
  const { above, names } = layout
  const remarks = above.length > 0 ? [`skipped ${countOf(above.length, 'row')} above the header`] : []
  for (const { row, cells } of above) {
    const column = dataColumn(cells, reader.table, layout)
    reader.start(cells, row)
    if (column >= 0) reader.refuse(column, ABOVE_HEADER)
  }
  reader.start(layout.cells, layout.headerRow || (layout.sample[0]?.row ?? 0))
  for (const column of moneyColumns(layout)) {
    const { currency, unit } = splitHeader(names[column]!)
    if (currency) reader.noteCurrency(column, currency)
    if (unit && !layout.orders?.mapping.scale)
      remarks.push(`the amounts under ${quote(names[column]!)} are taken as they stand; no unit is converted`)
  }
  return remarks
}

/** The row right under the header, if it names nobody and holds no number. */
function findUnitsRow({ headerRow, columns, sample: [first] }: Layout): number {
  const naming = [columns.role, columns.id, columns.advertiser, columns.mediator, columns.user]
  if (first?.row !== headerRow + 1 || headerRow === 0 || naming.some((column) => isFilled(first.cells[column])))
    return 0
  return first.cells.some((cell) => /\d/.test(textOf(cell))) ? 0 : first.row
}

function readUnits(reader: RowReader, layout: Layout): void {
  for (const column of moneyColumns(layout)) {
    const currency = currencyIn(reader.text(column))
    if (currency) reader.noteCurrency(column, currency)
  }
  reader.warn('units', -1, 'this row was taken for units, and skipped; the amounts are taken as they stand')
}

function ignoredColumns({ names, columns, sample, orders }: Layout): string[] {
  const used = Object.values(columns)
  const isRead = (column: number): boolean => (orders ? !orders.unread.includes(column) : used.includes(column))
  const ignored = names.flatMap((name, column) => {
    const isEmpty = name === '' && !sample.some(({ cells }) => isFilled(cells[column]))
    return isRead(column) || isEmpty ? [] : name || `#${column + 1}`
  })
  return ignored.length > 0 ? [`these columns were ignored: ${listNames(ignored)}`] : []
}

/** In text, a stray separator moves every later cell, as the decimal comma does in `Acme,9,50,3`. */
function shiftFinder(layout: Layout): (cells: readonly Cell[]) => number {
  const used = usedColumns(layout)
  const named = Math.max(layout.cells.findLastIndex(isFilled), ...used) + 1
  const usual = Math.max(layout.cells.length, Math.min(...layout.sample.map(({ cells }) => cells.length)))
  const money = moneyColumns(layout)
  const isDigits = (cell: Cell | undefined): boolean => /^\d+$/.test(textOf(cell))
  return (cells) => {
    if (cells.length <= named) return -1
    const extra = cells.findLastIndex(isFilled)
    if (extra >= named && cells.length > layout.cells.length) return extra
    // The shift can also hide in an ignored last column that is usually empty.
    if (cells.length <= usual || used.includes(extra) || extra < Math.max(...used)) return -1
    return money.find((column) => isDigits(cells[column]) && isDigits(cells[column + 1])) ?? -1
  }
}

/** Feeds one table's rows to the builder, or its orders to their sink. Returns how many rows there were. */
export function readTable({ table, layout }: LaidOutTable, context: TableContext): number {
  const { builder, findings } = context
  const { headerRow, names } = layout
  const reader = new RowReader(table, names, context)
  const remarks = [...layout.remarks, ...checkHeader(reader, layout)]
  const orders = context.orders && new OrderRows(reader, layout, context.orders)
  const participants = new ParticipantRows(reader, builder, layout, context.fillDown)
  const findShift = table.format === 'text' && headerRow > 0 ? shiftFinder(layout) : undefined
  const telltale = moneyColumns(layout)[0]!
  const telltaleName = headerRow > 0 ? names[telltale] || undefined : undefined
  const unitsRow = findUnitsRow(layout)

  let [rowCount, struckCount] = [0, 0]

  builder.startTable(table.place)
  table.scan((cells, row) => {
    if (row <= headerRow) return
    rowCount++
    if (context.skipsStruckRows && table.struckRows?.has(row)) return void struckCount++
    // Files that were joined repeat their header.
    if (cells[telltale] === telltaleName && names.every((name, column) => name === textOf(cells[column]))) return
    reader.start(cells, row)
    if (row === unitsRow) return readUnits(reader, layout)
    const shifted = findShift ? findShift(cells) : -1
    const separator = cells.length === 1 && otherSeparator(cells, table, layout)
    if (shifted >= 0) reader.complain(shifted, SHIFTED)
    else if (separator) reader.refuse(0, `this row is ${separator}-separated, and the header is not; use one separator`)
    else if (orders) orders.read()
    else participants.read()
  })

  participants.finish()
  remarks.push(...(orders?.finish() ?? []), ...ignoredColumns(layout), ...(table.remarks?.() ?? []))
  if (struckCount > 0) remarks.push(`left out ${countOf(struckCount, 'row')} that the sheet shows struck out`)
  for (const message of remarks)
    findings.warn(JSON.stringify([table.place, message]), () => ({ ...table.place, message }))
  return rowCount
}
