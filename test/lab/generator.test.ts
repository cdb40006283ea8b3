import { describe, expect, test } from 'vitest'
import { marketFacts } from '../../src-main/engine/market-facts'
import { toEntities } from '../../src-main/engine/order'
import { runMarket } from '../../src-main/operations/run'
import { generateMarket, generateReports } from '../../src-main/lab/generator'
import { previewMarket } from '../../src-main/lab/preview'
import { sampleMarket } from '../../src-main/lab/sample-market'
import { recipeSchema } from '#shared/lab/generator'
import { sizeOf } from '#shared/market'
import { validate } from '#shared/validation'
import { chiSquared, range, request, sum } from '../engine/support'
import { referenceMarket } from './support'

const UNIFORM = { shape: 'uniform', low: 0, high: 1 }
const side = (amounts, least = 1, most = least) => ({ amounts, sizes: { least, most } })
const recipeOf = (given) => validate(recipeSchema, { entities: 1000, seed: 1, ...given })
const marketOf = (given) => generateMarket(recipeOf(given))
const valuesOf = (amounts, given = {}) =>
  marketOf({ entities: 20_000, advertiserShare: 1, advertisers: side(amounts), ...given }).map(
    ({ value }) => value / 1e6,
  )

test('a seed gives the same market on every platform', () => {
  const advertisers = side({ shape: 'lognormal', median: 4, sigma: 0.5 }, 1, 9)
  const mediators = side({ shape: 'normal', mean: 3, deviation: 1 }, 1, 3)
  const spell = (market) =>
    market.map(({ id, value, capacity, costs }) => `${id} ${costs ?? `${value}×${capacity}`}`).join('; ')
  expect(spell(marketOf({ entities: 4, advertisers, mediators }))).toMatchInlineSnapshot(
    `"A1 3750500×7; M1 2464018,2707612; A2 2824051×4; M2 5429263,3410750,3947043"`,
  )
  expect(spell(referenceMarket(2))).toMatchInlineSnapshot(`"A1 239428×8; M1 918088,943505,94207,874182,67465"`)
  expect(referenceMarket(2, 2)).not.toEqual(referenceMarket(2))
})

test('the reference market is half advertisers, with sizes uniform on 1..10 and amounts uniform on [0, 1]', () => {
  const market = referenceMarket(4000)
  expect(market.filter(({ role }) => role === 'advertiser')).toHaveLength(2000)
  expect(new Set(market.map(({ id }) => id)).size).toBe(4000)
  const tenths = market.flatMap(({ value, costs }) => costs ?? value).map((amount) => Math.ceil(amount / 1e5))
  for (const outcomes of [market.map(sizeOf), tenths]) {
    expect(new Set(outcomes)).toEqual(new Set(range(10, 1)))
    expect(chiSquared(outcomes, 10)).toBeLessThan(27.9)
  }
})

test.each([
  [0, 0],
  [0.004, 0],
  [0.3, 30],
  [0.999, 100],
  [1, 100],
])('a share of %f makes %i advertisers in 100', (advertiserShare, count) => {
  const market = marketOf({ entities: 100, advertiserShare })
  expect([market.length, market.filter(({ role }) => role === 'advertiser').length]).toEqual([100, count])
})

describe('amounts', () => {
  // The standard normal's quartiles, and its tails beyond 2.
  const CHANCES = [
    [-2, 0.02275],
    [-0.6745, 0.25],
    [0, 0.5],
    [0.6745, 0.75],
    [2, 0.97725],
  ]

  test.each([
    [{ shape: 'normal', mean: 50, deviation: 4 }, (score) => 50 + 4 * score],
    [{ shape: 'lognormal', median: 3, sigma: 1.5 }, (score) => 3 * Math.exp(1.5 * score)],
  ])('follow %j', (amounts, amountAt) => {
    const values = valuesOf(amounts)
    for (const [score, chance] of CHANCES) {
      const below = values.filter((value) => value < amountAt(score)).length / values.length
      expect(Math.abs(below - chance)).toBeLessThan(3.5 * Math.sqrt((chance * (1 - chance)) / values.length))
    }
  })

  test('are drawn again below 0', () => {
    const values = valuesOf({ shape: 'normal', mean: 0, deviation: 1 })
    expect(Math.min(...values)).toBeGreaterThan(0)
    expect(sum(values) / values.length).toBeCloseTo(Math.sqrt(2 / Math.PI), 1)
  })

  test('stop at the largest amount', () => {
    expect(Math.max(...valuesOf({ shape: 'lognormal', median: 1e9, sigma: 5 }))).toBe(1e9)
  })

  test('are rounded to the decimals', () => {
    expect(new Set(valuesOf({ shape: 'uniform', low: 2, high: 2.03 }, { decimals: 2 }))).toEqual(
      new Set([2, 2.01, 2.02, 2.03]),
    )
  })
})

test.each([
  [{ entities: 2_000_001 }, /from 1 to 2,000,000/],
  [{ advertiserShare: 1.5 }, /share of advertisers must be a number from 0 to 1/],
  [{ advertisers: side(UNIFORM, 0, 3) }, /smallest capacity must be a whole number from 1/],
  [{ mediators: side(UNIFORM, 5, 3) }, /smallest number of users is above the largest/],
  [{ mediators: side({ ...UNIFORM, low: 2 }) }, /lowest cost is above the highest/],
  [{ mediators: side(UNIFORM, 1e7) }, /5,000,000,000 users; the limit is 10,000,000/],
])('%j is refused before a report is drawn', (given, message) => {
  expect(() => generateReports(recipeOf(given))).toThrow(message)
})

describe('the preview', () => {
  test('counts the very market that will be made', () => {
    const { advertisers, mediators, slots, users, optimum } = marketFacts(toEntities(referenceMarket(1000), request()))
    const preview = previewMarket(recipeOf({}))
    expect(preview).toMatchObject({
      estimated: false,
      advertisers,
      mediators,
      slots,
      users,
      optimalTrades: optimum.trades,
    })
    expect(preview.demand.at(-1)).toEqual([slots, expect.closeTo(0, 1)])
    expect(preview.supply.at(-1)).toEqual([users, expect.closeTo(1, 1)])
  })

  test('estimates a large one', () => {
    const { estimated, users, optimalTrades } = previewMarket(recipeOf({ entities: 2_000_000 }))
    expect([estimated, users / 5.5e6, optimalTrades / 2.75e6]).toEqual([
      true,
      expect.closeTo(1, 1),
      expect.closeTo(1, 1),
    ])
  })
})

test('the sample market has distinct names and prices in cents, and trades well under any seed', () => {
  const market = sampleMarket()
  expect(new Set(market.map(({ id }) => id)).size).toBe(600)
  expect(market.flatMap(({ value, costs }) => costs ?? value).filter((amount) => amount % 10_000)).toEqual([])
  for (const seed of range(20)) {
    const { gain, optimalGain } = runMarket(market, request({ seed }), { brief: true }).totals
    expect(Number(gain) / Number(optimalGain), `seed ${seed}`).toBeGreaterThan(0.5)
  }
})
