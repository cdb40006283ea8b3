import type { MarketSource } from '#shared/api/lab'
import type { MoneyStyle } from '#shared/format'
import { type Recipe, describeRecipe } from '#shared/lab/generator'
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

export const keyOf = ({ source }: MarketChoice): string => ('session' in source ? source.session : 'generated')
