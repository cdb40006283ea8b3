import { describe, expect, test, vi } from 'vitest'
import { threadedCrew } from '../../src-main/operations/lab-crew'
import { runMarket } from '../../src-main/operations/run'
import { sortMarket } from '../../src-main/engine/sorted-market'
import { createBatch } from '../../src-main/lab/batch'
import { marginOfError, summarize } from '../../src-main/lab/statistics'
import { generatedSubject, reportedSubject } from '../../src-main/lab/subject'
import { alone, runSweep } from '../../src-main/lab/sweep'
import { recipeSchema, referenceRecipe } from '#shared/lab/generator'
import { gridOf } from '#shared/lab/sweep'
import { CATALOGUE } from '../../src-main/lab/contenders'
import { ignoreProgress } from '#shared/progress'
import { advertiser, mediator, range, request, sum } from '../engine/support'
import { WORKED_EXAMPLE } from '../session/markets'
import { WORKED, WORKER_FILE, planOf, referenceMarket, sweepOf } from './support'

const EVERYTHING = gridOf([...CATALOGUE.mechanisms, ...CATALOGUE.baselines], 'practical', {
  alpha: ['0', '1e-5'],
  r: ['0.1', '0.5'],
  openingPrice: ['0.5'],
})
const OPM = { mechanism: 'opm' }

test('the worked example, in its own order, reaches 31 of 47 in every run', async () => {
  const [cell] = await sweepOf(WORKED_EXAMPLE, [{ ...OPM, ...WORKED }], WORKED)
  expect(cell).toMatchObject({ meanTrades: 4, meanSurplus: 8, noTradeChance: 0, optimalTrades: 7, optimalGain: '47' })
  expect([cell.lowShare, cell.highShare]).toEqual([31 / 47, 31 / 47])
})

test('results do not depend on the number of workers', async () => {
  let ownPlays = 0
  const shared = (batch, work, onPlayed) =>
    threadedCrew(WORKER_FILE, 3)(batch, work, (played) => {
      // A sweep this small would be over before a worker had started, so wait for one to play.
      if (++ownPlays === 1) while (!batch.cells[0].gain.slice(1).some(Boolean)) Atomics.wait(batch.counters, 0, 1, 20)
      onPlayed(played)
    })
  const market = referenceMarket(200)
  const expected = await sweepOf(market, EVERYTHING)
  expect(await sweepOf(market, EVERYTHING, {}, shared)).toEqual(expected)
  expect(ownPlays).toBeLessThan(9 * 20 + 2)
})

test("a cell depends on the seed, and not on the other cells or the rows' order", async () => {
  const market = referenceMarket(100)
  const cells = await sweepOf(market, EVERYTHING)
  expect(await sweepOf(market.toReversed(), EVERYTHING.toReversed())).toEqual(cells.toReversed())
  expect(await sweepOf(market, [EVERYTHING[2]])).toEqual([cells[2]])
  expect((await sweepOf(market, [EVERYTHING[2]], { seed: 2 }))[0].meanShare).not.toBe(cells[2].meanShare)
})

test.each(['opm', 'rolling'])('the mean of %s agrees with whole runs under many seeds', async (mechanism) => {
  const market = referenceMarket(100)
  const shares = Float64Array.from(range(400), (seed) => {
    const { gain, optimalGain } = runMarket(market, request({ mechanism, seed }), { brief: true }).totals
    return Number(gain) / Number(optimalGain)
  })
  const [cell] = await sweepOf(market, [{ mechanism }], { runs: 400 })
  expect(Math.abs(cell.meanShare - sum(shares) / 400)).toBeLessThan(
    1.5 * Math.hypot(cell.marginOfError, marginOfError(shares)),
  )
})

test('settings that cannot trade, and a market with nothing to gain, score 0', async () => {
  const idle = { meanShare: 0, meanTrades: 0, noTradeChance: 1 }
  expect(await sweepOf(referenceMarket(100), [{ ...OPM, preset: 'paper' }])).toMatchObject([idle])
  for (const market of [[advertiser('a', 1), mediator('m', 2)], [advertiser('a', 1)], [mediator('m')]]) {
    expect(await sweepOf(market, EVERYTHING)).toMatchObject(EVERYTHING.map(() => idle))
  }
})

