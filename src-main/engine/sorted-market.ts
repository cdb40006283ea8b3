// A market sorted once, in memory that workers share, so that a run compares small whole numbers and never sorts.
import type { Market } from '#shared/market'
import type { Settings } from '#shared/settings'
import { type MarketFacts, marketFacts } from './market-facts'
import { type Entity, compareRanks, toEntities } from './order'
import { largestWhere } from './search'

/** Entities are numbered by rank from 0. A unit is a user, or all of an advertiser's slots; its key is its place in the total order. */
export interface SortedMarket {
  facts: MarketFacts
  /** By entity; 0 for a mediator. */
  capacities: Int32Array
  /** By entity; -1 for a mediator. */
  slotKeys: Int32Array
  /** By entity, and one more: where its units start in `amounts` and `keys`. */
  firstUnits: Int32Array
  amounts: Float64Array
  keys: Int32Array
  /** The advertisers, highest key first. */
  slotOwners: Int32Array
  /** The users, lowest key first. */
  userOwners: Int32Array
  userKeys: Int32Array
  userCosts: Float64Array
  fileOrder: Int32Array
}

/** Money is in millionths, and exact up to the safe integers. These sums feed statistics and decide no trade. */
export interface Score {
  trades: number
  gain: number
  surplus: number
  /** What these two keep of the gain. The users keep what is left after them and the surplus. */
  advertisers: number
  mediators: number
}

export const NO_SCORE: Readonly<Score> = { trades: 0, gain: 0, surplus: 0, advertisers: 0, mediators: 0 }

export const sharedIntegers = (length: number): Int32Array => new Int32Array(new SharedArrayBuffer(4 * length))
export const sharedFloats = (length: number): Float64Array => new Float64Array(new SharedArrayBuffer(8 * length))

/** Equal amounts keep their order, which is that of rank and then index. */
function keysOf(amounts: Float64Array): Int32Array {
  const sorted = amounts.toSorted()
  const equalsSeen = new Int32Array(amounts.length)
  const keys = sharedIntegers(amounts.length)
  amounts.forEach((amount, unit) => {
    const below = largestWhere(sorted.length, (count) => sorted[count - 1]! < amount)
    keys[unit] = below + equalsSeen[below]!++
  })
  return keys
}

export function sortMarket(market: Market, settings: Pick<Settings, 'seed' | 'ties'>): SortedMarket {
  return sortEntities(toEntities(market, settings).sort(compareRanks))
}

/** `entities` are in order of rank. */
export function sortEntities(entities: readonly Entity[]): SortedMarket {
  const facts = marketFacts(entities)
  const capacities = sharedIntegers(entities.length)
  const firstUnits = sharedIntegers(entities.length + 1)
  const fileOrder = sharedIntegers(entities.length)
  const amounts = sharedFloats(facts.advertisers + facts.users)
  const owners = new Int32Array(amounts.length)
  entities.forEach(({ report, number }, entity) => {
    const own = report.role === 'advertiser' ? [report.value] : report.costs
    const first = firstUnits[entity]!
    amounts.set(own, first)
    owners.fill(entity, first, first + own.length)
    firstUnits[entity + 1] = first + own.length
    capacities[entity] = report.role === 'advertiser' ? report.capacity : 0
    fileOrder[number - 1] = entity
  })

  const keys = keysOf(amounts)
  const unitsByKey = new Int32Array(keys.length)
  keys.forEach((key, unit) => (unitsByKey[key] = unit))
  const slotKeys = sharedIntegers(entities.length).fill(-1)
  const slotOwners = sharedIntegers(facts.advertisers)
  const userOwners = sharedIntegers(facts.users)
  const userKeys = sharedIntegers(facts.users)
  const userCosts = sharedFloats(facts.users)
  let users = 0
  unitsByKey.forEach((unit, key) => {
    const entity = owners[unit]!
    if (capacities[entity]! > 0) {
      slotKeys[entity] = key
      slotOwners[facts.advertisers - 1 - (key - users)] = entity
    } else {
      userOwners[users] = entity
      userKeys[users] = key
      userCosts[users++] = amounts[unit]!
    }
  })
  return {
    facts,
    capacities,
    slotKeys,
    firstUnits,
    amounts,
    keys,
    slotOwners,
    userOwners,
    userKeys,
    userCosts,
    fileOrder,
  }
}

/** The same market for the engine's machines. Names decide nothing once ranks are drawn, so there are none. */
export function namelessEntities({ capacities, firstUnits, amounts }: SortedMarket): Entity[] {
  const userIds: string[] = []
  return Array.from(capacities, (capacity, entity): Entity => {
    const costs: number[] = []
    for (let unit = firstUnits[entity]!; unit < firstUnits[entity + 1]!; unit++) costs.push(amounts[unit]!)
    return {
      number: entity + 1,
      report:
        capacity > 0
          ? { role: 'advertiser', id: '', value: costs[0]!, capacity }
          : { role: 'mediator', id: '', userIds, costs },
      rankDraw: entity + 1,
    }
  })
}
