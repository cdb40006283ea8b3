import { type Command, InvalidArgumentError, Option } from 'commander'
import { type Distribution, type Recipe, type Side, recipeSchema, referenceRecipe } from '#shared/lab/generator'
import { parseDecimal } from '#shared/decimal'
import { validate } from '#shared/validation'
import { parseWholeNumber } from './settings-options'

export interface RecipeOptions {
  advertiserShare?: number
  capacities?: Side['sizes']
  users?: Side['sizes']
  values?: Distribution
  costs?: Distribution
  decimals?: number
  largeAdvertiser?: number
  largeMediator?: number
}

function parseNumber(text: string): number {
  if (!parseDecimal(text)) throw new InvalidArgumentError('Expected a decimal number from 0, such as 0.5.')
  return Number(text)
}

function parseSizes(text: string): Side['sizes'] {
  const [, least, most = least] = /^(\d+)(?:(?:-|\.\.)(\d+))?$/.exec(text) ?? []
  if (!least) throw new InvalidArgumentError('Expected a whole number, or a range such as 1-10.')
  return { least: Number(least), most: Number(most) }
}

function parseDistribution(text: string): Distribution {
  const [, shape, ...parameters] = /^(uniform|normal|log-?normal):([^,]+),([^,]+)$/.exec(text) ?? []
  if (!shape)
    throw new InvalidArgumentError('Expected uniform:LOW,HIGH, normal:MEAN,DEVIATION or lognormal:MEDIAN,SIGMA.')
  const [first = 0, second = 0] = parameters.map(parseNumber)
  if (shape === 'uniform') return { shape, low: first, high: second }
  if (shape === 'normal') return { shape, mean: first, deviation: second }
  return { shape: 'lognormal', median: first, sigma: second }
}

const RECIPE_OPTIONS: [flags: string, description: string, parse: (text: string) => unknown][] = [
  ['--advertiser-share <share>', 'the share of participants that are advertisers (default: 0.5)', parseNumber],
  ['--capacities <range>', "an advertiser's slots (default: 1-10)", parseSizes],
  ['--users <range>', "a mediator's users (default: 1-10)", parseSizes],
  [
    '--values <distribution>',
    'uniform:LOW,HIGH, normal:MEAN,DEVIATION or lognormal:MEDIAN,SIGMA (default: uniform:0,1)',
    parseDistribution,
  ],
  ['--costs <distribution>', "the same for users' costs", parseDistribution],
  ['--decimals <D>', 'rounds the amounts; 2 gives cents (default: 6)', parseWholeNumber],
  ['--large-advertiser <share>', 'one advertiser holds this share of all slots', parseNumber],
  ['--large-mediator <share>', 'one mediator holds this share of all users', parseNumber],
]

export function addRecipeOptions(command: Command): Command {
  for (const [flags, description, parse] of RECIPE_OPTIONS) {
    command.addOption(new Option(flags, description).argParser(parse).helpGroup('Generated market:'))
  }
  return command
}

/** The first of these flags that was given. */
export function givenRecipeFlag(options: RecipeOptions): string | undefined {
  return RECIPE_OPTIONS.map(([flags]) => new Option(flags)).find((option) => option.attributeName() in options)?.long
}

export function toRecipe(entities: number, seed: number, options: RecipeOptions): Recipe {
  const { advertisers, mediators } = referenceRecipe(1, 0)
  return validate(recipeSchema, {
    entities,
    seed,
    advertiserShare: options.advertiserShare,
    decimals: options.decimals,
    largeAdvertiser: options.largeAdvertiser,
    largeMediator: options.largeMediator,
    advertisers: { sizes: options.capacities ?? advertisers.sizes, amounts: options.values ?? advertisers.amounts },
    mediators: { sizes: options.users ?? mediators.sizes, amounts: options.costs ?? mediators.amounts },
  })
}