describe('the statistics', () => {
  test.each([
    [2, 12.706],
    [5, 2.776],
    [6, 2.571],
    [11, 2.228],
    [101, 1.984],
  ])("of %i runs use Student's t of %f", (runs, t) => {
    // The standard error of one 1 among zeros is 1 / runs.
    expect(marginOfError(Float64Array.from(range(runs), (run) => Number(run === 0))) * runs).toBeCloseTo(t, 2)
  })

  test('give no interval for a single run', () => {
    expect(marginOfError(Float64Array.of(0.5))).toBeNull()
  })

  test("give percentiles, the chance of no trade and the theorem's bound", () => {
    const scores = Float64Array.from(range(101).toReversed())
    const settings = request({ alpha: '1e-9', r: '0.1' })
    const market = sortMarket([advertiser('a', 1), mediator('m', 0)], settings)
    market.facts.optimum = { ...market.facts.optimum, trades: 1e9, gain: 200n }
    const batch = createBatch(market, [{ request: settings, settings, runs: 101 }], 1)
    for (const part of ['trades', 'gain', 'surplus']) batch.cells[0][part].set(scores)
    Object.assign(batch.drawn, { optimalGain: [200], optimalTrades: [1e9], largestSize: [1] })
    const [{ cell }] = summarize(batch)
    expect(cell).toMatchObject({
      lowShare: 0.025,
      medianShare: 0.25,
      highShare: 0.475,
      noTradeChance: 1 / 101,
      meanTrades: 50,
    })
    expect([cell.meanShare, cell.bound]).toEqual([expect.closeTo(0.25), expect.closeTo(0.68)])
    expect([cell.histogram.from, cell.histogram.to, sum(cell.histogram.counts)]).toEqual([0, 0.5, 101])
  })
})

describe('other market sizes', () => {
  const market = referenceMarket(50)
  const originsAt = (size) =>
    reportedSubject(market, 1)
      .at(size)
      .map(({ id }) => id.split('#')[0])

  test('sample the market without repeats, or repeat it evenly', () => {
    expect(new Set(originsAt(20)).size).toBe(20)
    expect(originsAt(150).sort()).toEqual(market.flatMap(({ id }) => [id, id, id]).sort())
  })

  test('each get the r of their own preset, and progress only rises', async () => {
    const shares = []
    const plan = planOf([OPM], { sizes: [1000, 100, 1000] })
    const { cells } = await runSweep(reportedSubject(market, 1), plan, alone, ({ done, total }) =>
      shares.push(done / total),
    )
    expect(cells).toMatchObject([
      { entities: 100, r: '0.151' },
      { entities: 1000, r: '0.07' },
    ])
    expect(shares).toEqual(shares.toSorted((a, b) => a - b))
    expect([shares[0], shares.at(-1)]).toEqual([0, 1])
  })
})

describe('a sweep of absurd size', () => {
  const reference = generatedSubject(referenceRecipe(1000, 1))
  const crowded = generatedSubject(
    recipeSchema.parse({
      entities: 10,
      seed: 1,
      mediators: { sizes: { least: 1e5, most: 1e5 }, amounts: { shape: 'uniform', low: 0, high: 1 } },
    }),
  )

  test.each([
    [/2,001 cells, and the limit is 2,000/, reference, [OPM], { sizes: range(2001, 1) }],
    [/10,000,000 runs in all/, reference, [OPM, OPM], { runs: 5_000_000 }],
    [/times the limit of work/, reference, [{ mechanism: 'rolling' }], { sizes: [10, 2_000_000], runs: 10_000 }],
    [/limit is 10,000,000/, crowded, [OPM], { sizes: [10, 400], runs: 1 }],
  ])('is refused before a market is made: %s', async (message, subject, trials, plan) => {
    const at = vi.fn()
    await expect(runSweep({ ...subject, at }, planOf(trials, plan), alone, ignoreProgress)).rejects.toThrow(message)
    expect(at).not.toHaveBeenCalled()
  })

  test('is refused before its grid is laid out', () => {
    const values = range(100_000).map(String)
    expect(() => gridOf(CATALOGUE.mechanisms, 'practical', { alpha: values, r: values })).toThrow(
      /limit is 2,000 cells/,
    )
  })
})
