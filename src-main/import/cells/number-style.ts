import type { NumberStyle } from '#shared/import/options'
import type { Table } from '../table'
import { readingsOf, styleShown } from './number-text'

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
