// The market that the Lab works on, at its own size or at another.
import { OpmError } from '#shared/errors'
import type { Recipe } from '#shared/lab/generator'
import { type Market, requireMarketFits } from '#shared/market'
import { compareNames } from '../engine/order'
import { entityDraws } from '../engine/random'
import { generateMarket } from './generator'

export interface Subject {
  entities: number
  /** Null for a market of given reports. */
  recipe: Recipe | null
  /** On average. */
  usersPerEntity: number
  /** Reported amounts an entity, on average: its users, or an advertiser's value. */
  unitsPerEntity: number
  at(entities: number): Market
}

export function generatedSubject(recipe: Recipe): Subject {
  const { advertiserShare, mediators } = recipe
  const usersPerMediator = (mediators.sizes.least + mediators.sizes.most) / 2 / (1 - recipe.largeMediator)
  const usersPerEntity = (1 - advertiserShare) * usersPerMediator
  return {
    recipe,
    entities: recipe.entities,
    usersPerEntity,
    unitsPerEntity: advertiserShare + usersPerEntity,
    at: (entities) => generateMarket({ ...recipe, entities }),
  }
}

const countUsers = (market: Market): number =>
  market.reduce((count, report) => count + (report.role === 'mediator' ? report.costs.length : 0), 0)

/** A smaller market is a random part of this one. A larger one repeats it. */
export function reportedSubject(market: Market, seed: number): Subject {
  if (market.length === 0) throw new OpmError('input', 'The market has no participants.')
  const advertisers = market.filter(({ role }) => role === 'advertiser').length
  const users = countUsers(market)
  return {
    recipe: null,
    entities: market.length,
    usersPerEntity: users / market.length,
    unitsPerEntity: (advertisers + users) / market.length,
    at(length) {
      if (length === market.length) return market
      const draw = entityDraws(seed, 'lab')
      const shuffled = market
        .map((report) => ({ report, place: draw(report) }))
        .sort((a, b) => a.place - b.place || compareNames(a.report, b.report))
      const resized = Array.from({ length }, (_, index) => {
        const { report } = shuffled[index % market.length]!
        return { ...report, id: `${report.id}#${Math.floor(index / market.length)}` }
      })
      requireMarketFits(length, countUsers(resized))
      return resized
    },
  }
}
