import type { MarketSource } from '#shared/api/lab'
import type { MoneyStyle } from '#shared/format'
import { type Recipe, describeRecipe } from '#shared/lab/generator'
import type { KeptStudy } from '#shared/lab/study'
import { DEFAULT_MECHANISM } from '#shared/settings'
import type { Overview } from '#shared/views/overview'

/** A market as the Lab's screens need to know it. */
export interface MarketChoice {
  source: MarketSource
  name: string
  entities: number
  moneyStyle: MoneyStyle
  ties: Overview['request']['ties']
  mechanism: Overview['request']['mechanism']
}

export function generatedChoice(recipe: Recipe): MarketChoice {
  const moneyStyle = { currency: '', decimals: Math.max(2, recipe.decimals) }
  return {
    source: { recipe },
    name: describeRecipe(recipe),
    entities: recipe.entities,
    moneyStyle,
    ties: 'random',
    mechanism: DEFAULT_MECHANISM,
  }
}

export function sessionChoice(session: string, { name, market, currency, decimals, request }: Overview): MarketChoice {
  const entities = market.advertisers + market.mediators
  return {
    source: { session },
    name,
    entities,
    moneyStyle: { currency, decimals },
    ties: request.ties,
    mechanism: request.mechanism,
  }
}

export function studiedChoice({ session, study: { market, plan } }: KeptStudy): MarketChoice {
  const { name, entities, style: moneyStyle, recipe } = market
  return session
    ? { source: { session }, name, entities, moneyStyle, ties: plan.ties, mechanism: DEFAULT_MECHANISM }
    : generatedChoice(recipe!)
}

/** With fewer, or with nothing to gain, a comparison says nothing. */
export const canStudy = ({ market }: Overview): boolean =>
  market.advertisers >= 2 && market.mediators >= 2 && market.optimalTrades > 0

/** Two seeds of one recipe are draws of the same market. */
export function isSameMarket(...choices: [MarketChoice, MarketChoice]): boolean {
  const [a, b] = choices.map(({ source, entities }) =>
    JSON.stringify('recipe' in source ? { ...source.recipe, seed: 0 } : [source, entities]),
  )
  return a === b
}

export const keyOf = ({ source }: MarketChoice): string => ('session' in source ? source.session : 'generated')
