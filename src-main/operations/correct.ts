import { join } from 'node:path'
import { OpmError, type Problem } from '#shared/errors'
import { countOf } from '#shared/format'
import { NO_PROVENANCE } from '#shared/import/provenance'
import type { Report } from '#shared/market'
import type { OnProgress } from '#shared/progress'
import type { ReportForm } from '#shared/report-form'
import type { Correction } from '#shared/views/correction'
import { removePart } from '../files/part-files'
import { makePrivateFolder } from '../files/private-folders'
import type { ImportRequest } from '../import/import-market'
import { fromForm } from '../import/typed-form'
import { type Latecomers, fitCorrections } from '../session/participants/latecomers'
import { showReplacements } from '../session/participants/replacements'
import { totalsViewAt } from '../session/queries/moment'
import { readOverview } from '../session/queries/overview'
import { changedAmounts, createCorrection } from '../session/run/correction'
import { withSnapshot } from '../session/store/copy'
import type { Properties } from '../session/store/properties'
import { idOf } from '../session/store/reports'
import { SessionFile } from '../session/store/session-file'
import { withSessionFile } from '../session/store/with-session'
import { findParty } from './find-party'
import { readUpdated } from './run-again'

export interface CorrectionRequest {
  from: string
  /** Without it nothing is kept, and the answer only says what would change. */
  to?: string
  /** The right reports, as files or as one that was typed. */
  files?: ImportRequest
  report?: ReportForm
  /** Stray entries of a live market. */
  remove?: Pick<Report, 'role' | 'id'>[]
  settled?: number
}

/** The files are read as the session's own were. */
async function readReportsOf(
  { reading, provenance, currency }: Properties,
  { files, report }: CorrectionRequest,
  onProgress: OnProgress,
): Promise<Latecomers & { warnings: Problem[] }> {
  const typed = {
    market: report ? [fromForm({ ...report, time: '' })] : [],
    currency,
    provenance: NO_PROVENANCE,
    reading,
    warnings: [],
  }
  const read = files
    ? await readUpdated({ reading, provenance }, { ...files, joins: { lot: provenance.lot?.size } }, onProgress)
    : typed
  // The order of arrival stays, so a report keeps the time that it had.
  const market = read.market.map((each) => ({ ...each, time: undefined }))
  return { ...read, market, provenance: { ...read.provenance, times: null }, source: '' }
}

function findRemoved(file: SessionFile, { remove = [] }: CorrectionRequest): number[] {
  if (remove.length > 0 && !file.properties().request.live) {
    throw new OpmError(
      'input',
      "Only a live market's entry can be removed. A list's run was drawn for all its participants.",
    )
  }
  return remove.map(({ role, id }) => findParty(file, { role, id }).entity)
}

export function correct(
  request: CorrectionRequest,
  onProgress: OnProgress,
): Promise<Correction & { warnings: Problem[] }> {
  return withSnapshot(request.from, onProgress, async (before) => {
    const properties = before.properties()
    const arrived = before.arrivedCount()
    if (!properties.settings)
      throw new OpmError('state', 'The market has not started, so its reports can simply be edited.')
    if ((request.settled ?? 0) > arrived) {
      throw new OpmError(
        'input',
        `The session has ${countOf(arrived, 'arrival')}, so it cannot be settled up to arrival ${request.settled}.`,
      )
    }
    const remove = findRemoved(before, request)
    const input = await readReportsOf(properties, request, onProgress)
    const { changed, warnings } = fitCorrections(before, properties, input)
    if (changed.length + remove.length === 0) {
      throw new OpmError('input', 'That is the same as what the session has, so there is nothing to correct.')
    }
    const folder = request.to ? null : makePrivateFolder()
    const path = request.to ?? join(folder!, 'correction.opm')
    try {
      createCorrection(before, path, { changed, remove, settled: request.settled }, onProgress)
      return await withSessionFile(path, (after) => {
        const { corrects, currency } = after.properties()
        return {
          arrived: corrects!.arrived,
          replacements: showReplacements(changed, properties),
          removed: remove.map((entity) => idOf(before, entity)!),
          totals: { before: totalsViewAt(before, arrived), after: totalsViewAt(after, arrived) },
          amounts: changedAmounts(before, after),
          settledAt: corrects!.settled?.at ?? null,
          decimals: Math.max(readOverview(before).decimals, readOverview(after).decimals),
          currency,
          warnings: [...input.warnings, ...(request.files ? warnings : [])],
        }
      })
    } finally {
      if (folder) await removePart(folder)
    }
  })
}
