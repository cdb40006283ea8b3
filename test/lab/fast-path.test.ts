// A sweep plays OPM without the engine's machine, and the others without names. All must score as the engine does.
import { describe, expect, test } from 'vitest'
import { runMarket } from '../../src-main/operations/run'
import { compareRanks, toEntities } from '../../src-main/engine/order'
import { createBatch, playBatch } from '../../src-main/lab/batch'
import { drawObserved, drawOrder } from '../../src-main/lab/run-draws'
import { sortMarket } from '../../src-main/engine/sorted-market'
import { toCellRequest } from '../../src-main/lab/sweep'
import { toTotal } from '#shared/money'
import { chiSquared, range, request, sum, tiedMarket } from '../engine/support'

const TRIALS = [
  { mechanism: 'opm', alpha: '0', r: '0.2' },
  { mechanism: 'opm', alpha: '0.001', r: '0.5' },
  { mechanism: 'opm', alpha: '0.000008', r: '0.16' },
  { mechanism: 'opm', alpha: '0.02', r: '0.5' },
  { mechanism: 'rolling', alpha: null, r: null },
  { mechanism: 'paced', alpha: null, r: null },
  { mechanism: 'paced', alpha: null, r: null, openingPrice: '0.000001' },
  { mechanism: 'opm', alpha: '0', r: '0.2', fee: '0.000001' },
  { mechanism: 'fixed', alpha: null, r: null, openingPrice: '0.000002', fee: '0.000001' },
]
const RUNS = 4

function orderOf(entities, seed, run) {
  const order = new Int32Array(entities)
  drawOrder(order, seed, run)
  return [...order]
}

/** The engine's totals for the order and the observed count that a sweep draws for `run`. */
function engineScore(market, trial, common, run) {
  const byRank = toEntities(market, common).sort(compareRanks)
  const reports = orderOf(market.length, common.seed, run).map((rank) => byRank[rank].report)
  const observe = trial.r && drawObserved(market.length, Number(trial.r), common.seed, run)
  const result = runMarket(reports, request({ ...trial, ...common, observe, order: 'file' }))
  const amount = (money) => Number(toTotal(money))
  const { trades, gain, surplus, charged, paid, forwarded } = result.totals
  const values = new Map(market.flatMap(({ id, value }) => (value === undefined ? [] : [[id, value]])))
  const worth = sum([...result.trades].map(({ advertiser }) => values.get(advertiser)))
  return [trades, amount(gain), amount(surplus), worth - amount(charged), amount(paid) - amount(forwarded)]
}

const vast = (report) => (report.role === 'advertiser' ? { ...report, capacity: 1e9 } : report)

test.each([
  ['every amount equal', { levels: 0 }],
  ['three amounts', { levels: 2 }],
  ['few ties', { levels: 1e6, entities: 120 }],
  ['large entities', { levels: 30, largest: 25 }],
  ['capacities of 10^9', { levels: 30 }, vast],
  ['eight entities', { entities: 8 }],
])('every run of a sweep scores as the engine does, on markets with %s', (_, shape, reshape = (report) => report) => {
  const scores = range(40).flatMap((seed) => {
    const market = tiedMarket(seed, shape).map(reshape)
    const common = { seed, ties: seed % 2 ? 'id' : 'random' }
    const sorted = sortMarket(market, common)
    const batch = createBatch(
      sorted,
      TRIALS.map((trial) => toCellRequest(sorted, trial, RUNS, common)),
      seed,
    )
    playBatch(batch, () => {})
    const played = batch.cells.map(({ trades, gain, surplus, advertisers, mediators }) =>
      range(RUNS).map((run) => [trades[run], gain[run], surplus[run], advertisers[run], mediators[run]]),
    )
    expect(played, `seed ${seed}`).toEqual(
      TRIALS.map((trial) => range(RUNS).map((run) => engineScore(market, trial, common, run))),
    )
    return played.slice(0, 3).flat()
  })
  expect(scores.filter(([trades]) => trades > 0).length).toBeGreaterThan(shape.entities === 8 ? 20 : 240)
})

// The limits are the 99.9th percentiles of χ².
describe("a sweep's draws", () => {
  test('make every order as likely as another, whatever is observed', () => {
    const runs = range(6000).map((run) => [orderOf(4, 1, run), drawObserved(4, 0.5, 1, run) % 2])
    expect(
      chiSquared(
        runs.map(([order]) => order),
        24,
      ),
    ).toBeLessThan(49.7)
    expect(chiSquared(runs, 48)).toBeLessThan(82.7)
  })

  test('observe a binomial count', () => {
    const counts = range(6400).map((run) => drawObserved(3, 0.25, 1, run))
    const misfit = [2700, 2700, 900, 100].map(
      (expected, value) => (counts.filter((count) => count === value).length - expected) ** 2 / expected,
    )
    expect(sum(misfit)).toBeLessThan(16.3)
  })
})
