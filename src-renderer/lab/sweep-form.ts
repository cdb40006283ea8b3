// A sweep as the operator types it.
import { toFailure } from '#shared/errors'
import { EXTRA_SETTINGS, type SweepPlan, gridOf, sweepPlanSchema } from '#shared/lab/sweep'
import { takes } from '#shared/mechanisms'
import { type Preset, type RuleSetting, bySetting, freshSeed } from '#shared/settings'
import { typedSetting } from '#shared/typed-text'
import { validate } from '#shared/validation'
import { contenderNamed, contenders } from '../catalogue'
import type { MarketChoice } from './market-choice'

interface Comparison {
  label: string
  note: string
  meaning: string
  trial: { mechanism: string; preset?: Preset }
}

export function comparisons(): Comparison[] {
  return contenders().flatMap((info): Comparison[] => {
    const {
      name: mechanism,
      words: { short, givesUp, meaning },
    } = info
    if (!takes(info, 'r')) return [{ label: short, note: givesUp, meaning, trial: { mechanism } }]
    return [
      { label: `${short}, practical preset`, note: 'truthful; no proven bound', meaning, trial: { mechanism } },
      {
        label: `${short}, paper's preset`,
        note: 'measures α from the reports',
        meaning:
          'The same mechanism with the α and r of the paper. They come from the reports, which only a simulation may do.',
        trial: { mechanism, preset: 'paper' },
      },
    ]
  })
}

export interface SweepForm {
  /** Labels of the comparisons. */
  compared: string[]
  /** These add a row for each compared mechanism that takes any of them. */
  extras: Record<RuleSetting, string>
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
    compared: comparisons().flatMap(({ label, trial }) => (contenderNamed(trial.mechanism).needs ? [] : label)),
    extras: bySetting(EXTRA_SETTINGS, () => ''),
    hasGrid: true,
    alphas: '0, 1e-7, 1e-6, 1e-5, 1e-4, 1e-3',
    rates: '0.02, 0.05, 0.1, 0.2, 0.3, 0.5',
    sizes: '',
    runs: 100,
    seed: freshSeed(),
  }
}

const listed = (text: string): string[] => text.split(/[\s,;]+/).filter(Boolean)

const comparedIn = ({ compared }: SweepForm): Comparison['trial'][] =>
  comparisons().flatMap(({ label, trial }) => (compared.includes(label) ? trial : []))

/** The settings beside α and r that any of the compared mechanisms takes. */
export const extrasOf = (form: SweepForm, trials = comparedIn(form)): RuleSetting[] =>
  EXTRA_SETTINGS.filter((name) => trials.some(({ mechanism }) => takes(contenderNamed(mechanism), name)))

/** The plan, or what is wrong with the form. */
export function readSweepForm(form: SweepForm, { ties }: MarketChoice): { plan?: SweepPlan; errors: string[] } {
  const [alphas, rates] = [listed(form.alphas), listed(form.rates)]
  if (form.hasGrid && alphas.length * rates.length === 0)
    return { errors: ['The grid needs at least one α and one r.'] }
  if (form.hasGrid && /\d,0\d/.test(`${form.alphas} ${form.rates}`))
    return { errors: ['Commas separate the values. Write 0.05, not 0,05.'] }
  if (/\d,0\d\d\b/.test(form.sizes)) return { errors: ['Commas separate the sizes. Write 10000, not 10,000.'] }
  try {
    const compared = comparedIn(form).flatMap((trial) => {
      const given = extrasOf(form, [trial]).filter((name) => form.extras[name].trim())
      const extras = bySetting(given, (name) => typedSetting(name, form.extras[name]))
      const isWholeAlone = given.length > 0 && !contenderNamed(trial.mechanism).needs
      return isWholeAlone ? [trial, { ...trial, ...extras }] : { ...trial, ...extras }
    })
    const tunable = contenders().filter((info) => takes(info, 'r'))
    const trials = [...compared, ...(form.hasGrid ? gridOf(tunable, 'practical', { alpha: alphas, r: rates }) : [])]
    const sizes = listed(form.sizes).map(Number)
    return { plan: validate(sweepPlanSchema, { trials, sizes, runs: form.runs, seed: form.seed, ties }), errors: [] }
  } catch (error) {
    const { message, problems } = toFailure(error)
    return { errors: problems.length > 0 ? [...new Set(problems.map((problem) => problem.message))] : [message] }
  }
}
