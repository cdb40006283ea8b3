// What the import dialog shows.
import { FIELDS, type Field } from '#shared/import/options'
import type { ColumnValues, ImportPreview, SideSummary, TablePreview } from '#shared/import/preview'
import { type Market, type Role, sizeOf } from '#shared/market'
import { toMoney } from '#shared/money'
import type { OnProgress } from '#shared/progress'
import { Findings, shorten, wordedForApp } from './findings'
import { type ImportRequest, openInputs, readInputs } from './import-market'
import type { LaidOutTable } from './layout/choose-tables'
import { columnsNamed } from './layout/header'
import { textOf } from './table'

const SHOWN_ROWS = 6
const SHOWN_COLUMNS = 100
const MOST_VALUES = 100

function previewTable({ table, layout }: LaidOutTable): TablePreview {
  const { headerRow, columns, sample } = layout
  const names = layout.names.slice(0, SHOWN_COLUMNS)
  const fieldOf = (column: number): Field | null => {
    const [field = null, second] = FIELDS.filter((candidate) => columns[candidate] === column)
    // One column can serve both sides.
    if (second) return field === 'value' ? 'price' : 'id'
    return field
  }
  return {
    sheet: table.place.sheet,
    headerRow,
    columns: names.map((name, column) => ({ name: name.slice(0, 200), field: fieldOf(column) })),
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
  const { opened, market, currency, findings } = await readInputs(request, onProgress)
  const { problemCount } = findings
  return {
    files: opened.map(({ preview, tables }) => ({ ...preview, tables: tables.map(previewTable) })),
    market:
      problemCount > 0
        ? null
        : { advertisers: summarise(market, 'advertiser'), mediators: summarise(market, 'mediator'), currency },
    problems: findings.problems().map(wordedForApp),
    problemCount,
    warnings: findings.warnings().map(wordedForApp),
  }
}

/** The distinct texts of a column, from which the operator builds a mapping's roles and filters. */
export async function listColumnValues(
  request: ImportRequest,
  reference: string,
  onProgress: OnProgress,
): Promise<ColumnValues> {
  const findings = new Findings()
  const values = new Map<string, ColumnValues['values'][number]>()
  let more = false
  for (const { table, layout } of (await openInputs(request, findings, onProgress)).flatMap((file) => file.tables)) {
    const [column] = columnsNamed(reference, layout.names)
    if (column === undefined) continue
    findings.attempt(() =>
      table.scan((cells, row) => {
        const text = textOf(cells[column]).slice(0, 200)
        if (row <= layout.headerRow) return
        // A mapping matches in any letter case.
        const known = values.get(text.toLowerCase())
        if (known) known.rows++
        else if (values.size < MOST_VALUES) values.set(text.toLowerCase(), { text, rows: 1 })
        else more = true
      }),
    )
  }
  return { values: [...values.values()], more }
}
