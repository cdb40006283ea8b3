// Files → tables. Opening is done once, however many ways of reading the tables are tried.
import { OpmError, type Problem } from '#shared/errors'
import type { Mapping } from '#shared/import/mapping'
import type { FilePreview } from '#shared/import/preview'
import type { OnProgress } from '#shared/progress'
import { Findings } from './findings'
import { type Input, openTables } from './formats/open-tables'
import { offeredTables } from './layout/choose-tables'
import { type HeadedTable, findHeader } from './layout/header'
import { knownHeaderCounter } from './layout/known-headers'
import { countOrderHeaders } from './layout/order-words'
import { splitStacked } from './layout/stacked'
import type { Row, Table } from './table'

export interface OpenedInput {
  input: Input
  preview: FilePreview
  tables: Table[]
  doubts: Problem[]
  /** Why it could not be opened. */
  refusal?: OpmError
}

export async function openInputs(
  inputs: Input[],
  mapping: Mapping | undefined,
  onProgress: OnProgress,
): Promise<OpenedInput[]> {
  const opened: OpenedInput[] = []
  for (const input of inputs) {
    const file: OpenedInput = { input, preview: { name: input.name, sheets: [], tables: [] }, tables: [], doubts: [] }
    const countKnown = knownHeaderCounter(input.overrides?.columns ?? [], mapping)
    const { preview, doubts } = file
    try {
      file.tables = await openTables(input, { preview, doubts, isMapped: !!mapping, countKnown, onProgress })
    } catch (error) {
      if (!(error instanceof OpmError) || error.code !== 'input') throw error
      file.refusal = error
    }
    opened.push(file)
  }
  return opened
}

/** The same inputs, unless one has tables below one another. */
export function unstack(opened: OpenedInput[], mapping?: Mapping): OpenedInput[] {
  const split = opened.map((file) => {
    const { columns = [], headerRow } = file.input.overrides ?? {}
    const countOwn = knownHeaderCounter(columns, mapping)
    const countKnown = (row: Row): number => Math.max(countOwn(row), mapping ? 0 : countOrderHeaders(row))
    const tables = file.tables.flatMap((table) => {
      const isLeftWhole = table.hidden || headerRow !== undefined
      return isLeftWhole ? table : (new Findings().attempt(() => splitStacked(table, countKnown)) ?? table)
    })
    return tables.length > file.tables.length ? { ...file, tables } : file
  })
  return split.some((file, index) => file !== opened[index]) ? split : opened
}

/** Every table on offer, with the header that it would have as an order list. */
export function asOrderTables(opened: OpenedInput[]): HeadedTable[] {
  return opened.flatMap(({ input: { name, overrides = {} }, tables }) => {
    const headed = (table: Table): HeadedTable => ({
      table,
      header: findHeader(table, countOrderHeaders, overrides.headerRow),
    })
    return new Findings().attempt(() => offeredTables(tables, overrides, name).map(headed)) ?? []
  })
}
