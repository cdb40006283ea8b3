import { describe, expect, test } from 'vitest'
import { FORECAST_SEED, forecastTrials, suggestSettings } from '../../src-main/lab/forecast'
import { sortMarket } from '../../src-main/engine/sorted-market'
import { alone } from '../../src-main/lab/sweep'
import { trialSchema } from '#shared/lab/sweep'
import { ignoreProgress } from '#shared/progress'
import { advertiser, mediator, range } from '../engine/support'
import { referenceMarket, sweepOf } from './support'

const sorted = (market) => sortMarket(market, { seed: FORECAST_SEED, ties: 'random' })
const market = referenceMarket(100)
const forecast = (trials, observe = null) =>
  forecastTrials(
    sorted(market),
    trials.map((trial) => trialSchema.parse(trial)),
    observe,
    alone,
    ignoreProgress,
  )

test("at 100 entities the forecast shows that the paper's preset never trades, and that rolling does best", async () => {
  const [paper, practical, rolling] = await forecast([
    { mechanism: 'opm', preset: 'paper' },
    { mechanism: 'opm' },
    { mechanism: 'rolling' },
  ])
  expect(paper).toMatchObject({ meanShare: 0, noTradeChance: 1, bound: null, r: '0.5' })
  expect(practical).toEqual((await sweepOf(market, [{ mechanism: 'opm' }], { runs: practical.runs }))[0])
  expect(practical.lowShare).toBeLessThan(practical.meanShare)
  expect(rolling.meanShare).toBeGreaterThan(practical.meanShare + 0.1)
})

test('the forecast follows a fixed observed count', async () => {
  expect(await forecast([{ mechanism: 'opm' }], 99)).toMatchObject([{ noTradeChance: 1 }])
})

describe('a suggestion', () => {
  test('is scored on orders that the search never saw', async () => {
    const batches = []
    const watched = (batch, ...rest) => (batches.push(batch), alone(batch, ...rest))
    const { winner, practical, tried } = await suggestSettings(sorted(market), watched, ignoreProgress)
    const runsOf = ({ firstRun, cells }) => range(cells[0].runs, firstRun)
    const last = batches.pop()
    expect(new Set(batches.flatMap(runsOf)).intersection(new Set(runsOf(last))).size).toBe(0)
    expect([tried, batches[0].cells.length]).toEqual([55, 55])
    expect(last.cells.map(({ settings }) => settings.r)).toEqual([winner.r, practical.r])
    expect(winner.meanShare).toBeCloseTo(
      last.cells[0].gain.reduce((a, b) => a + b) / winner.runs / 1e6 / winner.optimalGain,
      9,
    )
  })

  test('beats the preset where advertisers are few', async () => {
    const lopsided = referenceMarket(400).filter(({ role }, index) => role === 'mediator' || index < 24)
    const { winner, practical } = await suggestSettings(sorted(lopsided), alone, ignoreProgress)
    expect(winner.meanShare - practical.meanShare).toBeGreaterThan(winner.marginOfError + practical.marginOfError)
  })

  test('is refused where nothing can be gained', async () => {
    await expect(
      suggestSettings(sorted([advertiser('a', 1), mediator('m', 2)]), alone, ignoreProgress),
    ).rejects.toThrow(/nothing to suggest/)
  })
})
