import { z } from 'zod'
import { OpmError } from '../errors'
import { formatCount, formatMoney, formatShare } from '../format'
import { type ContenderInfo, takes } from '../mechanisms'
import type { Money } from '../money'
import {
  type Preset,
  RULE_SETTINGS,
  type Rule,
  SETTINGS,
  type Tuning,
  rulePhrases,
  ruleSchema,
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
export const trialSchema = ruleSchema.extend({
  mechanism: SETTINGS.mechanism.schema.unwrap(),
  preset: SETTINGS.preset.schema,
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
export interface SweepCell extends Rule {
  mechanism: string
  /** The mechanism's short name, for people. */
  name: string
  /** The preset that filled in α or r, if one did. */
  preset: Preset | null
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

/** The numbers of a rule that no preset fills in, so that a run has them only if they are given. */
export const EXTRA_SETTINGS = RULE_SETTINGS.filter((name) => !SETTINGS[name].hasPreset)

export function describeCell(cell: Rule & Pick<SweepCell, 'name' | 'preset'>): string {
  return [cell.name, ...rulePhrases(cell)].join(', ') + (cell.preset ? ` (${cell.preset})` : '')
}

/** Names the preset in place of α and r, which differ from one size of market to the next. */
export const nameCell = (cell: SweepCell): string =>
  [cell.name, cell.preset ?? [], rulePhrases(cell, EXTRA_SETTINGS)].flat().join(', ')

export type RuleLists = { [Name in keyof Rule]?: unknown[] }

/** Each contender with every combination of the listed values that it takes. */
export function gridOf(contenders: readonly ContenderInfo[], preset: Preset, lists: RuleLists): object[] {
  return [...new Set(contenders)].flatMap((info) => {
    let trials: object[] = [{ mechanism: info.name, preset }]
    for (const name of RULE_SETTINGS) {
      const values = takes(info, name) ? [...new Set(lists[name])] : []
      if (trials.length * values.length > SWEEP_LIMITS.cells) {
        const limit = formatCount(SWEEP_LIMITS.cells)
        throw new OpmError('input', `That sweep is too large: the limit is ${limit} cells. List fewer values.`)
      }
      if (values.length > 0) trials = trials.flatMap((trial) => values.map((value) => ({ ...trial, [name]: value })))
    }
    return trials
  })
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
