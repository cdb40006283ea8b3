import { writeFile } from 'node:fs/promises'
import { nameFiles } from '#shared/import/many-files'
import type { ColumnValues, Template } from '#shared/import/preview'
import type { OnProgress } from '#shared/progress'
import { templateContent } from '../export/templates'
import { type ImportRequest, importMarket } from '../import/import-market'
import { listColumnValues } from '../import/preview'

export { previewImport as preview } from '../import/preview'

export async function create(
  { request, name, path }: { request: ImportRequest; name: string; path: string },
  onProgress: OnProgress,
): Promise<void> {
  const { market, currency, provenance, reading } = await importMarket(request, onProgress)
  const { createSession } = await import('../session/run/create')
  const source = nameFiles(request.inputs.map((input) => input.name))
  createSession(path, { name, source, market, currency, provenance, reading }, onProgress)
}

export function columnValues(
  { request, column }: { request: ImportRequest; column: string },
  onProgress: OnProgress,
): Promise<ColumnValues> {
  return listColumnValues(request, column, onProgress)
}

export async function writeTemplate({ template, path }: { template: Template; path: string }): Promise<void> {
  await writeFile(path, templateContent(template))
}
