import { describe, expect, test } from 'vitest'
import { toMoney } from '#shared/money'
import { naiveFixed, naiveOpm, naivePaced, naiveRolling, naiveWithFee } from './naive'
import { ROLLING, dice, drive, fixed, opm, paced, range, tiedMarket } from './support'

function engineResult(market, settings, observed) {
  const { arrivals, prices } = drive(market, settings, observed)
  return {
    prices: prices.map(({ after, thresholds }) => ({
      after,
      charge: thresholds?.slot.amount ?? null,
      payout: thresholds?.user.amount ?? null,
    })),
    trades: arrivals.flatMap(({ number, trades }) =>
      trades.map((trade) => ({
        ...trade,
        arrival: number,
        advertiser: trade.advertiser.report.id,
        mediator: trade.mediator.report.id,
      })),
    ),
    forwarding: arrivals.flatMap(({ number, forwarding }) =>
      forwarding.map((row) => ({ ...row, arrival: number, mediator: row.mediator.report.id })),
    ),
    expired: arrivals
      .flatMap(({ number, expired }) => expired.map(({ report }) => `${report.role} ${report.id} before ${number}`))
      .sort(),
  }
}

const MARGINS = [
  ['0', [0n, 1n], '0.5', [1n, 2n]],
  ['0.001', [1n, 1000n], '0.5', [1n, 2n]],
  ['0.000008', [8n, 1000000n], '0.16', [16n, 100n]],
  ['0.0003', [3n, 10000n], '0.31', [31n, 100n]],
]

describe.each([
  ['every amount equal', { levels: 0 }],
  ['three amounts', { levels: 2 }],
  ['many ties', { levels: 8, entities: 90 }],
  ['large entities', { levels: 30, largest: 25 }],
  ['amounts at the limit', { levels: 10, unit: 1e14 - 1, entities: 70 }],
])('on markets with %s', (_, shape) => {
  const markets = range(80).map((seed) => tiedMarket(seed, shape))

  test('OPM equals the naive implementation', () => {
    const trading = markets.filter((market, seed) => {
      const [alpha, exactAlpha, r, exactR] = MARGINS[seed % MARGINS.length]
      const observed = dice(seed)(0, market.length / 2)
      const expected = naiveOpm(market, observed, exactAlpha, exactR)
      expect(engineResult(market, opm(alpha, r), observed), `seed ${seed}`).toEqual(expected)
      return expected.trades.length > 0
    })
    expect(trading.length).toBeGreaterThan(35)
  })

  test('paced equals the naive implementation, with an opening price and without', () => {
    const results = markets.map((whole, seed) => {
      // Every fourth market is lopsided, so that waits expire on both sides.
      const market = whole.filter(({ role }, place) => seed % 4 > 0 || role === 'mediator' || place % 3 === 0)
      const opening = seed % 3 ? null : (shape.unit ?? 1) * dice(seed)(0, shape.levels)
      const expected = naivePaced(market, opening)
      const settings = paced(opening === null ? null : toMoney(opening))
      expect(engineResult(market, settings), `seed ${seed}`).toEqual({ ...expected, expired: expected.expired.sort() })
      return expected
    })
    expect(results.filter(({ trades }) => trades.length > 0).length).toBeGreaterThan(70)
    expect(results.filter(({ expired }) => expired.length > 0).length).toBeGreaterThan(0)
  })

  test.each([
    ['a fixed price', (price) => [fixed(toMoney(price)), (market) => naiveFixed(market, price)]],
    [
      'paced with a weight',
      (price, weight) => [paced(toMoney(price), weight), (market) => naivePaced(market, price, { weight })],
    ],
    ['OPM', () => [opm(), (market) => naiveOpm(market, 12, [0n, 1n], [1n, 2n]), 12]],
    ['rolling', () => [ROLLING, naiveRolling]],
  ])('%s equals the naive implementation, with a fee and without', (_, rulesFor) => {
    const results = markets.slice(0, 40).map((market, seed) => {
      const roll = dice(seed)
      const [price, fee] = [roll(0, shape.levels), seed % 2 ? roll(0, shape.levels) >> 1 : 0].map(
        (level) => level * (shape.unit ?? 1),
      )
      const [settings, naive, observed] = rulesFor(price, [1, 2, 7][seed % 3])
      const expected = naiveWithFee(market, fee, naive)
      const result = engineResult(market, { ...settings, fee: toMoney(fee) }, observed)
      expect(result, `seed ${seed}`).toEqual({ ...expected, expired: expected.expired.sort() })
      return expected
    })
    // At a fixed price of 0, no cost is below it.
    if (shape.levels > 0) expect(results.filter(({ trades }) => trades.length > 0).length).toBeGreaterThan(15)
  })

  test('rolling equals the naive implementation', () => {
    const results = markets.map((market, seed) => {
      const expected = naiveRolling(market)
      expect(engineResult(market, ROLLING), `seed ${seed}`).toEqual({ ...expected, expired: expected.expired.sort() })
      return expected
    })
    expect(results.filter(({ trades }) => trades.length > 0).length).toBeGreaterThan(70)
    expect(results.filter(({ expired }) => expired.length > 0).length).toBeGreaterThan(5)
  })
})

test.each([2, 40, 100_000])(
  'paced and rolling equal the naive implementations where the lists grow long, with %i amounts',
  (levels) => {
    for (const seed of range(3)) {
      const market = tiedMarket(seed, { entities: 500, levels, largest: [4, 9, 20][seed] })
      for (const [settings, expected] of [
        [paced(null), naivePaced(market, null)],
        [ROLLING, naiveRolling(market)],
      ]) {
        expect(expected.trades.length).toBeGreaterThan(50)
        expect(engineResult(market, settings), `seed ${seed}`).toEqual({
          ...expected,
          expired: expected.expired.sort(),
        })
      }
    }
  },
)
