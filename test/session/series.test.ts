import { describe, expect, test } from 'vitest'
import { readGainBreakdown } from '../../src-main/session/charts/gain-breakdown'
import { GuaranteeAuditor } from '../../src-main/session/queries/guarantees'
import { readPrices } from '../../src-main/session/queries/moment'
import { readMoneyFlow } from '../../src-main/session/charts/money-flow'
import { readOverview } from '../../src-main/session/queries/overview'
import { readHistory, readStaircase } from '../../src-main/session/charts/series'
import { SupplyDemandReader } from '../../src-main/session/charts/supply-demand'
import { readRows } from '../../src-main/session/queries/tables'
import { toTotal } from '#shared/money'
import { lossesByHand } from './losses-by-hand'
import { WORKED_EXAMPLE, WORKED_SETTINGS, advertiser, mediator, sessionOf, tiedMarket } from './support'

const sum = (amounts) => amounts.reduce((total, amount) => total + toTotal(amount), 0n)

describe.each([{ r: '0.01', seed: 3 }, { mechanism: 'rolling' }, { mechanism: 'paced' }])(
  'with %o and amounts near the limit',
  (settings) => {
    const market = tiedMarket(1500, 7, 111_111_111)
    const MOMENTS = [1500, 0, 511, 512, 700, 1300]

    test('the losses are those of the definition, and add up exactly', () => {
      const { file } = sessionOf(market, settings, 1500)
      for (const at of MOMENTS) {
        const { optimalGain, losses, gain } = readGainBreakdown(file, at)
        expect(Object.fromEntries(Object.entries(losses).map(([cause, loss]) => [cause, toTotal(loss)]))).toEqual(
          lossesByHand(file, at),
        )
        expect(sum([gain, ...Object.values(losses)])).toBe(toTotal(optimalGain))
      }
    })

    test('the money flow names the largest, and loses nothing in the others', () => {
      const { file } = sessionOf(market, settings, 1500)
      for (const at of MOMENTS.filter(Boolean)) {
        const { advertisers, mediators, totals, value } = readMoneyFlow(file, at)
        const traders = [...readRows(file, 'advertisers', { at, sort: { key: 'charged', descending: true } })].filter(
          ({ trades }) => trades > 0,
        )
        expect(advertisers.map(({ name }) => name)).toEqual([
          ...traders.slice(0, 6).map(({ id }) => id),
          `${traders.length - 6} other advertisers`,
        ])
        expect(toTotal(value)).toBe(sum([...readRows(file, 'trades', { at })].map((trade) => trade.value)))
        expect(sum(advertisers.map(({ amount }) => amount))).toBe(toTotal(totals.charged))
        expect(sum(mediators.flatMap(({ forwarded, kept }) => [forwarded, kept]))).toBe(toTotal(totals.paid))
      }
    })

    test('supply and demand pass through each price at its location', async () => {
      const { file } = sessionOf(market, settings, 1500)
      const reader = new SupplyDemandReader(file)
      await reader.prepare(1500)
      const prices = readPrices(file).filter(({ charge }) => charge !== null)
      expect(prices.length).toBeGreaterThan(0)
      for (const { arrival } of prices) {
        const { slots, users, price } = reader.at(arrival)
        // Without a location, the price is some listed amount. These markets have few.
        const isThere = (amount) => (point) =>
          point.amount === amount && (price.location ?? point.location) === point.location
        const found = [slots.some(isThere(price.charge)), users.some(isThere(price.payout))]
        expect(price.location ? found.every(Boolean) : found.some(Boolean)).toBe(true)
        expect(slots.length + users.length).toBeLessThan(610)
      }
    })

    test('the history is bounded and ends at the moment', () => {
      const { file } = sessionOf(market, settings, 1500)
      const { points } = readHistory(file, 1300)
      expect(points.length).toBeLessThanOrEqual(301)
      expect(points.at(-1)).toEqual({ arrival: 1300, ...readOverview(file, 1300).moment.totals })
      expect(new GuaranteeAuditor(file).at(1500).map(({ breach }) => breach)).toEqual([null, null, null])
    })
  },
)

test("totals past SQLite's integers stay exact", () => {
  const market = [
    advertiser('A', '999999999.999999'),
    mediator('M', ['999999999.999998']),
    advertiser('B', 1e9, 1e9),
    mediator('N', Array(10_000).fill(0)),
  ]
  const { file } = sessionOf(market, { ...WORKED_SETTINGS, observe: 2 }, 4)
  expect(readOverview(file).moment.totals).toMatchObject({
    charged: '9999999999999.99',
    surplus: '0.01',
    gain: '10000000000000',
  })
  expect(readMoneyFlow(file, 4).advertisers).toEqual([{ entity: 3, name: 'B', amount: '9999999999999.99' }])
  expect(readGainBreakdown(file, 4).losses).toMatchObject({ observed: '0.000002', waiting: '0' })
})

test('the staircase is that of the mediator with the most steps', () => {
  const { file } = sessionOf(WORKED_EXAMPLE, WORKED_SETTINGS, 10)
  expect(readStaircase(file, 5)).toBeNull()
  expect(readStaircase(file, 10)).toMatchObject({
    mediator: { id: 'M3' },
    payout: '5',
    steps: [{ perUser: '3' }, { perUser: '4' }, { perUser: '5' }],
  })
})

test.each([
  ['budget', 6, 'UPDATE trades SET payout = 8000000 WHERE trade = 1'],
  ['utility', 8, 'UPDATE trades SET charge = 8000001 WHERE trade = 2'],
  ['utility', 8, 'UPDATE forwarding SET per_user = 5000000 WHERE arrival = 6'],
  ['utility', 10, 'UPDATE forwarding SET per_user = 1999999 WHERE arrival = 10'],
  ['forwarding', 9, 'UPDATE forwarding SET per_user = 5000001 WHERE arrival = 9'],
])('the %s check breaks at arrival %i after: %s', (name, arrival, damage) => {
  const { file } = sessionOf(WORKED_EXAMPLE, WORKED_SETTINGS, 10)
  file.run(damage)
  const auditor = new GuaranteeAuditor(file)
  expect(auditor.at(10).filter(({ breach }) => breach)).toMatchObject([{ name, breach: { arrival } }])
  expect(auditor.at(arrival - 1).filter(({ breach }) => breach)).toEqual([])
})

test('the guarantees remember a mediator that traded over a thousand mediators ago', () => {
  const { file } = sessionOf(tiedMarket(8000, 1), { r: '0.01' }, 8000)
  const { mediator, assigned, per_user } = file.get(
    'SELECT * FROM forwarding WHERE mediator = (SELECT mediator FROM trades) ORDER BY arrival DESC',
  )
  expect(file.value('SELECT count(DISTINCT mediator) FROM trades')).toBeGreaterThan(1100)
  const brokenBy = (...told) => {
    file.run('INSERT OR REPLACE INTO forwarding VALUES (8000, ?, ?, ?)', mediator, ...told)
    return new GuaranteeAuditor(file).at(8000).flatMap(({ name, breach }) => (breach ? name : []))
  }
  expect(brokenBy(assigned, per_user)).toEqual([])
  expect(brokenBy(assigned, per_user - 1)).toEqual(['utility'])
  expect(brokenBy(assigned, per_user + 1)).toEqual(['forwarding'])
  expect(brokenBy(assigned + 1, per_user)).toEqual(['forwarding'])
})
