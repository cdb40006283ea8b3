import { type Histogram, KEEPERS, type Keeper, type SweepCell } from '#shared/lab/sweep'
import { MILLIONTHS, toMoney } from '#shared/money'
import { bySetting, ruleSchema } from '#shared/settings'
import { provenBound } from '../engine/fee'
import type { SortedMarket } from '../engine/sorted-market'
import type { Batch, BatchCell } from './batch'
import { contenderNamed } from './contenders'

const BINS = 30

export const mean = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0) / values.length

/** Student's t for a two-sided 95% interval: a table, and beyond it a series that is right to three digits. */
function criticalValue(freedom: number): number {
  return [12.706, 4.303, 3.182, 2.776][freedom - 1] ?? 1.96 + (2.372 + (2.823 + 2.556 / freedom) / freedom) / freedom
}

export function marginOfError(values: Float64Array): number | null {
  if (values.length < 2) return null
  const centre = mean(values)
  const squares = values.reduce((sum, value) => sum + (value - centre) * (value - centre), 0)
  return criticalValue(values.length - 1) * Math.sqrt(squares / (values.length - 1) / values.length)
}

export function histogram(values: Iterable<number>, from: number, to: number, weight = 1): Histogram {
  const counts = Array<number>(to > from ? BINS : 1).fill(0)
  for (const value of values) {
    const bin = to > from ? Math.floor(((value - from) / (to - from)) * BINS) : 0
    counts[Math.min(bin, BINS - 1)]! += weight
  }
  return { from, to, counts }
}

/** Of a side with one participant, that one holds all. */
function largestOf({ capacities, firstUnits, facts }: SortedMarket): SweepCell['largest'] {
  let largest: SweepCell['largest'] = { role: 'advertiser', share: 0 }
  capacities.forEach((capacity, entity) => {
    const share = capacity > 0 ? capacity / facts.slots : (firstUnits[entity + 1]! - firstUnits[entity]!) / facts.users
    if (share > largest.share) largest = { role: capacity > 0 ? 'advertiser' : 'mediator', share }
  })
  return largest
}

/** A cell with the independent samples behind it: a mean for each draw, or a share for each run of a single draw. */
export interface Measured {
  cell: SweepCell
  samples: Record<'share' | 'income' | Keeper, Float64Array>
}

function measure(batch: Batch, scores: BatchCell, largest: SweepCell['largest']): Measured {
  const { settings, runs, trades, gain, surplus, advertisers, mediators } = scores
  const { market, drawn, draws, conditions } = batch
  const played = gain.length / draws
  const all = Array.from(drawn.optimalGain.keys())
  const gainful = all.filter((draw) => drawn.optimalGain[draw]! > 0)
  const counted = gainful.length > 0 ? gainful : all
  const byRun = (figure: (run: number, optimum: number) => number): Float64Array =>
    new Float64Array(counted.length * played).map((_, at) => {
      const draw = counted[Math.floor(at / played)]!
      return figure(draw * played + (at % played), drawn.optimalGain[draw]!)
    })
  const sharesOf = (amount: (run: number) => number): Float64Array =>
    byRun((run, optimum) => (optimum > 0 ? Math.min(1, amount(run) / optimum) : 0))
  const toSamples = (shares: Float64Array): Float64Array =>
    draws === 1 ? shares : Float64Array.from(counted, (_, at) => mean(shares.subarray(at * played, (at + 1) * played)))
  const overDraws = (figures: Float64Array): number => mean(Float64Array.from(counted, (draw) => figures[draw]!))

  const meanOptimum = overDraws(drawn.optimalGain)
  const shares = sharesOf((run) => gain[run]!)
  const samples = {
    share: toSamples(shares),
    advertisers: toSamples(sharesOf((run) => advertisers[run]!)),
    mediators: toSamples(sharesOf((run) => mediators[run]!)),
    users: toSamples(sharesOf((run) => gain[run]! - surplus[run]! - advertisers[run]! - mediators[run]!)),
    operator: toSamples(sharesOf((run) => surplus[run]!)),
    // Over the mean optimum, so that it ranks cells as their mean surplus does.
    income: toSamples(byRun((run) => surplus[run]! / (meanOptimum || 1))),
  }
  const sorted = shares.toSorted()
  const spread = draws === 1 ? sorted : samples.share
  const quantile = (level: number): number => sorted[Math.round(level * (sorted.length - 1))]!
  const contender = contenderNamed(settings.mechanism)
  const { facts } = market
  // A bound is shown only if it holds for every draw. The proof takes the reports to be true.
  const isProven = (draw: number): boolean => {
    const optimum = { ...facts.optimum, trades: drawn.optimalTrades[draw]! }
    return provenBound(contender, settings, { ...facts, largestSize: drawn.largestSize[draw]!, optimum }) !== null
  }
  const cell = {
    mechanism: contender.info.name,
    name: contender.info.words.short,
    label: contender.info.words.label,
    preset: settings.preset,
    ...ruleSchema.parse(settings),
    entities: facts.advertisers + facts.mediators,
    runs,
    draws: counted.length,
    meanShare: mean(spread),
    kept: bySetting([...KEEPERS], (keeper) => mean(samples[keeper])),
    marginOfError: draws === 1 && played < runs ? 0 : marginOfError(spread),
    lowShare: quantile(0.05),
    medianShare: quantile(0.5),
    highShare: quantile(0.95),
    noTradeChance: mean(byRun((run) => Number(trades[run] === 0))),
    meanTrades: mean(byRun((run) => trades[run]!)),
    meanSurplus: mean(byRun((run) => surplus[run]!)) / MILLIONTHS,
    optimalTrades: Math.round(overDraws(drawn.optimalTrades)),
    optimalGain: toMoney(draws === 1 ? facts.optimum.gain : BigInt(Math.round(meanOptimum))),
    bound: conditions.shade === null && counted.every(isProven) ? provenBound(contender, settings, facts) : null,
    histogram: histogram(sorted, quantile(0), quantile(1), runs / played),
    largest,
  }
  return { cell, samples }
}

export function summarize(batch: Batch): Measured[] {
  const largest = largestOf(batch.market)
  return batch.cells.map((scores) => measure(batch, scores, largest))
}
