import type { RunAgainChoices } from '#shared/api/run-again'
import { OpmError } from '#shared/errors'
import type { Mapping } from '#shared/import/mapping'
import { nameFiles } from '#shared/import/many-files'
import { NO_PROVENANCE } from '#shared/import/provenance'
import { mappingForNextList, overridesFor } from '#shared/import/reading'
import type { OnProgress } from '#shared/progress'
import { PROPOSED_WEIGHT, SETTING_NAMES, type SettingsRequest, freshSeed, isMoney } from '#shared/settings'
import { withWindowStart } from '#shared/time-window'
import type { ImportRequest, importMarket } from '../import/import-market'
import { withSnapshot } from '../session/store/copy'
import { type NewSession, carriedOver, createSession } from '../session/run/create'
import { sessionFingerprint } from '../session/store/fingerprint'
import { withOrdered } from '../session/store/orders'
import { readReports } from '../session/store/reports'

type Earlier = NewSession & ReturnType<typeof carriedOver>
type RunAgainRequest = { from: string; to: string; name: string; updated?: ImportRequest } & RunAgainChoices

/** Reports that are all there at the start make a list, even if they first came one by one. */
function asList(request: SettingsRequest): SettingsRequest {
  const clock = request.clock === 'real' ? 'seconds' : request.clock
  return { ...request, live: false, declared: null, declaredAdvertisers: null, declaredMediators: null, clock }
}

/** Reads the files as the session's own were read, wherever the request does not say otherwise. */
export async function readUpdated(
  { reading, provenance }: Pick<Earlier, 'reading' | 'provenance'>,
  updated: ImportRequest,
  onProgress: OnProgress,
): ReturnType<typeof importMarket> {
  const importer = await import('../import/import-market')
  const inputs = updated.inputs.map((input, index) => ({
    ...input,
    overrides: input.overrides ?? overridesFor(reading, index),
  }))
  const read = (mapping?: Mapping): ReturnType<typeof importMarket> =>
    importer.importMarket({ ...updated, inputs, mapping }, onProgress)
  const kept = mappingForNextList(reading, provenance.lot)
  // The dialog has offered the mapping already, and always says how each file is read.
  if (!kept || updated.mapping || updated.inputs.some(({ overrides }) => overrides)) return read(updated.mapping)
  return read(kept).catch((error) => {
    if (!(error instanceof OpmError) || error.code !== 'input') throw error
    // An order list's session may be followed by a table of participants.
    return read().catch(() => Promise.reject(error))
  })
}

async function withUpdatedReports(
  session: Earlier,
  updated: ImportRequest,
  onProgress: OnProgress,
): Promise<NewSession> {
  const { market, currency, provenance, reading } = await readUpdated(session, updated, onProgress)
  const isSameUnit =
    (!currency || !session.currency || currency === session.currency) &&
    (provenance.lot?.size ?? '1') === (session.provenance.lot?.size ?? '1')
  const request = { ...session.request }
  // A price in another currency, or for another lot, is no guide; nor is the start of another day's window.
  if (!isSameUnit) for (const name of [...SETTING_NAMES.filter(isMoney), 'openingWeight' as const]) request[name] = null
  if ([provenance, session.provenance].some((each) => each.times && each.times.kind !== 'number'))
    request.windowStart = null
  return {
    ...session,
    source: nameFiles(updated.inputs.map(({ name }) => name)),
    market,
    currency: currency || session.currency,
    provenance,
    reading,
    request: withWindowStart(request, provenance.times),
  }
}

/** A draft with the settings of the session at `from`, which it remembers as its previous one. */
export async function runAgain(
  { from, to, name, updated, ...choices }: RunAgainRequest,
  onProgress: OnProgress,
): Promise<void> {
  const session = await withSnapshot(from, onProgress, (file) => {
    const kept = carriedOver(file.properties())
    if (choices.staysLive && (updated || !kept.request.live))
      throw new OpmError('input', 'Only a live market can run again without reports.')
    const request = {
      ...(choices.staysLive ? kept.request : asList(kept.request)),
      seed: choices.keepSeed ? kept.request.seed : freshSeed(),
      ...(choices.openingPrice && {
        openingPrice: choices.openingPrice,
        openingWeight: kept.request.openingPrice === null ? PROPOSED_WEIGHT : kept.request.openingWeight,
      }),
    }
    const reports = updated || choices.staysLive ? [] : [...readReports(file)]
    return {
      ...kept,
      ...(choices.staysLive && { provenance: { ...NO_PROVENANCE, lot: kept.provenance.lot } }),
      name,
      request,
      previous: { name: kept.name, path: from, fingerprint: sessionFingerprint(file, onProgress) },
      market: reports.map(({ report }) => report).map(withOrdered(file)),
    }
  })
  createSession(to, updated ? await withUpdatedReports(session, updated, onProgress) : session, onProgress)
}
