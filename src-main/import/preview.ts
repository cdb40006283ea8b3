// What the import dialog shows.
import { FIELDS, type Field } from '#shared/import/options'
import {
  type ColumnValues,
  type ImportPreview,
  NOT_READ,
  type SideSummary,
  type TablePreview,
} from '#shared/import/preview'
import { type Market, type Role, sizeOf } from '#shared/market'
import { toMoney } from '#shared/money'
import type { OnProgress } from '#shared/progress'
import { shorten, wordedForApp } from './findings'
import { type ImportRequest, readAndRemember } from './import-market'
import type { LaidOutTable } from './layout/choose-tables'
import { columnsNamed } from './layout/header'
import type { Layout } from './layout/layout'
import { asOrderTables, openInputs, unstack } from './open-inputs'
import { countValues } from './orders/count-values'
import { namesOf, textOf } from './table'

const SHOWN_ROWS = 6
const SHOWN_COLUMNS = 100

/** What a mapping makes of each column, in a word. */
function usesIn({ names, columns, orders }: Layout): Map<number, string> {
  const { mapping, sets } = orders!
  const named = (references: string[], use: string): [number, string][] =>
    references.map((reference) => [columnsNamed(reference, names)[0] ?? -1, use])
  return new Map([
    ...named(mapping.pool ?? [], 'Pooled'),
    ...named(Object.keys(mapping.keep ?? {}), 'Filter'),
    ...named(Object.keys(mapping.cancel ?? {}), 'Withdrawals'),
    ...sets.flatMap(({ amount, size, filled, id, time }): [number, string][] => [
      [amount, 'Price'],
      [size, 'Quantity'],
      [filled, 'Filled'],
      [id, 'Name'],
      [time, 'Arrival time'],
    ]),
    ...named(mapping.orderId ? [mapping.orderId] : [], 'Order id'),
    [columns.currency, 'Currency'],
    [columns.role, 'Buy or sell'],
  ])
}

function previewTable({ table, layout }: LaidOutTable): TablePreview {
  const { headerRow, columns, sample } = layout
  const names = layout.names.slice(0, SHOWN_COLUMNS)
  const fieldOf = (column: number): Field | null => {
    const [field = null, second] = FIELDS.filter((candidate) => columns[candidate] === column)
    // One column can serve both sides.
    if (second) return field === 'value' ? 'price' : 'id'
    return field
  }
  const uses = layout.orders && usesIn(layout)
  return {
    sheet: table.part,
    name: namesOf(table)[0]!,
    canChoose: !table.isMarket && !table.isSnapshot && !table.section,
    headerRow,
    columns: names.map((name, column) => ({
      name: name.slice(0, 200),
      field: fieldOf(column),
      use: uses?.get(column) ?? (uses && NOT_READ),
    })),
    rows: sample.slice(0, SHOWN_ROWS).map(({ row, cells }) => ({
      row,
      cells: names.map((_, column) => shorten(textOf(cells[column]))),
    })),
  }
}

function summarise(market: Market, role: Role): SideSummary {
  let [entities, units, lowest, highest] = [0, 0, Infinity, 0]
  for (const report of market) {
    if (report.role !== role) continue
    entities++
    units += sizeOf(report)
    for (const amount of report.role === 'advertiser' ? [report.value] : report.costs) {
      lowest = Math.min(lowest, amount)
      highest = Math.max(highest, amount)
    }
  }
  return { entities, units, range: units > 0 ? [toMoney(lowest), toMoney(highest)] : null }
}

export async function previewImport(request: ImportRequest, onProgress: OnProgress): Promise<ImportPreview> {
  const { files, market, currency, provenance, findings, mapping, proposal, doubts } = await readAndRemember(
    request,
    onProgress,
  )
  const { problemCount } = findings
  const { count, rows } = provenance.skipped
  return {
    files: files.map(({ preview, tables }) => ({ ...preview, tables: tables.map(previewTable) })),
    market:
      problemCount > 0
        ? null
        : { advertisers: summarise(market, 'advertiser'), mediators: summarise(market, 'mediator'), currency },
    problems: findings.problems().map(wordedForApp),
    problemCount,
    warnings: findings.warnings().map(wordedForApp),
    doubts,
    skippableRows: findings.canSkip ? findings.badRows.count : 0,
    provenance: { ...provenance, skipped: { count, rows: rows.map(wordedForApp) } },
    mapping: mapping ?? null,
    proposal: proposal?.mapping ?? null,
    guesses: proposal?.guesses ?? [],
  }
}

/** The distinct texts of a column, from which the operator builds a mapping's roles and filters. */
export async function listColumnValues(
  request: ImportRequest,
  reference: string,
  onProgress: OnProgress,
): Promise<ColumnValues> {
  const opened = await openInputs(request.inputs, request.mapping, onProgress)
  return countValues(asOrderTables(unstack(opened)), (textIn) => textIn(reference))
}
