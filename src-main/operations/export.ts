import type { ExportedSession } from '#shared/api/export'
import type { OnProgress } from '#shared/progress'
import type { PartyRef } from '#shared/views/tables'
import { type ModelOptions, readExportModel, readSettlementMemo } from './export-model'
import { type Output, writeExport } from './export-output'
import { type PartyName, findParty } from './find-party'
import { withHelpedSnapshot } from './snapshot'

export { checkLongLists, checkPdfNames } from './export-fonts'
export { exportStatements } from './export-statements'

export interface ExportRequest extends Output, ModelOptions {
  /** The session file. */
  from: string
  /** This party's statement instead of the full export. */
  party?: PartyRef | PartyName
  /** Only who owes whom. */
  settlement?: boolean
  /** Lets a second thread help. */
  workerFile?: string
}

export async function exportSession(request: ExportRequest, onProgress: OnProgress): Promise<ExportedSession> {
  const { party, settlement } = request
  let arrived = 0
  const exported = await writeExport(request, onProgress, (write) =>
    withHelpedSnapshot(request, onProgress, (file) => {
      arrived = file.arrivedCount()
      if (settlement) return write(readSettlementMemo(file, onProgress, request))
      return write(readExportModel(file, party && findParty(file, party), onProgress, request))
    }),
  )
  return { ...exported, arrived }
}
