import { describe, expect, test } from 'vitest'
import { guidance, whyNothingCanTrade } from '../../src-main/engine/advice'
import { alphaCeiling } from '../../src-main/engine/mechanisms/opm/advice'
import { opm } from '../../src-main/engine/mechanisms/opm/opm'
import { runMarket } from '../../src-main/operations/run'
import { planRun } from '../../src-main/engine/run'
import { advertiser, dice, mediator, range, request, tiedMarket } from './support'

test.each([
  ['0.5', '0.015625'],
  ['0.2', '0.001'],
  ['0.07', '0.000042875'],
])('at r = %s nothing trades from α = %s on', (r, alpha) => {
  expect(alphaCeiling(r)).toBe(alpha)
})

describe('the efficiency bound', () => {
  const boundOf = (settings, trades = 1e9) =>
    opm.bound(request({ alpha: '1e-9', r: '0.1', ...settings }), { largestSize: 1, optimum: { trades } })

  test("is the theorem's", () => {
    expect(boundOf({})).toBeCloseTo(1 - 0.1 - 0.22, 12)
  })

  test("needs an α of at least the largest entity's share", () => {
    expect(boundOf({}, 1e9 - 1)).toBeNull()
    expect(boundOf({ alpha: '0' })).toBeNull()
  })

  test("with the paper's r is positive only below an α of about 1.4e-6", () => {
    expect(boundOf({ alpha: '1.3e-6', r: '0.418' })).toBeGreaterThan(0)
    expect(boundOf({ alpha: '1.4e-6', r: '0.423' })).toBeNull()
  })

  test.each([{ order: 'file' }, { observe: 5 }])('does not apply under %j', (settings) => {
    expect(boundOf(settings)).toBeNull()
  })
})

describe('the reason for no trade', () => {
  const PRICED = [advertiser('a', 7), mediator('m', 5)]
  const SPARE = [advertiser('y', 6), mediator('z', 6)]
  const BOTH = [advertiser('b', 9), mediator('n', 1)]
  const BY_SIDE = [...range(6).map((id) => advertiser(`a${id}`, 9)), ...range(6).map((id) => mediator(`m${id}`, 1))]
  const reason = (market, settings) =>
    runMarket(market, request({ order: 'file', r: '0.5', observe: 2, ...settings })).noTradeReason

  test.each([
    [[...PRICED, ...BOTH], { alpha: '0.015625' }, /α = 0.015625 is too large/],
    [[mediator('m', 1), mediator('n', 1)], {}, /no advertisers/],
    [[advertiser('a', 1), mediator('m')], {}, /no users/],
    [[advertiser('a', 1), mediator('m', 2)], {}, /No advertiser's value beats/],
    [PRICED, {}, /too small/],
    [[...PRICED, ...BOTH], { observe: 0 }, /takes in nobody.* Observe more\.$/],
    [[...PRICED, ...BOTH], { observe: 4 }, /4 of the 4 participants are observed/],
    [[advertiser('x', 1), ...PRICED.toReversed(), ...BOTH], {}, /There is no price/],
    [[...PRICED, advertiser('b', 9, 3), mediator('n', 6)], {}, /3 slots met the charge/],
    [[...PRICED, advertiser('b', 6), mediator('n', 1)], {}, /1 user met the payout/],
    [[advertiser('a', 7, 2), mediator('m', 5, 5), ...SPARE], {}, /Nobody who arrived after/],
    [PRICED, { mechanism: 'rolling' }, /No round had a price.* By the counts alone, Paced is likely to do better\.$/],
    [BY_SIDE, { observe: 4 }, /no user among the 4 observed.* use a random order\.$/],
    [BY_SIDE, { order: 'random', observe: null, r: '0.001' }, /^This seed observes nobody.* Another seed/],
    [
      [...range(6, 1).flatMap((step) => [advertiser(`a${step}`, 20 - step), mediator(`m${step}`, step)])],
      {},
      /sorted by amount/,
    ],
    [
      [advertiser('a', 9, 5), mediator('m', 1), mediator('n', 1)],
      { mechanism: 'paced' },
      /only advertiser.* Give an opening price/,
    ],
    [[...PRICED, advertiser('b', 2), mediator('n', 9)], { mechanism: 'paced' }, /An opening price lets them trade/],
  ])('case %# names its cause', (market, settings, cause) => {
    expect(reason(market, settings)).toMatch(cause)
  })

  test('is given exactly when nothing traded, and a warning beforehand is never wrong', () => {
    const outcomes = range(1500).map((seed) => {
      const roll = dice(seed)
      const market = tiedMarket(seed, { entities: roll(1, 14), largest: 3 })
      const asked = request({
        seed,
        r: '0.4',
        alpha: ['0', '0.007', '0.008'][roll(0, 2)],
        mechanism: ['opm', 'opm', 'rolling', 'paced'][seed % 4],
      })
      const plan = planRun(market, asked)
      const { totals, noTradeReason } = runMarket(market, asked)
      const isWarned = whyNothingCanTrade({ ...plan, arrivals: plan.entities.map(({ report }) => report) }) !== null
      expect(noTradeReason === null, `seed ${seed}`).toBe(totals.trades > 0)
      return `${isWarned ? 'warned' : 'open'} and ${totals.trades > 0 ? 'traded' : 'idle'}`
    })
    expect([...new Set(outcomes)].sort()).toEqual(['open and idle', 'open and traded', 'warned and idle'])
  })
})

test.each([
  [{}, 6, 6, 'paced', /only 12 participants/],
  [{}, 5, 5000, 'paced', /only 5 advertisers/],
  [{}, 300, 300, 'paced', null],
  [{ mechanism: 'paced' }, 6, 60, 'paced', /only 6 advertisers.*opening price/],
  [{ mechanism: 'paced', openingPrice: '5' }, 6, 60, 'paced', null],
  [{ live: true, declared: 12 }, 0, 0, 'rolling', /only 12 participants/],
  [{ live: true, mechanism: 'rolling' }, 0, 0, 'rolling', null],
])('%j with %i advertisers and %i mediators is advised %s', (settings, advertisers, mediators, mechanism, warning) => {
  expect(guidance(request(settings), { advertisers, mediators })).toMatchObject({
    recommendation: { mechanism },
    tooSmall: warning && expect.stringMatching(warning),
  })
})
