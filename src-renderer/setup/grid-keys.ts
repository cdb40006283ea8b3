// Where a key takes the cursor in the grid.

export interface Cursor {
  row: number
  column: number
}

interface Grid {
  /** With the blank row. */
  rows: number
  rowsInView: number
  /** Without the Remove button, which the arrow keys reach as one more. */
  columns: number
  /** The row is being entered, rather than corrected. */
  isNew: boolean
  /** In a new row, Enter goes to the next cell instead of the next row. */
  entersAcross: boolean
}

/** Null leaves the key to the browser, as when Tab leaves the grid. */
export function moveBy(event: KeyboardEvent, { row, column }: Cursor, grid: Grid): Cursor | null {
  const input = event.target instanceof HTMLInputElement ? event.target : null
  const [start, end, length] = [input?.selectionStart ?? 0, input?.selectionEnd ?? 0, input?.value.length ?? 0]
  const forward = column < grid.columns - 1 ? { row, column: column + 1 } : { row: row + 1, column: 0 }
  const back = column > 0 ? { row, column: column - 1 } : { row: row - 1, column: grid.columns - 1 }
  const [up, down] = [
    { row: row - 1, column },
    { row: row + 1, column },
  ]
  const toRow = (index: number): Cursor => ({ row: Math.max(0, Math.min(grid.rows - 1, index)), column })
  if (event.ctrlKey || event.metaKey) {
    if (['Home', 'ArrowUp'].includes(event.key)) return toRow(0)
    return ['End', 'ArrowDown'].includes(event.key) ? toRow(Infinity) : null
  }
  const entered = grid.entersAcross ? forward : { row: row + 1, column: 0 }
  const moves: Record<string, Cursor | false | null> = event.shiftKey
    ? { Tab: back, Enter: up }
    : {
        Tab: forward,
        Enter: input && (grid.isNew ? entered : down),
        ArrowUp: up,
        ArrowDown: down,
        PageUp: toRow(row - grid.rowsInView),
        PageDown: toRow(row + grid.rowsInView),
        ArrowLeft: start === 0 && column > 0 && back,
        ArrowRight: end === length && column < grid.columns && { row, column: column + 1 },
      }
  const to = moves[event.key]
  return to && to.row >= 0 && to.row < grid.rows ? to : null
}
