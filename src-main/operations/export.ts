import { writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import type { ExportFormat, ExportTableName, Exported } from '#shared/api/export'
import { OpmError } from '#shared/errors'
import type { Role } from '#shared/market'
import type { OnProgress } from '#shared/progress'
import type { PartyRef } from '#shared/views/tables'
import type { Chunks } from '../export/chunks'
import { csvFiles } from '../export/csv'
import { WRITERS, oneCsvTable } from '../export/writers'
import { writeExportFile, writeExportFolder } from '../files/destination'
import { explainFileError } from '../files/file-errors'
import { withSnapshot } from '../session/copy'
import { readReports } from '../session/reports'
import type { SessionFile } from '../session/session-file'
import { readExportModel } from './export-model'

export interface PartyName {
  role: Role
  id: string
  user?: string
}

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

function findParty(file: SessionFile, { role, id, user }: PartyName): PartyRef {
  const [found] = readReports(file, 'e.id = ? AND e.role = ?', id, role)
  if (!found) throw new OpmError('input', `The session has no ${role} named ${JSON.stringify(id)}.`)
  if (user === undefined) return { entity: found.number }
  const position = found.report.role === 'mediator' ? found.report.userIds.indexOf(user) : -1
  if (position < 0) throw new OpmError('input', `${JSON.stringify(id)} has no user named ${JSON.stringify(user)}.`)
  return { entity: found.number, position }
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
      const model = readExportModel(file, party && 'id' in party ? findParty(file, party) : party, onProgress)
      onProgress({ label: 'Laying out the export', done: 0, total: 0 })
      const files = format === 'folder' ? csvFiles(model) : []
      for (const { name, text } of files) await write(join(part, name), text)
      if (format !== 'folder') await write(part, table ? oneCsvTable(model, table) : await WRITERS[format](model, warn))
      onProgress({ label: 'Finishing', done: 0, total: 0 })
      return files.map(({ name }) => name)
    })
  await (format === 'folder' ? writeExportFolder(to, writeInto) : writeExportFile(to, writeInto))
  return { warnings }
}
