import { formatShare } from '#shared/format'
import { type TextFile, inChunks } from './chunks'
import { csvText } from './market-file'
import type { ExportModel } from './model'
import { exportTables } from './tables/export-tables'
import type { Cell, ExportTable } from './tables/table'

/** Without it, Excel reads UTF-8 in the system's code page. */
const BYTE_ORDER_MARK = '\ufeff'

function csvCell(cell: Cell): string {
  if (cell === null) return ''
  if (typeof cell === 'string') return csvText(cell)
  if (typeof cell === 'number') return String(cell)
  if ('money' in cell) return cell.money
  return 'decimal' in cell ? cell.decimal : formatShare(cell.share)
}

function* csvLines({ columns, rows }: ExportTable): Generator<string> {
  yield `${BYTE_ORDER_MARK}${columns.map(({ label }) => csvText(label)).join(',')}\r\n`
  for (const row of rows()) {
    let line = csvCell(row[0]!)
    for (let index = 1; index < row.length; index++) line += `,${csvCell(row[index]!)}`
    yield `${line}\r\n`
  }
}

export function tableAsCsv(table: ExportTable): Iterable<string> {
  return inChunks(csvLines(table))
}

/** A statement's files have names of their own, so that they never replace a report's in a shared folder. */
export function csvFiles(model: ExportModel): TextFile[] {
  const prefix = model.kind === 'statement' ? 'statement-' : ''
  return exportTables(model).map((table) => ({ name: `${prefix}${table.name}.csv`, text: tableAsCsv(table) }))
}
