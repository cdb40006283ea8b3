// One worksheet as SpreadsheetML. Text is written inline, so nothing is held back for a table of shared strings.
import { formatMoney } from '#shared/format'
import { inChunks } from '../chunks'
import type { Cell, Column } from '../tables/table'
import { SPREADSHEET, STYLE, XML_HEAD } from './package-parts'

export interface SheetOptions {
  decimals: number
  /** Called for each figure that has too many digits to be a number. */
  onLongNumber(): void
}

export const EXCEL_DIGITS = 15
/** Some versions of Excel show a longer cell as #### if its format is Text. */
const LONGEST_MARKED_TEXT = 255
const WIDEST_COLUMN = 100
/** The column widths come before the rows, so they are judged from the first ones. */
const MEASURED_ROWS = 200

// What XML cannot hold, or would normalise, travels as _xHHHH_; so does an underscore that would read as such an escape.
const SPECIAL = /[&<>]|_(?=x[0-9a-f]{4}_)|[^\P{Cc}\t\n]|[\p{Cs}\ufffe\uffff]/giu
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' }

function escapeText(text: string): string {
  return text.replace(
    SPECIAL,
    (special) => ENTITIES[special] ?? `_x${special.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
  )
}

function textCell(place: string, text: string, style: number): string {
  return `<c r="${place}" s="${style}" t="inlineStr"><is><t xml:space="preserve">${escapeText(text)}</t></is></c>`
}

/** A cell's digits and their style. */
function figureOf(cell: Exclude<Cell, string | null>): [digits: string, style: number] {
  if (typeof cell === 'number') return [String(cell), STYLE.count]
  if ('money' in cell) return [cell.money, STYLE.money]
  return 'decimal' in cell ? [cell.decimal, STYLE.plain] : [cell.share.toFixed(6), STYLE.share]
}

function cellXml(place: string, cell: Cell, { holds }: Column, { onLongNumber }: SheetOptions): string {
  if (cell === null) return ''
  if (typeof cell === 'string') {
    const style = holds === 'figures' ? STYLE.textAmongFigures : STYLE.text
    return textCell(place, cell, cell.length > LONGEST_MARKED_TEXT ? STYLE.longText : style)
  }
  const [digits, style] = figureOf(cell)
  if (digits.length <= EXCEL_DIGITS || digits.replace(/\D/g, '').replace(/^0+/, '').length <= EXCEL_DIGITS) {
    return `<c r="${place}" s="${style}"><v>${digits}</v></c>`
  }
  onLongNumber()
  return textCell(place, digits, STYLE.textAmongFigures)
}

function lengthOf(cell: Cell | undefined, decimals: number): number {
  if (typeof cell === 'string') return cell.length
  if (typeof cell === 'number') return formatMoney(String(cell), 0).length
  return cell && 'money' in cell ? formatMoney(cell.money, decimals).length : 0
}

/** A figure too wide for its column shows as ####, so figures get room to grow in the rows that were not measured. */
function widthOf({ label, holds }: Column, cells: (Cell | undefined)[], decimals: number): number {
  const longest = Math.max(0, ...cells.map((cell) => lengthOf(cell, decimals)))
  const needed =
    holds === 'figures' ? Math.max(longest + 4, label.endsWith('so far') ? 14 + decimals : 11) : longest + 4
  return Math.min(WIDEST_COLUMN, Math.max(label.length + 4, needed))
}

function* sheetPieces(columns: Column[], rows: IteratorObject<Cell[]>, options: SheetOptions): Generator<string> {
  const { decimals } = options
  const letters = columns.map((_, index) => String.fromCharCode(65 + index))
  const first: Cell[][] = []
  while (first.length < MEASURED_ROWS) {
    const next = rows.next()
    if (next.done) break
    first.push(next.value)
  }
  const widths = columns.map((column, index) => {
    const cells = first.map((row) => row[index])
    return `<col min="${index + 1}" max="${index + 1}" width="${widthOf(column, cells, decimals)}" customWidth="1"/>`
  })
  const headers = columns.map(({ label, holds }, index) =>
    textCell(`${letters[index]}1`, label, holds === 'figures' ? STYLE.figureHeader : STYLE.header),
  )
  yield `${XML_HEAD}<worksheet xmlns="${SPREADSHEET}"><sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>`
  yield '<sheetViews><sheetView workbookViewId="0">'
  yield '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>'
  yield `<cols>${widths.join('')}</cols><sheetData><row r="1">${headers.join('')}</row>`
  let number = 1
  for (const part of [first, rows]) {
    for (const row of part) {
      let xml = `<row r="${++number}">`
      for (let index = 0; index < row.length; index++)
        xml += cellXml(`${letters[index]}${number}`, row[index]!, columns[index]!, options)
      yield `${xml}</row>`
    }
  }
  yield '</sheetData><pageSetup orientation="landscape" fitToHeight="0"/>'
  // An id such as 007 is text on purpose, and Excel would offer to turn it into a number.
  yield `<ignoredErrors><ignoredError sqref="A1:${letters.at(-1)}${number}" numberStoredAsText="1"/></ignoredErrors>`
  yield '</worksheet>'
}

export function sheetXml(columns: Column[], rows: IteratorObject<Cell[]>, options: SheetOptions): Iterable<string> {
  return inChunks(sheetPieces(columns, rows, options))
}
