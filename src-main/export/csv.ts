import { formatShare } from '#shared/format'
import type { NumberStyle } from '#shared/import/options'
import { inChunks } from './chunks'
import { csvText } from './market-file'
import type { Cell, ExportTable } from './tables/table'

/** Without it, Excel reads UTF-8 in the system's code page. */
const BYTE_ORDER_MARK = '\ufeff'

function csvCell(cell: Cell, hasCommas: boolean): string {
  if (cell === null) return ''
  if (typeof cell === 'string') return csvText(cell)
  if (typeof cell === 'number') return String(cell)
  const figure = 'money' in cell ? cell.money : 'decimal' in cell ? cell.decimal : formatShare(cell.share)
  return hasCommas ? figure.replace('.', ',') : figure
}

function* csvLines({ columns, rows }: ExportTable, hasCommas: boolean): Generator<string> {
  const separator = hasCommas ? ';' : ','
  yield `${BYTE_ORDER_MARK}${columns.map(({ label }) => csvText(label)).join(separator)}\r\n`
  for (const row of rows()) {
    let line = csvCell(row[0]!, hasCommas)
    for (let index = 1; index < row.length; index++) line += separator + csvCell(row[index]!, hasCommas)
    yield `${line}\r\n`
  }
}

/** With decimal commas, semicolons part the cells. */
export function tableAsCsv(table: ExportTable, numbers: NumberStyle = 'point'): Iterable<string> {
  return inChunks(csvLines(table, numbers === 'comma'))
}
