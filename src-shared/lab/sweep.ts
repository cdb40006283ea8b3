import { z } from 'zod'
import { OpmError } from '../errors'
import { formatCount, formatMoney, formatShare } from '../format'
import { type ContenderInfo, takes } from '../mechanisms'
import { LIMITS } from '../limits'
import type { Role } from '../market'
import type { Money } from '../money'
import {
  type Preset,
  RULE_SETTINGS,
  type Rule,
  SETTINGS,
  type Tuning,
  fractionText,
  optional,
  rulePhrases,
  ruleSchema,
  settingsRequestSchema,
  wholeNumber,
} from '../settings'
import { entityCountSchema } from './generator'
import { withoutIdleWeight } from './guess'

export const SWEEP_LIMITS = {
  cells: 2_000,
  /** Over all cells. Each keeps five numbers. */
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

export const SWEEP_ORDERS = [
  'random',
  'file',
  'best-first',
  'worst-first',
  'advertisers-first',
  'mediators-first',
] as const
export type SweepOrder = (typeof SWEEP_ORDERS)[number]
export const SHADING = ['both', 'advertisers', 'mediators'] as const

/** What every contender of a sweep is put through. */
export const conditionsSchema = z.object({
  order: z.enum(SWEEP_ORDERS).default('random'),
  /** Liars lower their values, or raise their costs, by this share. */
  shade: optional(fractionText('The shading'), '0'),
  shading: z.enum(SHADING).default('both'),
  /** The chance that one of a shading side does so. */
  shadingShare: fractionText('The shading share').default('1'),
  callEvery: optional(wholeNumber('The number of arrivals between calls', 1, LIMITS.entities)),
})
export type Conditions = z.output<typeof conditionsSchema>

export const sweepPlanSchema = settingsRequestSchema
  .pick({ seed: true, ties: true, observe: true, window: true })
  .extend({
    ...conditionsSchema.shape,
    trials: z.array(trialSchema).refine((trials) => trials.length > 0, { error: 'Choose something to compare.' }),
    /** Empty for the market as it is. */
    sizes: z.array(entityCountSchema).default([]),
    /** On each draw. */
    runs: wholeNumber('The number of runs', 1, SWEEP_LIMITS.runs),
    /** How often a generated market is drawn. */
    draws: wholeNumber('The number of draws', 1, SWEEP_LIMITS.runs).default(1),
  })
export type SweepPlan = z.output<typeof sweepPlanSchema>

export interface Histogram {
  from: number
  to: number
  counts: number[]
}

export const KEEPERS = ['advertisers', 'mediators', 'users', 'operator'] as const
export type Keeper = (typeof KEEPERS)[number]

/** One trial on one market, over all its runs. Shares are of the optimal gain, from 0 to 1. */
export interface SweepCell extends Rule {
  mechanism: string
  /** The mechanism's short name and its full one, for people. */
  name: string
  label: string
  /** The preset that filled in α or r, if one did. */
  preset: Preset | null
  entities: number
  /** On each draw. */
  runs: number
  /** Those that had something to gain. The others are left out of every figure. */
  draws: number
  meanShare: number
  /** Who keeps the mean share. */
  kept: Record<Keeper, number>
  /** Half the width of the mean's 95% confidence interval, over the draws if there are several. Null after a single run. */
  marginOfError: number | null
  /** The 5th percentile, the median and the 95th. */
  lowShare: number
  medianShare: number
  highShare: number
  noTradeChance: number
  meanTrades: number
  /** In currency units. A statistic, not a payment. */
  meanSurplus: number
  /** Rounded means, if there are several draws. */
  optimalTrades: number
  optimalGain: Money
  /** The participant who holds the greatest share of its side's slots or users, in the first draw. */
  largest: { role: Role; share: number }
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
export const BESIDE_FEE = EXTRA_SETTINGS.filter((name) => name !== 'fee')

export function describeCell(cell: Rule & Pick<SweepCell, 'name' | 'preset'>): string {
  return [cell.name, ...rulePhrases(cell)].join(', ') + (cell.preset ? ` (${cell.preset})` : '')
}

export type RuleLists = { [Name in keyof Rule]?: unknown[] }

/** Each contender with every combination of the listed values that it takes. A null in a list goes without that setting. */
export function gridOf(contenders: readonly ContenderInfo[], preset: Preset, lists: RuleLists): object[] {
  return [...new Set(contenders)].flatMap((info) => {
    let trials: object[] = [{ mechanism: info.name, preset }]
    for (const name of RULE_SETTINGS) {
      const values = takes(info, name)
        ? [...new Set(lists[name])].filter((value) => value !== null || name !== info.needs)
        : []
      if (trials.length * values.length > SWEEP_LIMITS.cells) {
        const limit = formatCount(SWEEP_LIMITS.cells)
        throw new OpmError('input', `That sweep is too large: the limit is ${limit} cells. List fewer values.`)
      }
      if (values.length > 0) trials = trials.flatMap((trial) => values.map((value) => ({ ...trial, [name]: value })))
    }
    return [...new Map(trials.map(withoutIdleWeight).map((trial) => [JSON.stringify(trial), trial])).values()]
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

/** One participant in a handful is always a large part of its side, and advice by the counts allows for that. */
const GIANT = { share: 1 / 3, amongAtLeast: 20 }

export function warnOfLargest({ entities, largest: { role, share } }: SweepCell): string | null {
  if (share < GIANT.share || entities < GIANT.amongAtLeast) return null
  return `One ${role} has ${formatShare(share)} of all ${role === 'advertiser' ? 'slots' : 'users'}, so advice that goes by the counts can fail here.`
}

export const formatBound = ({ bound }: Pick<SweepCell, 'bound'>): string =>
  bound === null ? 'none' : formatShare(bound)

/** Its α and r were both given, and not left to a preset. */
export const isGridCell = ({ r, preset }: SweepCell): boolean => r !== null && preset === null
