import type { ValidParams } from '#shared/api'
import type { MarketPreview, Recipe } from '#shared/lab/generator'
import type { Liar, ProbeResult, WhatIf } from '#shared/lab/misreport'
import type { Suggestion, SweepCell, SweepResult } from '#shared/lab/sweep'
import type { OnProgress } from '#shared/progress'
import { type Tuning, freshSeed } from '#shared/settings'
import { marketFacts } from '../engine/market-facts'
import { mechanismOf } from '../engine/mechanisms'
import { toEntities } from '../engine/order'
import { resolveSettings } from '../engine/settings'
import { type SortedMarket, sortMarket } from '../engine/sorted-market'
import { type Batch, playBatch } from '../lab/batch'
import { findLiars } from '../lab/find-liars'
import { FIRST_MARKET } from '../lab/first-market'
import { FORECAST_SEED, forecastTrials, suggestSettings } from '../lab/forecast'
import { previewMarket } from '../lab/preview'
import { PROBE_BUDGET, probeMarket } from '../lab/probe'
import { sampleMarket } from '../lab/sample-market'
import { reportedSubject } from '../lab/subject'
import { runSweep } from '../lab/sweep'
import { traceCurve } from '../lab/what-if'
import { type NewSession, createSession } from '../session/run/create'
import { type Threaded, threadedCrew } from './lab-crew'
import { type LocatedSource, areSameReports, loadSource, loadFixedRun, loadSubject } from './lab-sources'

type Located<Params> = Omit<Params, 'source' | 'basis' | 'session'> & { source: LocatedSource }

const reading = (onProgress: OnProgress): void => onProgress({ label: 'Reading the market', done: 0, total: 0 })

export function createSample({ path }: { path: string }, onProgress: OnProgress): void {
  const session = { name: 'Sample market', source: 'The bundled sample', currency: '$', market: sampleMarket() }
  createSession(path, session, onProgress)
}

export function createFirst({ path }: { path: string }): void {
  createSession(path, { ...FIRST_MARKET, arrivals: 0 })
}

export async function createGenerated(
  { path, recipe }: { path: string; recipe: Recipe },
  onProgress: OnProgress,
): Promise<void> {
  onProgress({ label: 'Generating', done: 0, total: 0 })
  const { name, source, market } = await loadSource({ recipe })
  createSession(path, { name, source, market }, onProgress)
}

export function preview({ recipe }: { recipe: Recipe }): MarketPreview {
  return previewMarket(recipe)
}

/** One more thread for a batch that another thread plays. */
export function join(batch: Batch, onProgress: OnProgress): void {
  playBatch(batch, (done) => onProgress({ label: 'Running', done, total: 0 }))
}

export async function sort(
  { source, ties }: Located<Pick<ValidParams<'lab.forecast'>, 'ties'>>,
  onProgress: OnProgress,
): Promise<SortedMarket> {
  reading(onProgress)
  const subject = await loadSubject(source, FORECAST_SEED)
  return sortMarket(subject.at(subject.entities), { seed: FORECAST_SEED, ties })
}

export function forecast(
  {
    market,
    trials,
    observe,
    workerFile,
  }: Pick<ValidParams<'lab.forecast'>, 'trials' | 'observe'> & Threaded & { market: SortedMarket },
  onProgress: OnProgress,
): Promise<SweepCell[]> {
  return forecastTrials(market, trials, observe, threadedCrew(workerFile), onProgress)
}

function tuningOf(target: NewSession, basis: NewSession): Tuning {
  return { onOwnReports: areSameReports(target.market, basis.market), basis: basis.name }
}

export async function suggest(
  { source, basis: located, workerFile }: Threaded & Record<'source' | 'basis', LocatedSource>,
  onProgress: OnProgress,
): Promise<Suggestion> {
  reading(onProgress)
  const target = await loadSource(source)
  const { live, declared, ties } = target.request
  const size = live ? declared : target.market.length
  const basis = await loadSource(
    'recipe' in located && size ? { recipe: { ...located.recipe, entities: size } } : located,
  )
  const resized = reportedSubject(basis.market, FORECAST_SEED).at(size || basis.market.length)
  const market = sortMarket(resized, { seed: FORECAST_SEED, ties })
  return { ...(await suggestSettings(market, threadedCrew(workerFile), onProgress)), tuning: tuningOf(target, basis) }
}

export async function sweep(
  { source, plan, workerFile, threads }: Located<ValidParams<'lab.sweep'>> & Threaded,
  onProgress: OnProgress,
): Promise<SweepResult> {
  reading(onProgress)
  return runSweep(await loadSubject(source, plan.seed), plan, threadedCrew(workerFile, threads), onProgress)
}

export async function apply(
  { path, source: located, basis, trial }: Located<ValidParams<'lab.apply'>> & { path: string; basis: LocatedSource },
  onProgress: OnProgress,
): Promise<void> {
  reading(onProgress)
  const target = await loadSource(located)
  const { market } = target
  const request = {
    ...target.request,
    ...trial,
    mechanism: mechanismOf(trial).info.name,
    observe: null,
    seed: freshSeed(),
  }
  // No preset fills in r for a time window, so it takes the r that the cell had.
  if (request.window !== null && market.length > 0) {
    const counted = { ...request, window: null, live: false }
    const entities = toEntities(market, request)
    request.r ??= resolveSettings(counted, marketFacts(entities), () => entities).r
  }
  const isTuned = trial.alpha !== null || trial.r !== null
  const tuning = isTuned ? tuningOf(target, await loadSource(basis)) : null
  createSession(
    path,
    { ...target, name: `${target.name.slice(0, 180)} (from the Lab)`, request, tuning, suggestions: [] },
    onProgress,
  )
}

export async function participants({
  source,
  mechanism,
  role,
  search,
}: Located<ValidParams<'lab.participants'>>): Promise<Liar[]> {
  return findLiars(await loadFixedRun(source, mechanism), role, search)
}

export async function whatIf(
  { source, mechanism, participant, varied }: Located<ValidParams<'lab.whatIf'>>,
  onProgress: OnProgress,
): Promise<WhatIf> {
  reading(onProgress)
  return traceCurve(await loadFixedRun(source, mechanism), participant, varied, onProgress)
}

export async function probe(
  { source, mechanism, everyone }: Located<ValidParams<'lab.probe'>> & { everyone?: boolean },
  onProgress: OnProgress,
): Promise<ProbeResult> {
  reading(onProgress)
  return probeMarket(await loadFixedRun(source, mechanism), everyone ? Infinity : PROBE_BUDGET, onProgress)
}
