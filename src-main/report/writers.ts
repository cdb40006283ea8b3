import type { ReportFormat, ReportTableName } from '#shared/api/export'
import { DeskError } from '#shared/errors'
import type { Chunks } from './chunks'
import { csvFiles, tableAsCsv } from './csv'
import type { ReportModel } from './model'
import { reportTables } from './tables/report-tables'

/** `warn` is told of anything that the file cannot show as the session has it. */
type Writer = (model: ReportModel, warn: (warning: string) => void) => Promise<Chunks>

/** Each writer loads its libraries only when it is used. */
export const WRITERS: Record<ReportFormat, Writer> = {
  pdf: async (model, warn) => (await import('./document/pdf')).reportAsPdf(model, warn),
  html: async (model) => (await import('./document/html')).reportAsHtml(model),
  xlsx: async (model, warn) => (await import('./xlsx/workbook')).reportAsXlsx(model, warn),
  csv: async (model) => (await import('./zip')).zip(csvFiles(model)),
  json: async (model) => (await import('./json')).reportAsJson(model),
}

export function oneCsvTable(model: ReportModel, name: ReportTableName): Chunks {
  const tables = reportTables(model)
  const table = tables.find((candidate) => candidate.name === name)
  if (table) return tableAsCsv(table)
  throw new DeskError(
    'input',
    `This statement has no ${name} table. It has: ${tables.map((one) => one.name).join(', ')}.`,
  )
}
