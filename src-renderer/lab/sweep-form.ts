// A sweep as the operator types it.
import { toFailure } from '#shared/errors'
import { CONTENDER_TEXTS, type SweepPlan, gridOf, sweepPlanSchema } from '#shared/lab/sweep'
import { freshSeed } from '#shared/settings'
import { validate } from '#shared/validation'
import type { MarketChoice } from './market-choice'

const contender = (mechanism: keyof typeof CONTENDER_TEXTS): Comparison => ({
  label: CONTENDER_TEXTS[mechanism].name,
  note: CONTENDER_TEXTS[mechanism].givesUp,
  meaning: CONTENDER_TEXTS[mechanism].meaning,
  trial: { mechanism },
})

interface Comparison {
  label: string
  note: string
  meaning: string
  trial: object
}

export const COMPARISONS: Comparison[] = [
  {
    label: 'OPM, practical preset',
    note: 'truthful; no proven bound',
    meaning: CONTENDER_TEXTS.opm.meaning,
    trial: { mechanism: 'opm', preset: 'practical' },
  },
  {
    label: "OPM, paper's preset",
    note: 'measures α from the reports',
    meaning:
      'The same mechanism with the α and r of the paper. They come from the reports, which only a simulation may do.',
    trial: { mechanism: 'opm', preset: 'paper' },
  },
  ...(['rolling', 'optimum', 'mcafee', 'greedy'] as const).map(contender),
]

export interface SweepForm {
  /** Labels of `COMPARISONS`. */
  compared: string[]
  hasGrid: boolean
  alphas: string
  rates: string
  sizes: string
  runs: number
  seed: number
}

export const sizesFor = (entities: number): string =>
  [10, 3, 1]
    .map((part) => Math.round(entities / part))
    .filter((size) => size >= 20 || size === entities)
    .join(', ')

export function newSweepForm(): SweepForm {
  return {
    compared: COMPARISONS.map(({ label }) => label),
    hasGrid: true,
    alphas: '0, 1e-7, 1e-6, 1e-5, 1e-4, 1e-3',
    rates: '0.02, 0.05, 0.1, 0.2, 0.3, 0.5',
    sizes: '',
    runs: 100,
    seed: freshSeed(),
  }
}

const listed = (text: string): string[] => text.split(/[\s,;]+/).filter(Boolean)

/** The plan, or what is wrong with the form. */
export function readSweepForm(form: SweepForm, { ties }: MarketChoice): { plan?: SweepPlan; errors: string[] } {
  const [alphas, rates] = [listed(form.alphas), listed(form.rates)]
  if (form.hasGrid && alphas.length * rates.length === 0)
    return { errors: ['The grid needs at least one α and one r.'] }
  if (form.hasGrid && /\d,0\d/.test(`${form.alphas} ${form.rates}`))
    return { errors: ['Commas separate the values. Write 0.05, not 0,05.'] }
  if (/\d,0\d\d\b/.test(form.sizes)) return { errors: ['Commas separate the sizes. Write 10000, not 10,000.'] }
  try {
    const compared = COMPARISONS.filter(({ label }) => form.compared.includes(label)).map(({ trial }) => trial)
    const trials = [...compared, ...(form.hasGrid ? gridOf(['opm'], 'practical', alphas, rates) : [])]
    const sizes = listed(form.sizes).map(Number)
    return { plan: validate(sweepPlanSchema, { trials, sizes, runs: form.runs, seed: form.seed, ties }), errors: [] }
  } catch (error) {
    const { message, problems } = toFailure(error)
    return { errors: problems.length > 0 ? [...new Set(problems.map((problem) => problem.message))] : [message] }
  }
}
