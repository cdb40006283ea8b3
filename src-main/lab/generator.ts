import type { Recipe, Side } from '#shared/lab/generator'
import { LIMITS } from '#shared/limits'
import { type Report, requireMarketFits } from '#shared/market'
import { type Amount, DECIMALS, MAX_AMOUNT, MILLIONTHS } from '#shared/money'
import { createGenerator, nextDraw } from '../engine/random'
import { drawFrom, drawWhole } from './distributions'

/** Gives the first of the sizes this share of their sum, as far as the limit allows. */
function enlargeFirst(sizes: Int32Array, share: number): void {
  const others = sizes.subarray(1).reduce((sum, size) => sum + size, 0)
  if (share > 0 && others > 0)
    sizes[0] = Math.max(1, Math.min(LIMITS.capacity, Math.round((others * share) / (1 - share))))
}

/** The recipe of a sweep's later draw. Parts 0 and 1 of the stream make the first. */
export const redrawn = (recipe: Recipe, draw: number): Recipe => ({
  ...recipe,
  seed: nextDraw(createGenerator(recipe.seed, 'market', 1 + draw)),
})

/** Refuses a recipe past the limits at once, then draws the reports one at a time, so that none need be held. */
export function generateReports(recipe: Recipe): Generator<Report> {
  const generator = createGenerator(recipe.seed, 'market', 1)
  const drawSizes = (length: number, { sizes }: Side): Int32Array =>
    Int32Array.from({ length }, () => drawWhole(generator, sizes.least, sizes.most))
  const capacities = drawSizes(Math.round(recipe.entities * recipe.advertiserShare), recipe.advertisers)
  const userCounts = drawSizes(recipe.entities - capacities.length, recipe.mediators)
  enlargeFirst(capacities, recipe.largeAdvertiser)
  enlargeFirst(userCounts, recipe.largeMediator)
  const users = userCounts.reduce((sum, count) => sum + count, 0)
  requireMarketFits(recipe.entities, users)
  return drawReports(recipe, capacities, userCounts)
}

function* drawReports(recipe: Recipe, capacities: Int32Array, userCounts: Int32Array): Generator<Report> {
  const generator = createGenerator(recipe.seed, 'market')
  const step = Number(`1e${DECIMALS - recipe.decimals}`)
  const drawAmount = ({ amounts }: Side): Amount =>
    Math.min(MAX_AMOUNT, Math.round(drawFrom(generator, amounts) * (MILLIONTHS / step)) * step)
  const userIds: string[] = []
  let advertisers = 0
  for (let index = 0; index < recipe.entities; index++) {
    // The roles are spread evenly, so that the file's own order is a market too.
    if (advertisers * recipe.entities < (index + 1) * capacities.length) {
      const capacity = capacities[advertisers++]!
      yield { role: 'advertiser', id: `A${advertisers}`, value: drawAmount(recipe.advertisers), capacity }
      continue
    }
    const length = userCounts[index - advertisers]!
    while (userIds.length < length) userIds.push(`u${userIds.length + 1}`)
    const costs = Array.from({ length }, () => drawAmount(recipe.mediators))
    yield { role: 'mediator', id: `M${index - advertisers + 1}`, userIds: userIds.slice(0, length), costs }
  }
}

export function generateMarket(recipe: Recipe): Report[] {
  return [...generateReports(recipe)]
}
