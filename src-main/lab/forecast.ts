// What settings will do to a market, and which would do best. Both use a seed of their own, so that they are steady
// from one look to the next and tell nothing of the order in which the session will run.
import { plainDecimal } from '#shared/decimal'
import { OpmError } from '#shared/errors'
import { type Suggestion, type SweepCell, type Trial, trialSchema } from '#shared/lab/sweep'
import type { OnProgress } from '#shared/progress'
import { DEFAULT_MECHANISM } from '#shared/settings'
import { practicalRate } from '../engine/presets'
import type { SortedMarket } from '../engine/sorted-market'
import { createBatch } from './batch'
import { contenderNamed } from './contenders'
import { type Crew, scoreBatch, toCellRequest, workOfRun } from './sweep'

export const FORECAST_SEED = 1
/** For one cell: some tenths of a second. */
const FORECAST_WORK = 60_000_000
const MOST_RUNS = 1000

function affordableRuns(market: SortedMarket, mechanism: string, work: number): number {
  const runs = Math.round(work / workOfRun(mechanism, market.amounts.length))
  return Math.max(contenderNamed(mechanism).quickScorer ? 10 : 3, Math.min(MOST_RUNS, runs))
}

export function forecastTrials(
  market: SortedMarket,
  trials: Trial[],
  observe: number | null,
  crew: Crew,
  onProgress: OnProgress,
): Promise<SweepCell[]> {
  const requests = trials.map((trial) =>
    toCellRequest(market, trial, affordableRuns(market, trial.mechanism, FORECAST_WORK), {
      seed: FORECAST_SEED,
      observe,
    }),
  )
  return scoreBatch(createBatch(market, requests, FORECAST_SEED), crew, (done) =>
    onProgress({ label: 'Forecasting', done, total: 1 }),
  )
}

/** Times the practical preset's r. */
const RATE_FACTORS = [0.25, 0.4, 0.6, 0.8, 1, 1.25, 1.6, 2, 2.5, 3.2, 4, 6]
/** 2∛α / r: the part of the observed assignment that the price leaves out. */
const MARGINS = [0, 0.02, 0.05, 0.1, 0.2]
const FINALISTS = 8

const opmTrial = (alpha: string | null, r: string | null): Trial =>
  trialSchema.parse({ mechanism: DEFAULT_MECHANISM, alpha, r })

function candidates(entityCount: number): Trial[] {
  const rounded = (value: number): string => plainDecimal(value.toPrecision(3))
  const practical = Number(practicalRate(entityCount))
  return [...new Set(RATE_FACTORS.map((factor) => rounded(Math.min(0.5, factor * practical))))].flatMap((r) =>
    MARGINS.map((margin) => {
      const root = (margin * Number(r)) / 2
      return opmTrial(rounded(root * root * root), r)
    }),
  )
}

/** Heats, a final, and then a score on fresh orders: the best of many noisy figures would flatter itself. */
export async function suggestSettings(
  market: SortedMarket,
  crew: Crew,
  onProgress: OnProgress,
): Promise<Omit<Suggestion, 'tuning'>> {
  const score = (step: number, label: string, trials: Trial[]): Promise<SweepCell[]> => {
    const runs = affordableRuns(market, DEFAULT_MECHANISM, (8 * FORECAST_WORK) / trials.length)
    const requests = trials.map((trial) => toCellRequest(market, trial, runs, { seed: FORECAST_SEED }))
    const batch = createBatch(market, requests, FORECAST_SEED, { firstRun: (step + 1) * MOST_RUNS })
    return scoreBatch(batch, crew, (share) => onProgress({ label, done: step + share, total: 3 }))
  }
  const best = (cells: SweepCell[], count: number): Trial[] =>
    cells
      .toSorted((a, b) => b.meanShare - a.meanShare)
      .slice(0, count)
      .map(({ alpha, r }) => opmTrial(alpha, r))

  const heats = await score(0, 'Searching α and r', candidates(market.capacities.length))
  if (heats.every(({ meanShare }) => meanShare === 0)) {
    throw new OpmError('input', 'No α and r gained anything on that market, so there is nothing to suggest.')
  }
  const final = await score(1, 'Comparing the best', best(heats, FINALISTS))
  const [winner, practical] = await score(2, 'Scoring on fresh orders', [...best(final, 1), opmTrial(null, null)])
  return { winner: winner!, practical: practical!, tried: heats.length }
}
