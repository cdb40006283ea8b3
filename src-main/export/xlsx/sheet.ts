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

// A cell is its start, which names its place, and one of these. Few pieces a cell keep a large sheet quick.
const afterPlace = (rest: string): string[] =>
  Array.from({ length: Math.max(...Object.values(STYLE)) + 1 }, (_, style) => `" s="${style}"${rest}`)
const NUMBER = afterPlace('><v>')
const TEXT = afterPlace(' t="inlineStr"><is><t>')
const EXACT_TEXT = afterPlace(' t="inlineStr"><is><t xml:space="preserve">')
const PLAIN_WORDS = /^[a-z\d]+(?:[ .-][a-z\d]+)*$/i

function textCell(text: string, style: number): string {
  return `${PLAIN_WORDS.test(text) ? TEXT[style]! + text : EXACT_TEXT[style]! + escapeText(text)}</t></is></c>`
}

function figureCell(digits: string, style: number, { onLongNumber }: SheetOptions): string {
  if (digits.length <= EXCEL_DIGITS || digits.replace(/\D/g, '').replace(/^0+/, '').length <= EXCEL_DIGITS) {
    return `${NUMBER[style]}${digits}</v></c>`
  }
  onLongNumber()
  return textCell(digits, STYLE.textAmongFigures)
}

function cellXml(cell: NonNullable<Cell>, { holds }: Column, options: SheetOptions): string {
  if (typeof cell === 'string') {
    const style = holds === 'figures' ? STYLE.textAmongFigures : STYLE.text
    return textCell(cell, cell.length > LONGEST_MARKED_TEXT ? STYLE.longText : style)
  }
  if (typeof cell === 'number') return figureCell(`${cell}`, STYLE.count, options)
  if ('money' in cell) return figureCell(cell.money, STYLE.money, options)
  if ('decimal' in cell) return figureCell(cell.decimal, STYLE.plain, options)
  return figureCell(cell.share.toFixed(6), STYLE.share, options)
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
  const starts = letters.map((letter) => `<c r="${letter}`)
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
  const headers = columns.map(
    ({ label, holds }, index) =>
      `${starts[index]}1${textCell(label, holds === 'figures' ? STYLE.figureHeader : STYLE.header)}`,
  )
  yield `${XML_HEAD}<worksheet xmlns="${SPREADSHEET}"><sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>`
  yield '<sheetViews><sheetView workbookViewId="0">'
  yield '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>'
  yield `<cols>${widths.join('')}</cols><sheetData><row r="1">${headers.join('')}</row>`
  let number = 1
  for (const part of [first, rows]) {
    for (const row of part) {
      const digits = `${++number}`
      let xml = `<row r="${digits}">`
      for (let index = 0; index < row.length; index++) {
        const cell = row[index] ?? null
        if (cell !== null) xml += starts[index]! + digits + cellXml(cell, columns[index]!, options)
      }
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
