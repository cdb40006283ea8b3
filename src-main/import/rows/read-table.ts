import { countOf } from '#shared/format'
import type { Mapping } from '#shared/import/mapping'
import { currencyIn } from '../cells/currency'
import { type ReaderContext, RowReader } from '../cells/row-reader'
import { quote } from '../findings'
import type { LaidOutTable } from '../layout/choose-tables'
import { isNumber } from '../layout/header'
import { type Layout, listNames } from '../layout/layout'
import { splitHeader } from '../layout/words'
import { type Cell, isFilled, textOf } from '../table'
import type { MarketBuilder } from './market-builder'
import { OrderRows } from './order-rows'
import { ParticipantRows } from './participant-rows'

export interface TableContext extends ReaderContext {
  builder: MarketBuilder
  mapping?: Mapping
  fillDown: boolean
  orderPrefix: string
}

const SHIFTED = 'the row has more cells than the header; put quotes around a name or a number that holds the separator'

const moneyColumns = ({ columns }: Layout): number[] =>
  [...new Set([columns.value, columns.cost, columns.price])].filter((column) => column >= 0)

/** Reports what the header and the rows above it say, and returns the remarks on them. */
function checkHeader(reader: RowReader, layout: Layout): string[] {
  const { above, names } = layout
  const money = moneyColumns(layout)
  const remarks = above.length > 0 ? [`skipped ${countOf(above.length, 'row')} above the header`] : []
  for (const { row, cells } of above) {
    const column = money.find((at) => isNumber(cells[at]))
    if (column === undefined || cells.filter(isFilled).length < 3) continue
    Object.assign(reader, { row, cells })
    reader.complain(
      column,
      'this looks like data, but is above the header; move it, or set the header row (--header-row)',
    )
  }
  Object.assign(reader, { row: layout.headerRow, cells: layout.cells })
  for (const column of money) {
    const { currency, unit } = splitHeader(names[column]!)
    if (currency) reader.noteCurrency(column, currency)
    if (unit) remarks.push(`the amounts under ${quote(names[column]!)} are taken as they stand; no unit is converted`)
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

function ignoredColumns({ names, columns, sample }: Layout): string[] {
  const used = Object.values(columns)
  const ignored = names.flatMap((name, column) => {
    const isEmpty = name === '' && !sample.some(({ cells }) => isFilled(cells[column]))
    return used.includes(column) || isEmpty ? [] : name || `#${column + 1}`
  })
  return ignored.length > 0 ? [`these columns were ignored: ${listNames(ignored)}`] : []
}

/** In text, a stray separator moves every later cell, as the decimal comma does in `Acme,9,50,3`. */
function shiftFinder(layout: Layout): (cells: readonly Cell[]) => number {
  const used = Object.values(layout.columns)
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

/** Feeds one table's rows to the builder. */
export function readTable({ table, layout }: LaidOutTable, context: TableContext): void {
  const { builder, findings, mapping } = context
  const { headerRow, names, columns } = layout
  const reader = new RowReader(table, names, context)
  const remarks = [...layout.remarks, ...checkHeader(reader, layout)]
  const orders = mapping && new OrderRows(reader, builder, layout, mapping, context.orderPrefix)
  const participants = new ParticipantRows(reader, builder, layout, context.fillDown)
  const findShift = table.format === 'text' && headerRow > 0 ? shiftFinder(layout) : undefined
  const telltale = moneyColumns(layout)[0]!
  const telltaleName = headerRow > 0 ? names[telltale] || undefined : undefined

  const unitsRow = findUnitsRow(layout)

  builder.startTable(table.place)
  table.scan((cells, row) => {
    if (row <= headerRow) return
    // Files that were joined repeat their header.
    if (cells[telltale] === telltaleName && names.every((name, column) => name === textOf(cells[column]))) return
    reader.cells = cells
    reader.row = row
    if (row === unitsRow) return readUnits(reader, layout)
    const shifted = findShift ? findShift(cells) : -1
    if (shifted >= 0) reader.complain(shifted, SHIFTED)
    else if (orders) orders.read()
    else {
      reader.currency(columns.currency)
      participants.read()
    }
  })

  remarks.push(...(orders?.remarks() ?? ignoredColumns(layout)), ...(table.remarks?.() ?? []))
  for (const message of remarks)
    findings.warn(JSON.stringify([table.place, message]), () => ({ ...table.place, message }))
}
