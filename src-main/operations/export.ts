import { closeSync, fsyncSync, openSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import type { ExportFormat, ExportTableName, Exported } from '#shared/api/export'
import { FINISHING, type OnProgress } from '#shared/progress'
import type { PartyRef } from '#shared/views/tables'
import type { Chunks } from '../export/chunks'
import { csvFiles } from '../export/csv'
import { WRITERS, oneCsvTable } from '../export/writers'
import { writeExportFile, writeExportFolder } from '../files/destination'
import { explainFileError } from '../files/file-errors'
import { readExportModel } from './export-model'
import { type PartyName, findParty } from './find-party'
import { withHelpedSnapshot } from './snapshot'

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
  /** Lets a second thread help. */
  workerFile?: string
}

/** In this thread: with both cores busy, each write that is handed to another one waits for its turn. */
function writeChunks(path: string, chunks: Chunks): void {
  const descriptor = openSync(path, 'w')
  try {
    for (const chunk of chunks) writeFileSync(descriptor, chunk)
    fsyncSync(descriptor)
  } finally {
    closeSync(descriptor)
  }
}

export async function exportSession(request: ExportRequest, onProgress: OnProgress): Promise<Exported> {
  const { to, shownAs = to, format, table, party } = request
  const warnings: string[] = []
  const warn = (warning: string): void => void warnings.push(warning)
  const write = (path: string, chunks: Chunks): void => {
    try {
      writeChunks(path, chunks)
    } catch (error) {
      throw error instanceof Error && 'syscall' in error ? explainFileError(error, shownAs) : error
    }
  }

  const writeInto = (part: string): Promise<string[]> =>
    withHelpedSnapshot(request, onProgress, async (file) => {
      const model = readExportModel(file, party && findParty(file, party), onProgress)
      onProgress({ label: 'Laying out the export', done: 0, total: 0 })
      const files = format === 'folder' ? csvFiles(model) : []
      for (const { name, text } of files) write(join(part, name), text)
      if (format !== 'folder') write(part, table ? oneCsvTable(model, table) : await WRITERS[format](model, warn))
      onProgress(FINISHING)
      return files.map(({ name }) => name)
    })
  await (format === 'folder' ? writeExportFolder(to, writeInto) : writeExportFile(to, writeInto))
  return { warnings }
}
