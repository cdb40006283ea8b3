import type { MarketPreview, Recipe } from '#shared/lab/generator'
import { MILLIONTHS } from '#shared/money'
import { Book, type UnitList } from '../engine/book'
import { canonicalSize } from '../engine/canonical'
import { toEntities } from '../engine/order'
import { generateMarket, generateReports } from './generator'
import { generatedSubject } from './subject'

const MOST_UNITS = 200_000
const POINTS = 120

/** How many participants of this recipe are drawn and sorted in a moment. */
export const affordableSize = (recipe: Recipe): number =>
  Math.max(10, Math.ceil(MOST_UNITS / Math.max(1, generatedSubject(recipe).unitsPerEntity)))

/** A market too large to show at once is estimated from a smaller one of the same recipe. */
export function previewMarket(recipe: Recipe): MarketPreview {
  // Called for its check of the limits.
  generateReports(recipe)
  const entities = Math.min(recipe.entities, affordableSize(recipe))
  const { slots, users } = new Book(
    toEntities(generateMarket({ ...recipe, entities }), { seed: recipe.seed, ties: 'random' }),
  )
  const scaled = (count: number): number => Math.round((count * recipe.entities) / entities)
  const curve = (list: UnitList): [number, number][] => {
    const length = Math.min(POINTS, list.length)
    return Array.from({ length }, (_, point) => {
      const location = 1 + Math.round((point * (list.length - 1)) / Math.max(1, length - 1))
      return [scaled(location), list.amountAt(location) / MILLIONTHS]
    })
  }
  const advertisers = Math.round(recipe.entities * recipe.advertiserShare)
  return {
    estimated: entities < recipe.entities,
    advertisers,
    mediators: recipe.entities - advertisers,
    slots: scaled(slots.length),
    users: scaled(users.length),
    optimalTrades: scaled(canonicalSize(slots, users)),
    demand: curve(slots),
    supply: curve(users),
  }
}
