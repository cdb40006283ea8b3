// The command line that repeats a study.
import { type Distribution, type Recipe, type Side, referenceRecipe } from '#shared/lab/generator'
import { type StudyPlan, studyRequestSchema } from '#shared/lab/study'
import { flagOf } from '#shared/settings'

/** Double quotes work in every shell, but leave a POSIX one free to expand some signs. */
function quoted(word: string): string {
  if (/^[\w.,:/=+-]+$/.test(word)) return word
  return /[$`"!]/.test(word) ? `'${word.replaceAll("'", "'\\''")}'` : `"${word}"`
}

export const commandLine = (words: string[]): string => `opm ${words.map(quoted).join(' ')}`

const rangeOf = ({ sizes }: Side): string => `${sizes.least}-${sizes.most}`
const distributionOf = ({ shape, ...parameters }: Distribution): string =>
  `${shape}:${Object.values(parameters).join(',')}`

function recipeFlags({ advertisers, mediators, entities: _entities, seed: _seed, ...others }: Recipe): object {
  return {
    ...others,
    capacities: rangeOf(advertisers),
    users: rangeOf(mediators),
    values: distributionOf(advertisers.amounts),
    costs: distributionOf(mediators.amounts),
  }
}

/** Only the flags whose values are not the defaults. */
function flags(values: object, defaults: object): string[] {
  return Object.entries(values).flatMap(([name, value]) =>
    value === Reflect.get(defaults, name) ? [] : [flagOf(name), String(value)],
  )
}

/** Spells out every default that the study filled in, so that a later release repeats it too. */
export function commandFor(plan: StudyPlan, market: Recipe | { file: string }): string {
  const { question, mechanisms, sizes, lists, draws, runs, seed, ...others } = plan
  const listed = Object.entries(lists).flatMap(([name, values]) =>
    values.length > 0 ? [[name, values.map((value) => value ?? 'none')]] : [],
  )
  const entities = 'file' in market || sizes.length > 0 ? sizes : [market.entities]
  const spelt = {
    question,
    ...(entities.length > 0 && { entities }),
    mechanism: mechanisms,
    ...Object.fromEntries(listed),
  }
  return commandLine([
    'sweep',
    ...('file' in market ? [market.file.replace(/^-/, './-')] : []),
    ...flags(
      { ...spelt, draws, runs, seed, ...others },
      { ...studyRequestSchema.parse({ question, seed }), question: '', seed: null },
    ),
    ...('file' in market ? [] : flags(recipeFlags(market), recipeFlags(referenceRecipe(1, 0)))),
    '--out',
    'study.pdf',
  ])
}
