// Writes any export model to a file or a folder, whole or not at all.
import { closeSync, fsyncSync, openSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import type { ExportFormat, ExportTableName, Exported } from '#shared/api/export'
import type { NumberStyle } from '#shared/import/options'
import { FINISHING, type OnProgress } from '#shared/progress'
import type { Chunks } from '../export/chunks'
import type { Memo } from '../export/memos/memo'
import type { ExportModel, Rows } from '../export/model'
import { WRITERS, csvFiles, oneCsvTable } from '../export/writers'
import { writeExportFile, writeExportFolder } from '../files/destination'
import { explainFileError } from '../files/file-errors'

export interface Output {
  to: string
  /** What errors call `to`, if the operator knows it by another name. */
  shownAs?: string
  /** `folder` writes one CSV file a table. */
  format: ExportFormat | 'folder'
  table?: ExportTableName
  /** The decimal mark of CSV. */
  numbers?: NumberStyle
}

const PROGRESS_EVERY = 2048

export function countedRows<Row>(
  what: string,
  count: number,
  read: () => Iterable<Row>,
  onProgress: OnProgress,
): Rows<Row> {
  return {
    count,
    *[Symbol.iterator](): Generator<Row> {
      let done = 0
      for (const row of read()) {
        if (done % PROGRESS_EVERY === 0) onProgress({ label: `Writing ${what}`, done, total: count })
        done++
        yield row
      }
    },
  }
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

/** `withModel` hands the model to `write`, and keeps what it is read from open until that has finished. */
export async function writeExport(
  { to, shownAs = to, format, table, numbers }: Output,
  onProgress: OnProgress,
  withModel: (write: (model: ExportModel | Memo) => Promise<string[]>) => Promise<string[]>,
): Promise<Exported> {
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
    withModel(async (model) => {
      onProgress({ label: 'Laying out the export', done: 0, total: 0 })
      const files = format === 'folder' ? csvFiles(model, numbers) : []
      for (const { name, text } of files) write(join(part, name), text)
      if (format !== 'folder')
        write(part, table ? oneCsvTable(model, table, numbers) : await WRITERS[format](model, warn, numbers))
      onProgress(FINISHING)
      return files.map(({ name }) => name)
    })
  await (format === 'folder' ? writeExportFolder(to, writeInto) : writeExportFile(to, writeInto))
  return { warnings }
}
