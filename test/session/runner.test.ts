import { readdirSync } from 'node:fs'
import { dirname } from 'node:path'
import { describe, expect, test } from 'vitest'
import { runMarket } from '../../src-main/operations/run'
import { readOverview } from '../../src-main/session/queries/overview'
import { readMarket } from '../../src-main/session/store/reports'
import {
  WORKED_EXAMPLE,
  WORKED_SETTINGS,
  advertiser,
  mediator,
  reopen,
  requestOf,
  resultOf,
  sessionOf,
  tiedMarket,
  whole,
} from './support'

describe.each([{ r: '0.2' }, { mechanism: 'rolling' }, { r: '0.2', window: '60' }])('a session with %o', (settings) => {
  test('closed and reopened between steps, it ends as an uninterrupted run does', async () => {
    const market = tiedMarket(300, 4)
    const { path } = sessionOf(market, settings, 0)
    for (let arrived = 0; arrived < market.length;) {
      const { file, runner } = reopen(path)
      arrived = await runner.advance(arrived, { until: 'count', count: 1 + (arrived % 71) })
      file.close()
    }
    const expected = whole(runMarket(market, requestOf(settings)))
    expect(expected.totals.trades).toBeGreaterThan(20)
    expect(resultOf(reopen(path).file)).toEqual(expected)
    expect(readdirSync(dirname(path))).toEqual(['test.opm'])
  })
})

test('a market too long to read or replay in one step resumes to the same result', async () => {
  const market = tiedMarket(5000, 2)
  const { file, runner } = sessionOf(market, {}, 4500)
  await runner.advance(4500, { until: 'end' })
  expect(resultOf(file)).toEqual(whole(runMarket(market, requestOf())))
})

test('reports come back from the file as they went in', () => {
  const market = [
    advertiser('007', '1000000000', 1e9, '0.5'),
    advertiser('7', '0.000001'),
    mediator('"\'; --', []),
    mediator('Łódź', [3, '999999999.999999']),
  ]
  expect(readMarket(sessionOf(market).file, () => ({})).market).toEqual(market)
})

test('each goal stops where it says', async () => {
  const { runner } = sessionOf(WORKED_EXAMPLE, WORKED_SETTINGS, 0)
  expect(await runner.advance(0, { until: 'count', count: 2 })).toBe(2)
  expect(await runner.advance(2, { until: 'observed' })).toBe(4)
  expect(await runner.advance(4, { until: 'trade' })).toBe(6)
  expect(await runner.advance(6, { until: 'trade' })).toBe(8)
  expect(await runner.advance(8, { until: 'count', count: 99 })).toBe(10)
  await expect(runner.advance(10, { until: 'end' })).rejects.toThrow('The market has ended')
})

test('only an arrival out of turn marks the session as hand-ordered', async () => {
  const { file, runner } = sessionOf(WORKED_EXAMPLE, WORKED_SETTINGS, 4)
  await runner.advance(4, { until: 'chosen', entity: 5 })
  expect(readOverview(file).handOrdered).toBe(false)
  await runner.advance(5, { until: 'chosen', entity: 9 })
  expect(readOverview(file).handOrdered).toBe(true)
  await expect(runner.advance(6, { until: 'chosen', entity: 9 })).rejects.toThrow('already arrived')
  await runner.advance(6, { until: 'end' })
  expect(resultOf(file).trades.map(({ advertiser }) => advertiser)).toEqual(['A6', 'A6', 'A3', 'A5'])
})

test('closing early keeps the trades and admits nobody else', async () => {
  const { file, runner } = sessionOf(WORKED_EXAMPLE, WORKED_SETTINGS, 6)
  runner.close()
  expect(readOverview(file)).toMatchObject({
    phase: 'finished',
    closedEarly: true,
    pending: 4,
    moment: { totals: { charged: '7' } },
  })
  await expect(runner.advance(6, { until: 'end' })).rejects.toThrow('The market has ended')
})

test('settings change only before the start, and a new seed reranks the ties', async () => {
  const market = tiedMarket(200, 9)
  const { file, runner } = sessionOf(market)
  await expect(runner.advance(0, { until: 'end' })).rejects.toThrow('not been started')
  expect(runner.configure(requestOf({ alpha: '0.02', r: '0.5' })).neverTrades).toContain('(r/2)³ = 0.015625')
  expect(runner.configure(requestOf({ seed: 5 })).neverTrades).toBeNull()
  runner.start()
  expect(() => runner.configure(requestOf())).toThrow('cannot change')
  await runner.advance(0, { until: 'end' })
  expect(resultOf(file)).toEqual(whole(runMarket(market, requestOf({ seed: 5 }))))
})

test('a note that α and r were tuned holds exactly while one of them is in use', () => {
  const { file, runner } = sessionOf(WORKED_EXAMPLE)
  const [own, other] = [true, false].map((onOwnReports) => ({ onOwnReports, basis: String(onOwnReports) }))
  const steps = [
    [{ alpha: '0.001', r: '0.3' }, own, own],
    [{ mechanism: 'rolling' }, undefined, null],
    [{ alpha: '0.001', r: '0.3', seed: 2 }, undefined, own],
    [{ alpha: '0.001', r: '0.4' }, undefined, own],
    [{ alpha: '0.002', r: '0.4' }, undefined, null],
    [{ alpha: '0.001', r: '0.2' }, other, other],
    [{ alpha: '0.001', r: '0.3' }, undefined, own],
    [{}, undefined, null],
  ]
  for (const [settings, suggested, expected] of steps) {
    runner.configure(requestOf(settings), suggested)
    expect(readOverview(file).tuning, JSON.stringify(settings)).toEqual(expected)
  }
})
