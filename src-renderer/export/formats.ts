import { EXPORT_TABLES, type ExportFormat, type ExportTableName } from '#shared/api/export'
import { safeFileName } from '#shared/file-name'
import type { Stretch } from '#shared/views/stretch'
import type { Term } from '#shared/words/glossary'
import { nameStretch } from '#shared/words/settlement'

export const FORMAT_WORDS: Record<ExportFormat, Term> = {
  pdf: { label: 'PDF', meaning: 'A document with charts, to print or send on. Long tables are summarised.' },
  html: { label: 'HTML', meaning: 'The same document as one web page that needs no connection.' },
  xlsx: { label: 'Excel', meaning: 'A workbook with a sheet for each table, and every row.' },
  csv: { label: 'CSV', meaning: 'Plain tables with every row, for other systems.' },
  json: { label: 'JSON', meaning: 'Every figure, exact, for scripts.' },
}

export const STATEMENT_MEANINGS: Record<ExportFormat, string> = {
  pdf: 'To print or send.',
  html: 'The same document, for a browser.',
  xlsx: 'A workbook with every figure and row.',
  csv: 'Plain rows, for other systems.',
  json: FORMAT_WORDS.json.meaning,
}

export type ExportContent = 'results' | 'settlement' | 'statement' | 'statements'

export const isDocument = (format: ExportFormat): boolean => format === 'pdf' || format === 'html'

/** `Spring sale - results.pdf`, `Northwind - statement - trades.csv`. Several CSV tables make one archive. */
export function suggestedName(
  owner: string,
  kind: ExportContent,
  format: ExportFormat,
  table?: ExportTableName,
  stretch?: Stretch,
): string {
  const part = table && EXPORT_TABLES[table].toLowerCase()
  const what = kind === 'results' ? [part ?? kind] : [...new Set([kind, part]), stretch?.since && nameStretch(stretch)]
  const ending = kind === 'statements' || (format === 'csv' && !table) ? 'zip' : format
  return `${[safeFileName(owner), ...what].filter(Boolean).join(' - ')}.${ending}`
}
