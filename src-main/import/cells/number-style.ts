import { plainDecimal } from '#shared/decimal'
import { type Readings, readingsOf, styleShown } from '#shared/import/number-text'
import type { NumberStyle } from '#shared/import/options'
import { quote } from '../findings'
import type { Table } from '../table'
import type { CellReader } from './cell-reader'

const CHOOSE_STYLE = 'choose the number style (--numbers point or comma)'
const MARKS: Record<NumberStyle, number> = { point: '.'.charCodeAt(0), comma: ','.charCodeAt(0) }

export interface NumberColumns {
  table: Table
  headerRow: number
  columns: number[]
}

/** One file's decimal mark. The first number that fits only one style decides, wherever in the file it stands. */
export class FileNumberStyle {
  style: NumberStyle | undefined
  /** The character code of the decimal mark, or -1 while it is unknown. */
  mark = -1
  /** The number that decided. There is none when the operator did. */
  witness: { text: string; row: number; sheet?: string } | undefined
  #hasSearched = false

  constructor(
    readonly sources: NumberColumns[],
    chosen?: NumberStyle,
  ) {
    if (chosen) this.settle(chosen)
  }

  settle(style: NumberStyle, witness?: FileNumberStyle['witness']): void {
    this.style = style
    this.mark = MARKS[style]
    this.witness = witness
  }

  /** For a number like 1,250 that comes before any that decides. */
  searchFile(): void {
    if (this.#hasSearched) return
    this.#hasSearched = true
    for (const { table, headerRow, columns } of this.sources) {
      if (this.style) return
      table.scan((cells, row) => {
        for (const column of row > headerRow ? columns : []) {
          const text = cells[column]
          if (typeof text !== 'string' || !(text.includes('.') || text.includes(','))) continue
          const readings = readingsOf(text)
          const style = readings && styleShown(readings)
          if (!style) continue
          this.settle(style, { text, row, sheet: table.place.sheet })
          return false
        }
        return true
      })
    }
  }
}

/** The plain decimal that a cell's text is in its file. Undefined, and reported, when that is unclear. */
export function inFileStyle(
  reader: CellReader,
  numbers: FileNumberStyle,
  column: number,
  readings: Readings,
): string | undefined {
  const text = reader.text(column)
  const { point, comma } = readings
  if (point === comma) return point
  const shown = styleShown(readings)
  if (!numbers.style) {
    if (shown) numbers.settle(shown, { text, row: reader.row, sheet: reader.table.place.sheet })
    else numbers.searchFile()
  }
  const { style, witness } = numbers
  if (!style) {
    if (reader.table.usualNumbers === 'point' && text === point) {
      numbers.mark = MARKS.point
      return point
    }
    const both = `${plainDecimal(point!)} or ${plainDecimal(comma!)}`
    return void reader.refuse(column, `this could be ${both}, and no other number in the file tells; ${CHOOSE_STYLE}`)
  }

  const decimal = readings[style]
  const reason = (): string =>
    witness
      ? `${quote(witness.text)} in row ${witness.row}${witness.sheet ? ` of ${witness.sheet}` : ''} has a decimal ${style}`
      : `a decimal ${style} was chosen`
  if (decimal === undefined) reader.refuse(column, `this has a decimal ${shown}, but ${reason()}; use one style`)
  else if (!shown && witness && !decimal.includes('.')) {
    const kind = `thousands ${reader.table.place.file}`
    reader.warn(kind, column, `read as ${decimal}, since ${reason()}`)
  }
  return decimal
}
