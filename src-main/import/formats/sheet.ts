import { countOf, formatCount } from '#shared/format'
import { LIMITS } from '#shared/limits'
import { refusal } from '../findings'
import { type Cell, MOST_COLUMNS, type RowVisitor, type Table, type Tick, isFilled } from '../table'
import { type CellFormat, dateCell, generalFormat } from './cell-format'
import { type Attributes, cellText, isTrue, joinRuns, walkXml } from './xml'
import { damagedWorkbook } from './zip'

export interface SheetSource {
  file: string
  sheet: string
  hidden: boolean
  read(): Buffer
  strings: readonly string[]
  formats: readonly CellFormat[]
  /** For each style, whether its font is struck out. */
  struckStyles: readonly boolean[]
  /** Programs that write formulas without calculating them say so, and store 0 for each result. */
  awaitsCalculation: boolean
  tick: Tick
}

/** Merged cells, by their top row. */
type Merges = Map<number, { column: number; lastRow: number; isWide: boolean }[]>

function columnOf(reference: string): number {
  let column = 0
  for (let at = 0; reference.charCodeAt(at) >= 65; at++) column = column * 26 + (reference.charCodeAt(at) & 31)
  return column - 1
}

function overLimit({ file, sheet }: SheetSource, limit: number, what: string): Error {
  return refusal({ file, sheet, message: `the sheet has more than the limit of ${formatCount(limit)} ${what}` })
}

/** They are listed after the rows, so they are picked out first. */
function findMerges(xml: Buffer, source: SheetSource): Merges {
  const merges: Merges = new Map()
  // A mediator's role and its id may each be merged.
  const most = 2 * LIMITS.entities
  let count = 0
  for (let at = xml.indexOf('mergeCell '); at >= 0; at = xml.indexOf('mergeCell ', at + 1)) {
    const match = /^[<:]mergeCell\s+ref=["']([A-Z]+)(\d+):([A-Z]+)(\d+)/.exec(xml.toString('latin1', at - 1, at + 50))
    if (!match) continue
    if (++count > most) throw overLimit(source, most, 'merged cells')
    const [, left, top, right, bottom] = match
    if (!merges.has(Number(top))) merges.set(Number(top), [])
    merges.get(Number(top))!.push({ column: columnOf(left!), lastRow: Number(bottom), isWide: left !== right })
  }
  return merges
}

function toCell({ t: type, s: style }: Attributes, stored: string, source: SheetSource): Cell {
  switch (type) {
    case 's': {
      const text = source.strings[Number(stored)]
      if (text === undefined) throw damagedWorkbook(source.file)
      return text
    }
    case 'str':
    case 'inlineStr':
      return cellText(stored)
    case 'b':
      return { text: isTrue(stored) ? 'TRUE' : 'FALSE', fault: 'expected a text or number' }
    case 'e':
      return { text: stored, fault: 'the cell holds a spreadsheet error; mend its formula' }
    case 'd':
      return dateCell(stored)
    default:
      return (source.formats[Number(style ?? 0)] ?? generalFormat)(stored.trim())
  }
}

const UNCALCULATED = 'the formula has no saved result; open the workbook in a spreadsheet and save it again'

/** Returns how many of the rows were hidden, and adds to `struckRows` each row in which most cells are struck out. */
function scanSheet(
  xml: Buffer,
  merges: Merges,
  source: SheetSource,
  struckRows: Set<number>,
  visit: RowVisitor,
): number {
  /** By column, the merged cell that reaches down from above. */
  const reaching = new Map<number, { cell: Cell; lastRow: number }>()
  let cells: Cell[] = []
  let attributes: Attributes = {}
  let formula: string | undefined
  let [row, column, hiddenRows, cellCount, struckCells] = [0, -1, 0, 0, 0]
  let [stored, isHidden, isPhonetic, isDone] = ['', false, false, false]

  const put = (at: number, cell: Cell): void => {
    if (at < 0 || at >= MOST_COLUMNS) throw damagedWorkbook(source.file)
    // Gaps cost the file nothing, so they are held to as many cells as a text file could have.
    cellCount += Math.max(0, at + 1 - cells.length)
    if (cellCount > LIMITS.fileBytes) throw overLimit(source, LIMITS.fileBytes, 'cells, counting the empty ones')
    while (cells.length < at) cells.push('')
    cells[at] = cell
  }
  const endCell = (): void => {
    if (formula !== undefined && stored === '0' && source.awaitsCalculation) stored = ''
    if (stored !== '' && source.struckStyles[Number(attributes.s ?? 0)]) struckCells++
    if (stored !== '') put(column, toCell(attributes, stored, source))
    else if (formula !== undefined && attributes.t !== 'str') put(column, { text: `=${formula}`, fault: UNCALCULATED })
  }
  const endRow = (): void => {
    if (isDone || cells.every((cell) => cell === '')) return
    for (const [at, { cell, lastRow }] of reaching) {
      if (row <= lastRow) put(at, cell)
      else reaching.delete(at)
    }
    for (const { column: at, lastRow } of merges.get(row) ?? []) reaching.set(at, { cell: cells[at] ?? '', lastRow })
    if (isHidden) hiddenRows++
    if (struckCells > 0 && struckCells * 2 >= cells.filter(isFilled).length) struckRows.add(row)
    isDone = visit(cells, row) === false
  }

  const open = (name: string, given: Attributes): void => {
    if (name === 'c') {
      attributes = given
      column = given.r ? columnOf(given.r) : column + 1
      stored = ''
      formula = undefined
    } else if (name === 'row') {
      row = Number(given.r) || row + 1
      column = -1
      cells = []
      struckCells = 0
      isHidden = isTrue(given.hidden)
    } else if (name === 'rPh') isPhonetic = true
  }
  const close = (name: string, text: string): void => {
    if (name === 'v') stored = joinRuns('', text, source.file)
    else if (name === 'c') endCell()
    else if (name === 'row') endRow()
    else if (name === 't' && !isPhonetic) stored = joinRuns(stored, text, source.file)
    else if (name === 'f') formula = text
    else if (name === 'rPh') isPhonetic = false
  }
  walkXml(xml, source.file, { open, close, isDone: () => isDone }, source.tick)
  return hiddenRows
}

export function sheetTable(source: SheetSource): Table {
  const { file, sheet, hidden } = source
  let merges: Merges | undefined
  let hiddenRows = 0
  const struckRows = new Set<number>()
  return {
    place: { file, sheet },
    format: 'workbook',
    part: sheet,
    hidden,
    struckRows,
    scan(visit) {
      const xml = source.read()
      hiddenRows = scanSheet(xml, (merges ??= findMerges(xml, source)), source, struckRows, visit)
    },
    isHeading: (row, column) => merges?.get(row)?.some((merge) => merge.column === column && merge.isWide) ?? false,
    remarks: () => (hiddenRows > 0 ? [`the import includes ${countOf(hiddenRows, 'hidden or filtered row')}`] : []),
  }
}
