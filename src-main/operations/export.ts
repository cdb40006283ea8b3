import { writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import type { ExportFormat, ExportTableName, Exported } from '#shared/api/export'
import { FINISHING, type OnProgress } from '#shared/progress'
import type { PartyRef } from '#shared/views/tables'
import type { Chunks } from '../export/chunks'
import { csvFiles } from '../export/csv'
import { WRITERS, oneCsvTable } from '../export/writers'
import { writeExportFile, writeExportFolder } from '../files/destination'
import { explainFileError } from '../files/file-errors'
import { withSnapshot } from '../session/copy'
import { readExportModel } from './export-model'
import { type PartyName, findParty } from './find-party'

export { checkPdfNames } from './export-fonts'
export { exportStatements } from './export-statements'

export interface ExportRequest {
  /** The session file. */
  from: string
  to: string
  /** What errors call `to`, if the operator knows it by another name. */
  shownAs?: string
  /** `folder` writes one CSV file a table. */
  format: ExportFormat | 'folder'
  table?: ExportTableName
  /** This party's statement instead of the full export. */
  party?: PartyRef | PartyName
}

export async function exportSession(request: ExportRequest, onProgress: OnProgress): Promise<Exported> {
  const { from, to, shownAs = to, format, table, party } = request
  const warnings: string[] = []
  const warn = (warning: string): void => void warnings.push(warning)
  const write = async (path: string, chunks: Chunks): Promise<void> => {
    await writeFile(path, chunks, { flush: true }).catch((error) => {
      throw 'syscall' in error ? explainFileError(error, shownAs) : error
    })
  }

  const writeInto = (part: string): Promise<string[]> =>
    withSnapshot(from, onProgress, async (file) => {
      const model = readExportModel(file, party && findParty(file, party), onProgress)
      onProgress({ label: 'Laying out the export', done: 0, total: 0 })
      const files = format === 'folder' ? csvFiles(model) : []
      for (const { name, text } of files) await write(join(part, name), text)
      if (format !== 'folder') await write(part, table ? oneCsvTable(model, table) : await WRITERS[format](model, warn))
      onProgress(FINISHING)
      return files.map(({ name }) => name)
    })
  await (format === 'folder' ? writeExportFolder(to, writeInto) : writeExportFile(to, writeInto))
  return { warnings }
}
