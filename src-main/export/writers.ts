import type { ExportFormat, ExportTableName } from '#shared/api/export'
import { OpmError } from '#shared/errors'
import type { NumberStyle } from '#shared/import/options'
import type { Chunks, TextFile } from './chunks'
import { tableAsCsv } from './csv'
import type { Memo } from './memos/memo'
import type { ExportModel } from './model'
import { exportTables } from './tables/export-tables'
import { fact, factsTable } from './tables/facts'
import type { ExportTable } from './tables/table'

/** `warn` is told of anything that the file cannot show as the session has it. */
type Writer = (model: ExportModel | Memo, warn: (warning: string) => void, numbers?: NumberStyle) => Promise<Chunks>

function tablesOf(model: ExportModel | Memo): ExportTable[] {
  if (model.kind !== 'memo') return exportTables(model)
  const { about, title, style, facts, sentences, tables, data = tables.map(({ table }) => table) } = model
  if (data.some(({ name }) => name === 'summary')) return data
  const named = [fact('Title', title), fact('Currency', style.currency || null), ...facts]
  return [...data, factsTable({ [about]: named, Notes: sentences.map((sentence) => fact('Note', null, sentence)) })]
}

/** Only a session's full results have the plain names, so that nothing else replaces them in a shared folder. */
export function csvFiles(model: ExportModel | Memo, numbers?: NumberStyle): TextFile[] {
  const prefix =
    model.kind === 'market' ? '' : `${model.kind === 'memo' ? model.about.split(' ')[0]!.toLowerCase() : model.kind}-`
  return tablesOf(model).map((table) => ({ name: `${prefix}${table.name}.csv`, text: tableAsCsv(table, numbers) }))
}

/** Each writer loads its libraries only when it is used. */
export const WRITERS: Record<ExportFormat, Writer> = {
  pdf: async (model, warn) => (await import('./document/pdf')).exportAsPdf(model, warn),
  html: async (model) => (await import('./document/html')).exportAsHtml(model),
  async xlsx(model, warn) {
    const { decimals } = model.kind === 'memo' ? model.style : model.session
    return (await import('./xlsx/workbook')).tablesAsXlsx(tablesOf(model), decimals, warn)
  },
  csv: async (model, _, numbers) => (await import('./zip')).zip(csvFiles(model, numbers)),
  json: async (model) => (await import('./json')).exportAsJson(model),
}

export function oneCsvTable(model: ExportModel | Memo, name: ExportTableName, numbers?: NumberStyle): Chunks {
  const tables = tablesOf(model)
  const table = tables.find((candidate) => candidate.name === name)
  if (table) return tableAsCsv(table, numbers)
  const what = model.kind === 'memo' ? 'export' : 'statement'
  throw new OpmError('input', `This ${what} has no ${name} table. It has: ${tables.map((one) => one.name).join(', ')}.`)
}
