import { writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import type { Exported, ExportFormat, ExportTableName } from '#shared/api/export'
import type { OnProgress } from '#shared/progress'
import type { PartyRef } from '#shared/views/tables'
import { explainFileError } from '../../files/file-errors'
import type { Chunks } from '../../export/chunks'
import { csvFiles } from '../../export/csv'
import type { ExportModel } from '../../export/model'
import { WRITERS, oneCsvTable } from '../../export/writers'
import { withSessionFile } from '../../session/session-file'
import { readExportModel } from '../export/export-model'
import { copy } from './sessions'

interface ExportArgs {
  /** The session file. */
  from: string
  participant?: PartyRef
  /** An empty folder that the caller removes afterwards. */
  scratch: string
  /** A temporary file or folder, which the caller moves into place. */
  to: string
  /** What errors call `to`. */
  shownAs: string
}

/** Reads a copy, so that the report shows one moment and the market can run on while it is written. */
async function withModel<Value>(
  { from, participant, scratch }: ExportArgs,
  onProgress: OnProgress,
  use: (model: ExportModel) => Promise<Value>,
): Promise<Value> {
  const snapshot = join(scratch, 'snapshot.opm')
  await copy({ from, to: snapshot }, onProgress)
  return withSessionFile(snapshot, (file) => use(readExportModel(file, participant, onProgress))).catch((error) => {
    if (error instanceof Error) error.message = error.message.replace(snapshot, () => from)
    throw error
  })
}

async function write(path: string, chunks: Chunks, shownAs: string): Promise<void> {
  await writeFile(path, chunks, { flush: true }).catch((error) => {
    throw 'syscall' in error ? explainFileError(error, shownAs) : error
  })
}

export function toFile(
  args: ExportArgs & { format: ExportFormat; table?: ExportTableName },
  onProgress: OnProgress,
): Promise<Exported> {
  return withModel(args, onProgress, async (model) => {
    const warnings: string[] = []
    onProgress({ label: 'Laying out the report', done: 0, total: 0 })
    const chunks = args.table
      ? oneCsvTable(model, args.table)
      : await WRITERS[args.format](model, (warning) => warnings.push(warning))
    await write(args.to, chunks, args.shownAs)
    onProgress({ label: 'Finishing', done: 0, total: 0 })
    return { warnings }
  })
}

/** One CSV file a table. Returns their names. */
export function toFolder(args: ExportArgs, onProgress: OnProgress): Promise<string[]> {
  return withModel(args, onProgress, async (model) => {
    const files = csvFiles(model)
    for (const { name, text } of files) await write(join(args.to, name), text, args.shownAs)
    onProgress({ label: 'Finishing', done: 0, total: 0 })
    return files.map(({ name }) => name)
  })
}
