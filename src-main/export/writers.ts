import type { ExportFormat, ExportTableName } from '#shared/api/export'
import { OpmError } from '#shared/errors'
import type { Chunks } from './chunks'
import { csvFiles, tableAsCsv } from './csv'
import type { ExportModel } from './model'
import { exportTables } from './tables/export-tables'

/** `warn` is told of anything that the file cannot show as the session has it. */
type Writer = (model: ExportModel, warn: (warning: string) => void) => Promise<Chunks>

/** Each writer loads its libraries only when it is used. */
export const WRITERS: Record<ExportFormat, Writer> = {
  pdf: async (model, warn) => (await import('./document/pdf')).exportAsPdf(model, warn),
  html: async (model) => (await import('./document/html')).exportAsHtml(model),
  xlsx: async (model, warn) =>
    (await import('./xlsx/workbook')).tablesAsXlsx(exportTables(model), model.session.decimals, warn),
  csv: async (model) => (await import('./zip')).zip(csvFiles(model)),
  json: async (model) => (await import('./json')).exportAsJson(model),
}

export function oneCsvTable(model: ExportModel, name: ExportTableName): Chunks {
  const tables = exportTables(model)
  const table = tables.find((candidate) => candidate.name === name)
  if (table) return tableAsCsv(table)
  throw new OpmError(
    'input',
    `This statement has no ${name} table. It has: ${tables.map((one) => one.name).join(', ')}.`,
  )
}
