import { describe, expect, test } from 'vitest'
import { drawObservedCount } from '../../src-main/engine/mechanisms/opm/machine'
import { compareRanks } from '../../src-main/engine/order'
import { createGenerator, entityDraws, nextDraw } from '../../src-main/engine/random'
import { runMarket } from '../../src-main/operations/run'
import { planRun } from '../../src-main/engine/run'
import { toFraction } from '#shared/decimal'
import { advertiser, chiSquared, mediator, range, request, sum, tiedMarket } from './support'

function draws(market, seed) {
  const { entities, observed } = planRun(market, request({ seed, r: '0.5' }))
  const names = (list) => list.map(({ report }) => report.role[0] + report.id).join(' ')
  return { order: names(entities), ranks: names(entities.toSorted(compareRanks)), observed }
}

describe('stored seeds keep their meaning', () => {
  test('in the generator', () => {
    const first = (...args) => nextDraw(createGenerator(...args))
    expect([first(0, 'observed'), first(1, 'observed'), first(1, 'market', 3), first(2 ** 53 - 1, 'observed')])
      .toMatchInlineSnapshot(`
      [
        6288953587336512,
        3338089382271193,
        3413066738260687,
        4076053408557979,
      ]
    `)
  })

  test("in an entity's draws", () => {
    const reports = [advertiser('Acme', 1), mediator('Acme'), mediator('Łódź 😀')]
    expect([...reports.map(entityDraws(7, 'order')), ...reports.map(entityDraws(7, 'ranks'))]).toMatchInlineSnapshot(`
      [
        2673499509947800,
        8085736783438247,
        1211349451245712,
        4181296331488169,
        3280154448421435,
        5454373054414265,
      ]
    `)
  })

  test('in a whole run', () => {
    expect(
      draws(
        range(12).map((id) => (id % 2 ? mediator(`${id}`) : advertiser(`${id}`, 1))),
        42,
      ),
    ).toMatchInlineSnapshot(`
      {
        "observed": 2,
        "order": "a6 m9 m3 m7 a10 a4 a2 a0 m11 a8 m1 m5",
        "ranks": "a4 a6 a8 m3 a0 m7 m9 a10 m5 a2 m11 m1",
      }
    `)
  })
})

describe('the observed count', () => {
  const sample = (entities, r, seeds) => range(seeds).map((seed) => drawObservedCount(seed, entities, toFraction(r)))

  test.each([
    [10, '0.5', 4000],
    [1000, '0.07', 2000],
    [2_000_000, '0.00556', 25],
    [2_000_000, '0.5', 25],
  ])('of %i entities at r = %s has the mean and variance of a binomial', (entities, r, seeds) => {
    const mean = entities * Number(r)
    const scores = sample(entities, r, seeds).map((count) => (count - mean) / Math.sqrt(mean * (1 - Number(r))))
    // Three standard errors each.
    expect(Math.abs(sum(scores) / seeds)).toBeLessThan(3 / Math.sqrt(seeds))
    expect(Math.abs(sum(scores.map((score) => score * score)) / seeds - 1)).toBeLessThan(3 * Math.sqrt(2 / seeds))
  })

  test('takes each value as often as it should', () => {
    const counts = sample(3, '0.25', 6400)
    const misfit = [2700, 2700, 900, 100].map(
      (expected, value) => (counts.filter((count) => count === value).length - expected) ** 2 / expected,
    )
    expect(sum(misfit)).toBeLessThan(16.3)
  })
})

// The limits are the 99.9th percentiles of χ².
describe.each([
  [
    'ids that differ in one character',
    [advertiser('A1', 1), advertiser('A2', 1), advertiser('A3', 1), advertiser('A4', 1)],
  ],
  ['ids on both sides', [advertiser('x', 1), mediator('x'), advertiser('xx', 1), mediator('xx')]],
])('with %s', (_, market) => {
  const runs = range(6000).map((seed) => draws(market, seed))

  test.each(['order', 'ranks'])('every %s is as likely as another', (kind) => {
    expect(
      chiSquared(
        runs.map((run) => run[kind]),
        24,
      ),
    ).toBeLessThan(49.7)
  })

  test('the order is independent of the ranks, the observed count and the previous seed', () => {
    expect(
      chiSquared(
        runs.map(({ order, ranks }) => order + ranks),
        576,
      ),
    ).toBeLessThan(686)
    expect(
      chiSquared(
        runs.map(({ order, observed }) => order + (observed % 2)),
        48,
      ),
    ).toBeLessThan(82.7)
    expect(
      chiSquared(
        runs.slice(1).map(({ order }, seed) => order + runs[seed].order),
        576,
      ),
    ).toBeLessThan(686)
  })
})

test('seeds that differ only past 32 bits give other runs', () => {
  expect(draws(tiedMarket(1), 5).order).not.toBe(draws(tiedMarket(1), 5 + 2 ** 32).order)
})

test('no draw depends on an amount or a size', () => {
  const market = tiedMarket(1)
  const other = market.map(({ role, id }) =>
    role === 'advertiser' ? advertiser(id, 77, 9) : mediator(id, 3, 1, 2, 8, 8),
  )
  expect(draws(other, 3)).toEqual(draws(market, 3))
})

test.each([{}, { mechanism: 'rolling' }, { window: '0.00002', r: '0.3' }])(
  'the row order changes nothing under %j',
  (settings) => {
    const market = tiedMarket(2, { entities: 120 })
    const trades = (rows) => [...runMarket(rows, request(settings)).trades]
    expect(trades(market).length).toBeGreaterThan(10)
    expect(trades(market.toReversed())).toEqual(trades(market))
  },
)
