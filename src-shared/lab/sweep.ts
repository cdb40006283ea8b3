import { z } from 'zod'
import { OpmError } from '../errors'
import { formatCount, formatMoney, formatShare } from '../format'
import { type ContenderInfo, takes } from '../mechanisms'
import type { Money } from '../money'
import {
  PRESETS,
  type Preset,
  type Tuning,
  alphaSchema,
  mechanismSchema,
  openingPriceSchema,
  rSchema,
  settingsRequestSchema,
  wholeNumber,
} from '../settings'
import { entityCountSchema } from './generator'

export const SWEEP_LIMITS = {
  cells: 2_000,
  /** Over all cells. Each keeps three numbers. */
  runs: 5_000_000,
  /** Over all runs, in reported amounts: about an hour of one core. */
  work: 500_000_000_000,
} as const

/** One mechanism with its settings. Null leaves α or r to the preset. */
export const trialSchema = z.object({
  mechanism: mechanismSchema,
  preset: z.enum(PRESETS).default('practical'),
  alpha: alphaSchema.nullable().default(null),
  r: rSchema.nullable().default(null),
  openingPrice: openingPriceSchema.nullable().default(null),
})
export type Trial = z.output<typeof trialSchema>

export const sweepPlanSchema = settingsRequestSchema
  .pick({ seed: true, order: true, ties: true, observe: true, window: true })
  .extend({
    trials: z.array(trialSchema).refine((trials) => trials.length > 0, { error: 'Choose something to compare.' }),
    /** Empty for the market as it is. */
    sizes: z.array(entityCountSchema).default([]),
    runs: wholeNumber('The number of runs', 1, SWEEP_LIMITS.runs),
  })
export type SweepPlan = z.output<typeof sweepPlanSchema>

export interface Histogram {
  from: number
  to: number
  counts: number[]
}

/** One trial on one market, over all its runs. Shares are of the optimal gain, from 0 to 1. */
export interface SweepCell {
  mechanism: string
  /** The mechanism's short name, for people. */
  name: string
  /** The preset that filled in α or r, if one did. */
  preset: Preset | null
  alpha: string | null
  r: string | null
  openingPrice: Money | null
  entities: number
  runs: number
  meanShare: number
  /** Half the width of the mean's 95% confidence interval. Null after a single run. */
  marginOfError: number | null
  /** The 5th percentile, the median and the 95th. */
  lowShare: number
  medianShare: number
  highShare: number
  noTradeChance: number
  meanTrades: number
  /** In currency units. A statistic, not a payment. */
  meanSurplus: number
  optimalTrades: number
  optimalGain: Money
  bound: number | null
  histogram: Histogram
}

export interface SweepResult {
  seed: number
  cells: SweepCell[]
}

export interface Suggestion {
  /** Both are scored on orders that the search never saw. */
  winner: SweepCell
  practical: SweepCell
  tried: number
  tuning: Tuning
}

export function describeCell({
  name,
  preset,
  alpha,
  r,
  openingPrice,
}: Pick<SweepCell, 'name' | 'preset' | 'alpha' | 'r' | 'openingPrice'>): string {
  if (openingPrice !== null) return `${name}, opening at ${openingPrice}`
  return r === null ? name : `${name}, α = ${alpha}, r = ${r}${preset ? ` (${preset})` : ''}`
}

/** Every α with every r for those that take them, where an empty list leaves that setting to the preset, and once each other contender. */
export function gridOf(
  contenders: readonly ContenderInfo[],
  preset: Preset,
  alphas: string[],
  rates: string[],
): object[] {
  const orPreset = (list: string[]): (string | null)[] => (list.length > 0 ? [...new Set(list)] : [null])
  if (alphas.length * rates.length > SWEEP_LIMITS.cells) {
    throw new OpmError(
      'input',
      `That sweep is too large: the limit is ${formatCount(SWEEP_LIMITS.cells)} cells. Use fewer values of α and r.`,
    )
  }
  return [...new Set(contenders)].flatMap((info) =>
    takes(info, 'r')
      ? orPreset(alphas).flatMap((alpha) => orPreset(rates).map((r) => ({ mechanism: info.name, preset, alpha, r })))
      : { mechanism: info.name },
  )
}

export const formatMean = (mean: number): string =>
  mean > 0 && mean < 0.01 ? mean.toPrecision(2) : formatMoney(mean.toFixed(2))

/** The mean share with its 95% confidence interval. */
export function formatEstimate({ meanShare, marginOfError }: SweepCell): string {
  return formatShare(meanShare) + (marginOfError ? ` ± ${(100 * marginOfError).toFixed(1)}` : '')
}

export function formatSpread({ lowShare, highShare }: SweepCell): string {
  const [low, high] = [formatShare(lowShare), formatShare(highShare)]
  return low === high ? low : `${low.slice(0, -1)}–${high}`
}

export const formatBound = ({ bound }: Pick<SweepCell, 'bound'>): string =>
  bound === null ? 'none' : formatShare(bound)

/** Its α and r were both given, and not left to a preset. */
export const isGridCell = ({ r, preset }: SweepCell): boolean => r !== null && preset === null
