// Comma-separated text and its kin. The quick libraries run a short row into the next one and keep no row numbers.
import { formatCount } from '#shared/format'
import { SEPARATORS, SEPARATOR_NAMES, type Separator } from '#shared/import/options'
import { Findings, refusal } from '../findings'
import { MOST_COLUMNS, type Row, type RowVisitor, type Table, type Tick } from '../table'

const LF = 10
const CR = 13
const SPACE = 32
const QUOTE = 34
const TILDE = 126
const TICK_ROWS = 8192
const SAMPLE_CHARACTERS = 256 * 1024
const SAMPLE_ROWS = 100

const mayBeSpace = (code: number): boolean => code <= SPACE || code > TILDE
/** The end of the text ends a line too. */
const codeAt = (text: string, at: number): number => (at < text.length ? text.charCodeAt(at) : LF)

function countLineEnds(text: string): number {
  let count = 0
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at)
    if (code === LF || (code === CR && text.charCodeAt(at + 1) !== LF)) count++
  }
  return count
}

function closingQuote(text: string, opening: number): number {
  let at = text.indexOf('"', opening + 1)
  while (at >= 0 && text.charCodeAt(at + 1) === QUOTE) at = text.indexOf('"', at + 2)
  return at
}

function scanText(text: string, separator: number, file: string, visit: RowVisitor, tick?: Tick): void {
  const { length } = text
  const cells: string[] = []
  let at = 0
  for (let line = 1, untilTick = TICK_ROWS; at < length; line++) {
    const row = line
    let count = 0
    let filled = false
    let code: number
    do {
      code = codeAt(text, at)
      while (code === SPACE) code = codeAt(text, ++at)
      const start = at
      const first = code
      let closing = -1
      if (first === QUOTE) {
        closing = closingQuote(text, at)
        if (closing < 0) throw unclosedQuote(text, start, file, line)
        code = codeAt(text, (at = closing + 1))
      }
      let last = code
      for (; code !== separator && code !== LF && code !== CR; code = codeAt(text, ++at)) last = code

      let cell = ''
      if (closing >= 0) {
        const inner = text.slice(start + 1, closing)
        const lineEnds = countLineEnds(inner)
        if (closing + 1 === at || text.slice(closing + 1, at).trim() === '') cell = inner.replaceAll('""', '"').trim()
        // Typed by hand, as in `"Best" Ads`. Across cells or rows, though, it is a quote that was left open.
        else if (lineEnds === 0 && !inner.includes(String.fromCharCode(separator))) cell = text.slice(start, at).trim()
        else throw unclosedQuote(text, start, file, line)
        line += lineEnds
      } else if (at > start) {
        cell = text.slice(start, at)
        if (mayBeSpace(first) || mayBeSpace(last)) cell = cell.trim()
      }
      if (cell !== '') filled = true
      cells[count++] = cell
      if (count > MOST_COLUMNS) {
        throw refusal({ file, row, message: `the row has more than the limit of ${formatCount(MOST_COLUMNS)} columns` })
      }
      at++
    } while (code === separator)
    if (code === CR && codeAt(text, at) === LF) at++

    if (cells.length !== count) cells.length = count
    if (filled && visit(cells, row) === false) return
    if (--untilTick === 0) {
      untilTick = TICK_ROWS
      tick?.(at, length)
    }
  }
}

function unclosedQuote(text: string, start: number, file: string, row: number): Error {
  const found = text.slice(start, start + 40).split(/[\r\n]/)[0]
  return refusal({ file, row, found, message: 'this quotation mark is not closed at the end of its cell' })
}

/** How many rows share the commonest width, if that is more than one column. */
function regularity(rows: Row[]): number {
  const counts = new Map<number, number>()
  for (const { cells } of rows) if (cells.length > 1) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1)
  return Math.max(0, ...[...counts].map(([width, count]) => count + width / (MOST_COLUMNS + 1)))
}

/** The separator that yields a known header wins, since decimal commas can make rows look regular too. */
function detectSeparator(text: string, countKnown: (row: Row) => number): Separator {
  const sample = text.slice(0, SAMPLE_CHARACTERS)
  const scored = SEPARATOR_NAMES.map((name) => {
    const rows: Row[] = []
    const keep: RowVisitor = (cells, row) => rows.push({ row, cells: [...cells] }) < SAMPLE_ROWS
    // The wrong separator, or the cut, may well leave a quote open.
    new Findings().attempt(() => scanText(sample, SEPARATORS[name].charCodeAt(0), '', keep))
    const counts = rows.map(countKnown)
    const known = Math.max(0, ...counts)
    const headerRow = known > 1 ? rows[counts.indexOf(known)]!.row : 0
    return { name, known: known > 1 ? known : 0, headerRow, regular: regularity(rows) }
  })
  return scored.sort((a, b) => b.known - a.known || a.headerRow - b.headerRow || b.regular - a.regular)[0]!.name
}

interface DelimitedOptions {
  file: string
  separator?: Separator
  /** How many of a row's cells are headers that the import looks for. */
  countKnown(row: Row): number
  tick: Tick
}

export function delimitedTable(whole: string, { file, separator, countKnown, tick }: DelimitedOptions): Table {
  const hint = /^"?sep=([^\r\n"])"?[,;\t]*(?=[\r\n])/i.exec(whole)
  // The line end stays, so that rows keep their numbers.
  const text = hint ? whole.slice(hint[0].length) : whole
  const mark = separator ? SEPARATORS[separator] : (hint?.[1] ?? SEPARATORS[detectSeparator(text, countKnown)])
  return {
    place: { file },
    format: 'text',
    separator: mark,
    usualNumbers: mark === ',' ? 'point' : undefined,
    scan: (visit) => scanText(text, mark.charCodeAt(0), file, visit, tick),
  }
}
