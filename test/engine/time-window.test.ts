import { expect, test } from 'vitest'
import { runMarket } from '../../src-main/operations/run'
import { planRun } from '../../src-main/engine/run'
import { arrivalClock } from '../../src-main/engine/schedule'
import { toAmount } from '#shared/money'
import { advertiser, chiSquared, mediator, range, request } from './support'

const at = (time, report) => ({ ...report, time: toAmount(time) })
const WINDOW = { window: '10', r: '0.3', ties: 'id' }
const MARKET = [
  at('9.999999', advertiser('d', 9)),
  at('3', mediator('c', 1)),
  at('2.999999', mediator('b', 4)),
  at('0', advertiser('a', 6)),
]
const idsOf = ({ entities }) => entities.map(({ report }) => report.id).join('')

test('entities arrive by time, and those before r·T are observed', () => {
  const plan = planRun(MARKET, request(WINDOW))
  expect([idsOf(plan), plan.observed]).toEqual(['abcd', 2])
  expect([...runMarket(MARKET, request(WINDOW)).trades]).toEqual([
    { arrival: 4, advertiser: 'd', mediator: 'c', user: 'u1', charge: '6', payout: '4' },
  ])
})

test('an r·T between two millionths takes in the earlier one', () => {
  expect(planRun(MARKET, request({ ...WINDOW, r: '0.30000001' })).observed).toBe(3)
  expect(planRun(MARKET, request({ ...WINDOW, r: '0.29999999' })).observed).toBe(2)
})

test('equal times go by rank', () => {
  const market = [...'dbca'].map((id) => at('5', advertiser(id, 1)))
  expect(idsOf(planRun(market, request(WINDOW)))).toBe('abcd')
  const draws = planRun(market, request({ ...WINDOW, ties: 'random' })).entities.map(({ rankDraw }) => rankDraw)
  expect(draws).toEqual(draws.toSorted((a, b) => a - b))
})

test('a time of T is refused, with the name', () => {
  expect(() => planRun([at('10', mediator('late', 1))], request(WINDOW))).toThrow(
    /"late" has the time 10, but the window closes at 10/,
  )
})

test('missing times are drawn uniformly', () => {
  const timeOf = arrivalClock(request({ seed: 1, window: '10' }))
  const units = range(5000).map((index) => Math.floor(timeOf(advertiser(`a${index}`, 1)) / 1e6))
  expect([...new Set(units)].sort()).toEqual(range(10))
  expect(chiSquared(units, 10)).toBeLessThan(27.9)
})

test('rolling takes its order from the times, and observes nobody', () => {
  const plan = planRun(MARKET, request({ window: '10', mechanism: 'rolling' }))
  expect([idsOf(plan), plan.observed]).toEqual(['abcd', 0])
})

test('a window may open later than 0', () => {
  const later = MARKET.map((report) => ({ ...report, time: report.time + 5_000_000 }))
  const plan = planRun(later, request({ ...WINDOW, windowStart: '5' }))
  expect([idsOf(plan), plan.observed]).toEqual([
    idsOf(planRun(MARKET, request(WINDOW))),
    planRun(MARKET, request(WINDOW)).observed,
  ])
  expect(() => planRun(MARKET, request({ ...WINDOW, windowStart: '5' }))).toThrow('the window opens at 5')
})
