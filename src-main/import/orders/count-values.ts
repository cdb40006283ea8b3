import { valueKey } from '#shared/import/mapping'
import type { ColumnValues } from '#shared/import/preview'
import { Findings } from '../findings'
import { type HeadedTable, columnsNamed } from '../layout/header'
import { type Cell, textOf } from '../table'

const MOST_VALUES = 100
const LONGEST_VALUE = 200

export type ValueCount = ColumnValues['values'][number]

/**
 * Counts the rows by what `pick` makes of them, as a mapping would tell the results apart. A table that lacks a column
 * which `pick` asks for is left out, and so is a row for which it gives undefined.
 */
export function countValues(
  tables: HeadedTable[],
  pick: (textIn: (reference: string) => string) => string | undefined,
): ColumnValues {
  const values = new Map<string, ValueCount>()
  let more = false
  for (const { table, header } of tables) {
    const columns = new Map<string, number | undefined>()
    let current: readonly Cell[] = []
    let lacksColumn = false
    const textIn = (reference: string): string => {
      if (!columns.has(reference)) columns.set(reference, columnsNamed(reference, header.names)[0])
      const column = columns.get(reference)
      lacksColumn ||= column === undefined
      return textOf(current[column ?? -1]).slice(0, LONGEST_VALUE)
    }
    new Findings().attempt(() =>
      table.scan((cells, row) => {
        current = cells
        const text = row > header.headerRow ? pick(textIn) : undefined
        if (text === undefined || lacksColumn) return !lacksColumn
        const known = values.get(valueKey(text))
        if (known) known.rows++
        else if (values.size < MOST_VALUES) values.set(valueKey(text), { text, rows: 1 })
        else more = true
        return true
      }),
    )
  }
  return { values: [...values.values()], more }
}
