import { expect, test } from 'vitest'
import { runMarket } from '../../src-main/operations/run'
import { ROLLING, advertiser, drive, mediator, opm, range, request, tiedMarket } from './support'

const withCapacity = (market, capacity) =>
  market.map((report) => (report.role === 'advertiser' ? { ...report, capacity } : report))

test('in OPM a capacity of 10^9 acts as any other that exceeds the users', () => {
  const trades = range(20).map((seed) => {
    const market = tiedMarket(seed, { entities: 200, levels: 1000 })
    const [huge, ample] = [1e9, 1000].map((capacity) => drive(withCapacity(market, capacity), opm(), 20).totals)
    expect({ ...huge, waitingSlots: 0 }).toEqual({ ...ample, waitingSlots: 0 })
    return huge.trades
  })
  expect(trades.filter((count) => count > 0).length).toBeGreaterThan(15)
})

test('rolling lists trillions of slots and their stand-ins without expanding them', () => {
  const { totals } = drive(withCapacity(tiedMarket(1, { entities: 3000, levels: 1000 }), 1e9), ROLLING)
  expect(totals.trades).toBeGreaterThan(100)
  expect(totals.charged).toBeGreaterThanOrEqual(totals.paid)
})

test('totals stay exact past 64 bits', () => {
  const market = [
    ...[advertiser('a', '999999999.999997'), mediator('m', '999999999.999993')],
    ...[advertiser('b', '1000000000', 1e9), mediator('n', ...Array(20_001).fill('0.000001'))],
  ]
  expect(runMarket(market, request({ order: 'file', observe: 2 })).totals).toMatchObject({
    trades: 20_001,
    charged: '20000999999999.939997',
    paid: '20000999999999.859993',
    surplus: '0.080004',
    gain: '20000999999999.979999',
  })
})

test('a mediator gets one forwarding row an arrival, however many users it has', () => {
  const many = mediator('many', ...range(50_000).map((user) => user / 1000))
  const market = [
    advertiser('a', 70),
    mediator('m', 60),
    many,
    ...range(500).map((index) => advertiser(`b${index}`, 80, 100)),
  ]
  const forwarding = [...runMarket(market, request({ order: 'file', observe: 2 })).forwarding]
  expect(forwarding).toHaveLength(500)
  expect(forwarding[0]).toMatchObject({ assigned: 100, perUser: '0.1' })
  expect(forwarding.at(-1)).toMatchObject({ assigned: 50_000, perUser: '60' })
})

test('rounds start after 1, 2, … 9, 11, 13 arrivals, and only when another is about to come', () => {
  const starts = (entities) => drive(tiedMarket(1, { entities }), ROLLING).prices.map(({ after }) => after)
  expect(starts(27)).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9, 11, 13, 15, 17, 20, 23, 26])
  expect(starts(26).at(-1)).toBe(23)
})
