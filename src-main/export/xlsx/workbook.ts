import { formatCount } from '#shared/format'
import type { Chunks, TextFile } from '../chunks'
import type { Cell, ExportTable } from '../tables/table'
import { zip } from '../zip'
import { packageParts, sheetPath } from './package-parts'
import { EXCEL_DIGITS, sheetXml } from './sheet'

/** Excel's limit, less the header. */
const ROWS_A_SHEET = 1_048_575

export type Sheet = Pick<ExportTable, 'title' | 'columns' | 'rows'>
type Warn = (warning: string) => void

function* parts(tables: Sheet[], decimals: number, warn: Warn, rowsASheet: number): Generator<TextFile> {
  let hasLongNumbers = false
  const options = { decimals, onLongNumber: () => void (hasLongNumbers = true) }
  const titles: string[] = []
  for (const { title, columns, rows } of tables) {
    const source = rows()[Symbol.iterator]()
    let next = source.next()
    function* sheetRows(): Generator<Cell[]> {
      for (let count = 0; count < rowsASheet && !next.done; count++, next = source.next()) yield next.value
    }
    let sheets = 0
    try {
      do {
        yield { name: `xl/${sheetPath(titles.length)}`, text: sheetXml(columns, sheetRows(), options) }
        titles.push(++sheets === 1 ? title : `${title} (${sheets})`)
      } while (!next.done)
    } finally {
      // After a failed write, the query behind the rows must end before its file can be closed.
      source.return?.()
    }
    if (sheets > 1) warn(`${title} has more than ${formatCount(rowsASheet)} rows, so it fills ${sheets} sheets.`)
  }
  if (hasLongNumbers) {
    warn(
      `Excel keeps ${EXCEL_DIGITS} digits, so longer amounts are exact text, which a SUM skips. See Summary for totals.`,
    )
  }
  yield* packageParts(titles, decimals)
}

export function tablesAsXlsx(
  tables: Sheet[],
  decimals: number,
  warn: Warn = () => {},
  rowsASheet = ROWS_A_SHEET,
): Chunks {
  return zip(parts(tables, decimals, warn, rowsASheet))
}
