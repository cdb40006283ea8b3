import { describe, expect, test } from 'vitest'
import { toEntities } from '../../src-main/engine/order'
import { contenderNamed } from '../../src-main/lab/contenders'
import { naiveCanonical } from '../engine/naive'
import { advertiser, mediator, range, request, sum, tiedMarket, toRanked } from '../engine/support'

function spell(trades) {
  return [...trades].map(
    ({ advertiser, mediator, user, charge, payout }) =>
      `${advertiser.report.id} ${mediator.report.id}${user} ${charge / 1e6} ${payout / 1e6}`,
  )
}

const tradesOf = (baseline, ...market) =>
  spell(contenderNamed(baseline).trades(toEntities(market, request({ ties: 'id' }))))

const BUYERS = [advertiser('a', 10, 2), advertiser('b', 7)]

test('the optimum trades every canonical pair at the midpoint of the last', () => {
  expect(tradesOf('optimum', ...BUYERS, mediator('m', 4, 1, 9, 5))).toEqual(['a m1 6 6', 'a m0 6 6', 'b m3 6 6'])
})

describe('McAfee', () => {
  test("trades every pair where the next pair's midpoint suits the last", () => {
    expect(tradesOf('mcafee', ...BUYERS, advertiser('c', 4), mediator('m', 1, 4, 5, 9))).toEqual([
      'a m0 6.5 6.5',
      'a m1 6.5 6.5',
      'b m2 6.5 6.5',
    ])
  })

  test.each([
    ['that midpoint is too high', [advertiser('c', 6)], 9],
    ['that midpoint is too low', [advertiser('c', 0)], 9],
    ['there is no next pair', [], 9],
  ])('gives up the last pair, and trades at its amounts, where %s', (_, others, cost) => {
    expect(tradesOf('mcafee', ...BUYERS, ...others, mediator('m', 1, 4, 5, cost))).toEqual(['a m0 7 5', 'a m1 7 5'])
  })
})

test('greedy matches the best who wait, at once and at their midpoint', () => {
  const market = [
    advertiser('b', 7),
    advertiser('a', 10),
    mediator('m', 6, 2, 8),
    advertiser('c', 9, 2),
    mediator('n', 1),
  ]
  expect(tradesOf('greedy', ...market)).toEqual(['a m1 6 6', 'b m0 6.5 6.5', 'c m2 8.5 8.5', 'c n0 5 5'])
})

test.each([
  [1, ['a m1 6 6', 'c m0 7.5 7.5', 'c n0 5 5']],
  [2, ['a m1 6 6', 'c n0 7.5 7.5', 'c m0 7.5 7.5']],
  [3, ['a m1 7.5 7.5', 'c m0 7.5 7.5', 'c n0 5 5']],
  [9, ['a n0 7.5 7.5', 'c m1 7.5 7.5', 'c m0 7.5 7.5']],
])('a call after every %i arrivals, and after the last, clears at the midpoint of its last pair', (every, trades) => {
  const market = [advertiser('a', 10), mediator('m', 6, 2), advertiser('c', 9, 2), mediator('n', 1)]
  expect(spell(contenderNamed('call').trades(toEntities(market, request({ ties: 'id' })), every))).toEqual(trades)
})

/** Starts from scratch after every so many arrivals. */
const naiveCalls = (every) => (market) => {
  let waiting = []
  return market.flatMap((report, index) => {
    waiting.push(report)
    if ((index + 1) % every !== 0) return []
    const pairs = naiveCanonical(waiting)
    waiting = waiting.map(({ rank, capacity, costs, ...rest }) => ({
      ...rest,
      rank,
      capacity: capacity - pairs.filter(({ slot }) => slot.rank === rank).length,
      costs: costs?.filter((_, index) => !pairs.some(({ user }) => user.rank === rank && user.index === index)),
    }))
    return pairs
  })
}

test.each([
  ['optimum', naiveCanonical, [0]],
  ['mcafee', naiveCanonical, [0, 1]],
  ['greedy', naiveCalls(1), [0]],
  ['call', naiveCalls(4), [0]],
])('%s makes the pairs of a naive implementation, at prices that cost nobody', (baseline, pairsOf, shortfalls) => {
  const counts = range(150).map((seed) => {
    const market = tiedMarket(seed, { levels: [1, 6, 1000][seed % 3] })
    const trades = [...contenderNamed(baseline).trades(toRanked(market))]
    const pairs = pairsOf(market).map(({ slot, user }) => [slot.rank, user.rank, user.amount])
    const made = trades.map(({ advertiser, mediator, user }) => [
      advertiser.rankDraw,
      mediator.rankDraw,
      mediator.report.costs[user],
    ])
    expect(shortfalls, `seed ${seed}`).toContain(pairs.length - made.length)
    expect(made, `seed ${seed}`).toEqual(pairs.slice(0, made.length))
    const isFair = ({ advertiser, mediator, user, charge, payout }) =>
      advertiser.report.value >= charge && charge >= payout && payout >= mediator.report.costs[user]
    expect(trades.filter((trade) => !isFair(trade))).toEqual([])
    return trades.length
  })
  expect(sum(counts)).toBeGreaterThan(2000)
})
