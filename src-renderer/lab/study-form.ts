// A study's adjustments as the operator types them. An empty field leaves its value to the study.
import { OpmError, toFailure } from '#shared/errors'
import { type Question, type StudyRequest, studyRequestSchema } from '#shared/lab/study'
import { EXTRA_SETTINGS } from '#shared/lab/sweep'
import { RULE_SETTINGS, type RuleSetting, SETTINGS, bySetting } from '#shared/settings'
import { typedCount, typedList, typedSetting } from '#shared/typed-text'
import { validate } from '#shared/validation'
import { contenders } from '../catalogue'
import type { MarketChoice } from './market-choice'

export type StudyForm = Record<RuleSetting | 'sizes' | 'draws' | 'runs' | 'seed', string> & { mechanisms: string[] }

export const listsOf = (question: Question): RuleSetting[] =>
  question === 'rates' ? RULE_SETTINGS.filter((name) => SETTINGS[name].hasPreset) : EXTRA_SETTINGS

const usualContenders = (): string[] => contenders().flatMap(({ name, isOffline }) => (isOffline ? [] : name))

export const seedOf = ({ source }: MarketChoice): number => ('recipe' in source ? source.recipe.seed : 1)

export function toStudyForm(asked: Partial<StudyRequest> = {}, market?: MarketChoice): StudyForm {
  const written = (values: unknown[] = []): string => values.map((value) => value ?? 'none').join('; ')
  return {
    ...bySetting(RULE_SETTINGS, (name) => written(asked.lists?.[name])),
    mechanisms: asked.mechanisms ?? usualContenders(),
    sizes: written(asked.sizes?.slice(1)),
    draws: String(asked.draws ?? ''),
    runs: String(asked.runs ?? ''),
    seed: market && asked.seed !== seedOf(market) ? String(asked.seed) : '',
  }
}

function readList(name: RuleSetting, text: string): unknown[] {
  return typedList(text).map((value) => (/^none$/i.test(value) ? null : typedSetting(name, value)))
}

function readSizes(text: string): number[] {
  return typedList(text).map((size) => {
    if (Number.isInteger(typedCount(size))) return typedCount(size)
    throw new OpmError(
      'input',
      `${JSON.stringify(size)} is not a number of participants. Put a semicolon between sizes.`,
    )
  })
}

/** The request, or what is wrong with the form. */
export function readStudyForm(
  question: Question,
  form: StudyForm,
  market: MarketChoice,
): { request?: StudyRequest; errors: string[] } {
  const count = (text: string): number | undefined => (text.trim() ? typedCount(text) : undefined)
  try {
    const typed = listsOf(question).filter((name) => form[name].trim())
    const sizes = readSizes(form.sizes)
    const request = validate(studyRequestSchema, {
      question,
      mechanisms:
        question === 'rates'
          ? undefined
          : contenders().flatMap(({ name }) => (form.mechanisms.includes(name) ? name : [])),
      lists: bySetting(typed, (name) => readList(name, form[name])),
      sizes: sizes.length > 0 ? [market.entities, ...sizes] : [],
      draws: 'recipe' in market.source ? count(form.draws) : undefined,
      runs: count(form.runs),
      seed: count(form.seed) ?? seedOf(market),
      ties: market.ties,
    })
    return { request, errors: [] }
  } catch (error) {
    const { message, problems } = toFailure(error)
    return { errors: problems.length > 0 ? [...new Set(problems.map((problem) => problem.message))] : [message] }
  }
}
