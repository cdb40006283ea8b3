import type { Histogram, SweepCell } from '#shared/lab/sweep'
import { MILLIONTHS, toMoney } from '#shared/money'
import { ruleSchema } from '#shared/settings'
import { provenBound } from '../engine/fee'
import type { MarketFacts } from '../engine/market-facts'
import type { BatchCell } from './batch'
import { contenderNamed } from './contenders'

const BINS = 30

const mean = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0) / values.length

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

export function summarize({ settings, runs, trades, gain, surplus }: BatchCell, facts: MarketFacts): SweepCell {
  const optimalGain = Number(facts.optimum.gain)
  const shares = gain.map((achieved) => (optimalGain > 0 ? Math.min(1, achieved / optimalGain) : 0)).sort()
  const quantile = (level: number): number => shares[Math.round(level * (shares.length - 1))]!
  const contender = contenderNamed(settings.mechanism)
  const { info } = contender
  return {
    mechanism: info.name,
    name: info.words.short,
    preset: settings.preset,
    ...ruleSchema.parse(settings),
    entities: facts.advertisers + facts.mediators,
    runs,
    meanShare: mean(shares),
    marginOfError: shares.length < runs ? 0 : marginOfError(shares),
    lowShare: quantile(0.05),
    medianShare: quantile(0.5),
    highShare: quantile(0.95),
    noTradeChance: trades.filter((count) => count === 0).length / trades.length,
    meanTrades: mean(trades),
    meanSurplus: mean(surplus) / MILLIONTHS,
    optimalTrades: facts.optimum.trades,
    optimalGain: toMoney(facts.optimum.gain),
    bound: provenBound(contender, settings, facts),
    histogram: histogram(shares, quantile(0), quantile(1), runs / shares.length),
  }
}
