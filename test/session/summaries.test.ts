import { describe, expect, test } from 'vitest'
import { generateMarket } from '../../src-main/lab/generator'
import { readGainBreakdown } from '../../src-main/session/charts/gain-breakdown'
import { readMoneyFlow } from '../../src-main/session/charts/money-flow'
import { readStaircase } from '../../src-main/session/charts/series'
import { SupplyDemandReader } from '../../src-main/session/charts/supply-demand'
import { addParticipant } from '../../src-main/session/participants/roster'
import { storedPivot } from '../../src-main/session/charts/cache/stored'
import { referenceRecipe } from '#shared/lab/generator'
import { toTotal } from '#shared/money'
import { problemsAfter, problemsOf } from '../safety/support'
import { lossesByHand } from './losses-by-hand'
import { advertiser, mediator, reopen, sessionOf, tiedMarket } from './support'

const MOMENTS = [2300, 600, 1024, 1535, 3]
const smooth = generateMarket(referenceRecipe(2400, 3))

const charts = (file) =>
  MOMENTS.map((at) => [
    readGainBreakdown(file, at),
    readMoneyFlow(file, at),
    readStaircase(file, at),
    new SupplyDemandReader(file).at(at),
  ])

function expectTrueLosses(file) {
  for (const at of MOMENTS) {
    const losses = Object.entries(readGainBreakdown(file, at).losses)
    expect(Object.fromEntries(losses.map(([cause, loss]) => [cause, toTotal(loss)]))).toEqual(lossesByHand(file, at))
  }
}

describe.each([{ r: '0.3' }, { mechanism: 'rolling' }, { mechanism: 'paced', openingPrice: '4' }])(
  'with %o',
  (settings) => {
    const market = [
      ...tiedMarket(2400, 5),
      mediator(
        'Crowd',
        Array.from({ length: 900 }, (_, user) => user % 9),
      ),
    ]

    test.each([
      ['any', 'DELETE FROM cache'],
      ['some', `DELETE FROM cache WHERE kind = 'summary' AND key IN (512, 1024, 2048)`],
    ])('the charts are the same without %s of what is stored for them', (_, sql) => {
      const { file, path } = sessionOf(market, settings, 2300)
      expect(file.rows(`SELECT key FROM cache WHERE kind = 'summary'`).flat()).toEqual([512, 1024, 1536, 2048])
      expect(file.value(`SELECT count(*) FROM cache WHERE kind = 'curves'`)).toBeGreaterThan(0)
      const stored = charts(file)
      file.database.exec(sql)
      expect(charts(reopen(path).file)).toEqual(stored)
      expect(problemsOf(file)).toEqual([])
    })
  },
)

test.each([
  ['a little up', advertiser('Late', 2, 40)],
  ['a little down', mediator('Late', Array(40).fill(0))],
  ['past most participants', advertiser('Late', 2, 1_000_000)],
])('the losses stay true when a latecomer moves the clearing price %s', async (_, report) => {
  const { file, runner, path } = sessionOf(smooth, { mechanism: 'rolling' }, 2300)
  const pivot = storedPivot(file)
  expectTrueLosses(file)
  addParticipant(runner, report)
  const { clearingPrice } = file.properties().facts.optimum
  expect(clearingPrice).not.toBe(pivot)
  expectTrueLosses(file)
  expect(problemsOf(file)).toEqual([])

  // The next program that runs the market weighs the summaries anew.
  await reopen(path).runner.advance(2300, { until: 'count', count: 1 })
  expect(storedPivot(file)).toBe(clearingPrice)
  expectTrueLosses(file)
  expect(problemsOf(file)).toEqual([])
})

test('what another version stored is neither shown nor verified, and the next run replaces it', async () => {
  const { file, path } = sessionOf(smooth, { mechanism: 'rolling' }, 2300)
  const rows = () => file.rows('SELECT * FROM cache ORDER BY kind, key')
  const [honestRows, honestCharts] = [rows(), charts(file)]
  file.database.exec(`UPDATE cache SET version = 'other', value = '[1,"nonsense"]'`)
  const later = reopen(path)
  expect([charts(later.file), problemsOf(later.file)]).toEqual([honestCharts, []])
  await later.runner.advance(2300, { until: 'count', count: 1 })
  expect(rows()).toEqual(honestRows)
})

const SUMMARY = `WHERE kind = 'summary'`
test.each([
  [`UPDATE cache SET value = replace(value, '"count":', '"count":1') ${SUMMARY} AND key = 1024`, 'arrival 1024'],
  [`UPDATE cache SET value = '[1' || substr(value, 2) ${SUMMARY} AND key = 1024`, 'arrival 1024'],
  [`UPDATE cache SET value = '[1' || substr(value, 2) ${SUMMARY}`, 'arrival 512'],
  [`UPDATE cache SET value = 'x' ${SUMMARY}`, 'arrival 512'],
  [`UPDATE cache SET key = 513 ${SUMMARY} AND key = 512`, 'arrival 513'],
  [`UPDATE cache SET value = replace(value, '[[1,', '[[1,9') WHERE kind = 'curves'`, 'supply and demand'],
  [`INSERT INTO cache SELECT kind, 1000, version, '{}' FROM cache WHERE kind = 'curves' LIMIT 1`, 'price 1000'],
])('verification notices: %s', (sql, place) => {
  const { file } = sessionOf(smooth, { mechanism: 'rolling' }, 1100)
  expect(problemsAfter(file, sql)).toEqual([expect.stringContaining(place)])
})
