import { join } from 'node:path'
import { OpmError, type Problem } from '#shared/errors'
import { countOf } from '#shared/format'
import type { Overrides } from '#shared/import/options'
import { NO_PROVENANCE } from '#shared/import/provenance'
import type { Report } from '#shared/market'
import type { OnProgress } from '#shared/progress'
import type { ReportForm } from '#shared/report-form'
import type { Correction } from '#shared/views/correction'
import { removePart } from '../files/part-files'
import { makePrivateFolder } from '../files/private-folders'
import type { ImportRequest, importMarket } from '../import/import-market'
import { readForm } from '../import/typed-form'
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

/** Unless told otherwise, the files are read as the session's own were, or else as files that were written by hand. */
function readFiles(session: Properties, files: ImportRequest, onProgress: OnProgress): ReturnType<typeof importMarket> {
  const asked = { ...files, joins: { lot: session.provenance.lot?.size } }
  const options = files.inputs.flatMap(({ overrides }) => Object.values(overrides ?? {}))
  const read = (overrides?: Overrides): ReturnType<typeof importMarket> =>
    readUpdated(session, { ...asked, inputs: files.inputs.map((input) => ({ ...input, overrides })) }, onProgress)
  if (files.acceptProposal || options.some((option) => option !== undefined))
    return readUpdated(session, asked, onProgress)
  return read().catch((error) => {
    if (!(error instanceof OpmError) || error.code !== 'input') throw error
    return read({}).catch(() => Promise.reject(error))
  })
}

async function readReportsOf(
  session: Properties,
  { files, report }: CorrectionRequest,
  onProgress: OnProgress,
): Promise<Latecomers & { warnings: Problem[] }> {
  const form = report && readForm({ ...report, time: '' })
  const typed = {
    market: form ? [form.report] : [],
    currency: session.currency,
    provenance: NO_PROVENANCE,
    reading: session.reading,
    warnings: form?.notes.map((note) => ({ message: note.replace(/\.$/, '') })) ?? [],
  }
  const read = files ? await readFiles(session, files, onProgress) : typed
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
    const { changed, lot, warnings } = fitCorrections(before, properties, input)
    if (changed.length + remove.length === 0) {
      throw new OpmError('input', 'That is the same as what the session has, so there is nothing to correct.')
    }
    const folder = request.to ? null : makePrivateFolder()
    const path = request.to ?? join(folder!, 'correction.opm')
    try {
      createCorrection(before, path, { changed, remove, lot, settled: request.settled }, onProgress)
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
