// A study: one question about a market, the sweeps that answer it, and what it takes to repeat them.
import { z } from 'zod'
import type { MoneyStyle } from '../format'
import type { Money } from '../money'
import { RULE_SETTINGS, SETTINGS, bySetting } from '../settings'
import type { Recipe } from './generator'
import type { ProbeResult } from './misreport'
import { type RuleLists, type SweepCell, sweepPlanSchema } from './sweep'

export const QUESTIONS = {
  mechanism: {
    title: 'Which mechanism suits this market?',
    promise: 'Compares the mechanisms with each other, and with the auctions that you would otherwise use.',
  },
  rates: {
    title: 'Which α and r?',
    promise: "Maps what the paper's mechanism reaches for each safety margin α and each observed share r.",
  },
  risks: {
    title: 'What could go wrong?',
    promise:
      'Tries sorted arrivals, one very large participant, a wrong opening price, and sides that shade their bids.',
  },
  gain: {
    title: 'Who gets the gain?',
    promise: 'Shows what advertisers, mediators, users and you keep, and what a fee brings in and costs.',
  },
  lying: {
    title: 'Does lying pay?',
    promise: 'Searches for a lie that pays one participant, and shows what a whole side gains by shading together.',
  },
} as const
export type Question = keyof typeof QUESTIONS
export const QUESTION_NAMES = Object.keys(QUESTIONS) as Question[]

/** By how much a scenario's liars shade, and by how much its opening price is off, in percent. */
export const SHADED_PERCENT = 20
export const WRONG_PERCENT = 30

export const SCENARIOS = {
  usual: 'The usual case',
  bestFirst: 'Best offers arrive first',
  worstFirst: 'Worst offers arrive first',
  advertisersFirst: 'All advertisers arrive first',
  mediatorsFirst: 'All mediators arrive first',
  largeAdvertiser: 'One advertiser has half the slots',
  largeMediator: 'One mediator has half the users',
  lowGuess: `Opening price ${WRONG_PERCENT}% too low`,
  highGuess: `Opening price ${WRONG_PERCENT}% too high`,
  advertisersShade: `Advertisers bid ${SHADED_PERCENT}% less`,
  mediatorsShade: `Mediators ask ${SHADED_PERCENT}% more`,
  bothShade: `Both sides shade by ${SHADED_PERCENT}%`,
} as const
export type Scenario = keyof typeof SCENARIOS

const { runs, draws } = sweepPlanSchema.shape
const lists = bySetting(RULE_SETTINGS, (name) => z.array(SETTINGS[name].schema).optional())

/** The flags of `opm sweep`. What is left out gets a default that suits the question and the market. */
export const studyRequestSchema = sweepPlanSchema.omit({ trials: true }).extend({
  question: z.enum(QUESTION_NAMES),
  mechanisms: z
    .array(SETTINGS.mechanism.schema)
    .refine((names) => names.length > 0, { error: 'Choose something to compare.' })
    .optional(),
  preset: SETTINGS.preset.schema,
  lists: (z.object(lists) as z.ZodType<RuleLists, RuleLists>).default({}),
  runs: runs.optional(),
  draws: draws.unwrap().optional(),
})
export type StudyRequest = z.output<typeof studyRequestSchema>
/** A request with its defaults filled in. Its first size, if it has any, is the one that the question is about. */
export type StudyPlan = Required<StudyRequest>

/** A mean of paired differences between shares, and half the width of its 95% confidence interval. */
export interface Difference {
  mean: number
  margin: number | null
}

/** A lead that would not show in the printed figures is not claimed, however certain it is. */
export const isClearLead = ({ mean, margin }: Difference): boolean => margin !== null && mean > Math.max(margin, 0.001)
export const negated = ({ mean, margin }: Difference): Difference => ({ mean: -mean, margin })

export interface StudyCell extends SweepCell {
  /** False for a baseline, which cannot run a market. */
  isMechanism: boolean
  meaning: string
  givesUp: string
  /** Its α leaves no price at its r, whatever the market. */
  neverTrades: boolean
  /** Against the study's pick, in the same scenario. */
  overPick: Difference
  /** Nothing in its scenario clearly beats it. */
  isTop: boolean
  /** The operator's income is not clearly below the highest of all the mechanisms, or of this contender's fees. */
  isRichest: boolean
  isRichestFee: boolean
  /** Where a side shades: what it keeps, against the usual case. The mediators' side includes their users. */
  sideGain?: Difference
}

/** Every contender in one scenario. All rounds list the contenders in the same order. */
export interface Round {
  scenario: Scenario
  cells: StudyCell[]
}

export interface StudiedMarket {
  name: string
  entities: number
  style: MoneyStyle
  recipe: Recipe | null
  /** A round number near the price that clears the market. */
  price: Money
  optimalTrades: number
  largestSize: number
}

export interface Study {
  asked: StudyRequest
  plan: StudyPlan
  market: StudiedMarket
  command: string
  /** The usual case comes first. */
  rounds: Round[]
  /** The place, in a round, of the mechanism with the highest share in the usual case. Null if none gains anything. */
  pick: number | null
  otherSizes: SweepCell[]
  /** By contender, with at most its best lie. */
  searches: ProbeResult[]
  /** The practical preset's r for this market, and how many optimal trades the paper's bound needs here. */
  practicalRate: string
  tradesForBound: number
  isDone: boolean
}

/** A study as the app keeps it. The id follows from the rest, so a repeat with the same figures has the same id. */
export interface KeptStudy {
  id: string
  madeAt: string
  /** Null for a generated market. */
  session: string | null
  study: Study
}

export interface StudyListing extends Pick<KeptStudy, 'id' | 'madeAt'> {
  question: Question
  market: string
  headline: string
}
