// Every participant's statement, a file each. The session is copied, and its fingerprint taken, once for all of them.
import { readFileSync, writeFileSync } from 'node:fs'
import { writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { type ExportFormat, type ExportedStatements, MOST_ARCHIVED_STATEMENTS } from '#shared/api/export'
import { OpmError } from '#shared/errors'
import { statementFileName } from '#shared/file-name'
import { formatCount } from '#shared/format'
import type { NumberStyle } from '#shared/import/options'
import { FINISHING, type OnProgress } from '#shared/progress'
import type { Chunks } from '../export/chunks'
import { tableAsCsv } from '../export/csv'
import type { StatementExport } from '../export/model'
import { letterTable } from '../export/tables/letter'
import { WRITERS } from '../export/writers'
import { writeExportFile, writeExportFolder } from '../files/destination'
import { explainFileError } from '../files/file-errors'
import { removePart } from '../files/part-files'
import { makePrivateFolder } from '../files/private-folders'
import { withSnapshot } from '../session/store/copy'
import { type ModelOptions, statementReader } from './export-model'

export interface StatementsRequest extends ModelOptions {
  /** The session file. */
  from: string
  to: string
  /** What errors call `to`, if the operator knows it by another name. */
  shownAs?: string
  format: ExportFormat
  numbers?: NumberStyle
  /** `to` is a folder, or one ZIP archive, since a browser can be handed no more than one file. */
  into: 'folder' | 'archive'
}

export async function exportStatements(
  request: StatementsRequest,
  onProgress: OnProgress,
): Promise<ExportedStatements> {
  const { from, to, shownAs = to, format, into } = request
  const warnings = new Set<string>()
  let arrived = 0
  const render = async (model: StatementExport): Promise<Chunks> =>
    format === 'csv'
      ? tableAsCsv(letterTable(model), request.numbers)
      : WRITERS[format](model, (warning) => warnings.add(warning))
  const refuse = (error: unknown): never => {
    throw error instanceof Error && 'syscall' in error ? explainFileError(error, shownAs) : error
  }

  const writeInto = (folder: string): Promise<string[]> =>
    withSnapshot(from, onProgress, async (file) => {
      const entities = file.values<number>('SELECT entity FROM entities ORDER BY entity')
      arrived = file.arrivedCount()
      checkCount(entities.length, into)
      const read = statementReader(file, onProgress, request)
      const names: string[] = []
      for (const entity of entities) {
        onProgress({ label: 'Writing statements', done: names.length, total: entities.length })
        const model = read({ entity })
        const name = `${statementFileName(model.statement.kind, model.statement.row.id, entity)}.${format}`
        const content = Buffer.concat(Array.from(await render(model), (chunk) => Buffer.from(chunk)))
        try {
          writeFileSync(join(folder, name), content, { flag: 'wx' })
        } catch (error) {
          refuse(error)
        }
        names.push(name)
      }
      onProgress(FINISHING)
      return names
    })

  async function writeArchive(part: string): Promise<string[]> {
    const { zip } = await import('../export/zip')
    const folder = makePrivateFolder()
    try {
      const names = await writeInto(folder)
      const files = names.values().map((name, done) => {
        onProgress({ label: 'Packing statements', done, total: names.length })
        return { name, text: [readFileSync(join(folder, name))] }
      })
      await writeFile(part, zip(files)).catch(refuse)
      return names
    } finally {
      await removePart(folder)
    }
  }

  const names = await (into === 'folder' ? writeExportFolder(to, writeInto) : writeExportFile(to, writeArchive))
  return { count: names.length, arrived, warnings: [...warnings] }
}

function checkCount(count: number, into: StatementsRequest['into']): void {
  if (count === 0) throw new OpmError('input', 'The session has no participants, so there are no statements.')
  if (into === 'folder' || count <= MOST_ARCHIVED_STATEMENTS) return
  throw new OpmError(
    'input',
    `An archive holds ${formatCount(MOST_ARCHIVED_STATEMENTS)} statements, and this session has ${formatCount(count)}. ` +
      'Write them into a folder with "opm export --statements".',
  )
}
