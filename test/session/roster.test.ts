import { describe, expect, test } from 'vitest'
import { readOverview } from '../../src-main/session/queries/overview'
import { readMarket } from '../../src-main/session/store/reports'
import {
  addParticipant,
  changeParticipants,
  editParticipant,
  removeParticipant,
} from '../../src-main/session/participants/roster'
import {
  WORKED_EXAMPLE,
  WORKED_SETTINGS,
  advertiser,
  mediator,
  reopen,
  resultOf,
  sessionOf,
  tiedMarket,
} from './support'

test('a draft takes new, changed and removed participants, and its figures follow', () => {
  const { file, runner } = sessionOf([advertiser('A', 5)])
  const added = addParticipant(runner, mediator('M', [1, 2]))
  editParticipant(runner, 1, advertiser('B', '5.125', 2))
  expect(readOverview(file)).toMatchObject({ decimals: 3, market: { users: 2, optimalTrades: 2, optimalGain: '7.25' } })
  expect(() => addParticipant(runner, advertiser('B', 1))).toThrow('"B" is already in this session')
  removeParticipant(runner, added)
  expect(readOverview(file).market).toMatchObject({ mediators: 0, users: 0, optimalGain: '0' })
})

test('several changes are one revision, or none is made', () => {
  const { path, file, runner } = sessionOf([advertiser('A', 5), advertiser('B', 6), mediator('M', [1])])
  const ids = () => readMarket(file, () => ({})).market.map(({ id }) => id)
  const swap = [
    { number: 1, report: advertiser('B', 5) },
    { number: 2, report: advertiser('A', 9) },
  ]
  expect(changeParticipants(runner, { edit: swap, add: [mediator('N', [2]), mediator('O', [3])] })).toEqual([4, 5])
  changeParticipants(runner, { remove: [1, 3] })
  changeParticipants(runner, { restore: [{ number: 3, report: mediator('M', [1]) }] })
  expect(runner.entities(file.properties())).toEqual(reopen(path).runner.entities(file.properties()))
  expect(() => changeParticipants(runner, { remove: [2], add: [mediator('P', []), mediator('P', [1])] })).toThrow('"P"')
  expect(ids()).toEqual(['A', 'M', 'N', 'O'])
  expect(readOverview(file)).toMatchObject({ revision: 3, market: { optimalGain: '8' } })
})

describe('once OPM has started', () => {
  test('a report can be edited until it arrives, and the edit is what trades', async () => {
    const { file, runner } = sessionOf(WORKED_EXAMPLE, WORKED_SETTINGS, 6)
    expect(() => editParticipant(runner, 6, advertiser('A3', 1))).toThrow('An arrived report cannot change')
    expect(() => editParticipant(runner, 7, advertiser('Other', 6))).toThrow('name and role cannot change')
    editParticipant(runner, 7, advertiser('A4', 20, 2))
    await runner.advance(6, { until: 'count', count: 1 })
    expect(resultOf(file).trades.map(({ advertiser }) => advertiser)).toEqual(['A3', 'A4', 'A4'])
  })

  test('n is fixed, and nobody withdraws', () => {
    const { runner } = sessionOf(WORKED_EXAMPLE, WORKED_SETTINGS, 6)
    expect(() => addParticipant(runner, advertiser('New', 1))).toThrow('drawn for this number')
    expect(() => removeParticipant(runner, 10)).toThrow('drawn for this number')
    expect(() => removeParticipant(runner, 1)).toThrow('Nobody withdraws')
  })
})

test('a rolling market takes and drops participants while it runs', async () => {
  const { file, runner } = sessionOf(WORKED_EXAMPLE, { mechanism: 'rolling', order: 'file' }, 5)
  removeParticipant(runner, 7)
  expect(readOverview(file).handOrdered).toBe(false)
  addParticipant(runner, advertiser('Late', 50))
  await runner.advance(5, { until: 'end' })
  expect(readOverview(file)).toMatchObject({ phase: 'finished', arrived: 10, handOrdered: true })
})

test('reports typed in one by one give the result of the same file', async () => {
  const { file, runner } = sessionOf([], { ...WORKED_SETTINGS, live: true, declared: 10 }, 0)
  await expect(runner.advance(0, { until: 'end' })).rejects.toThrow('No report is waiting')
  for (const [arrived, report] of WORKED_EXAMPLE.entries()) {
    expect(readOverview(file).phase).toBe(arrived < 4 ? 'observing' : 'trading')
    await runner.advance(arrived, { until: 'chosen', entity: addParticipant(runner, report) })
  }
  const { trades, forwarding, totals } = resultOf(sessionOf(WORKED_EXAMPLE, WORKED_SETTINGS, 10).file)
  expect(resultOf(file)).toMatchObject({ finished: true, trades, forwarding, totals })
  expect(readOverview(file).handOrdered).toBe(true)
})

test('a live market takes no more reports than it declared', () => {
  const { runner } = sessionOf([advertiser('A', 1)], { live: true, declared: 1 }, 0)
  expect(() => addParticipant(runner, advertiser('B', 1))).toThrow('All 1 expected participants')
})

test('a live time window posts its price when the clock passes r·T, and refuses the past', async () => {
  const { file, runner } = sessionOf([], { live: true, window: '10', r: '0.3' }, 0)
  const arrive = async (report) => {
    addParticipant(runner, report)
    await runner.advance(file.arrivedCount(), { until: 'end' })
  }
  await arrive(advertiser('A', 7, 1, 1))
  await arrive(mediator('M', [5], '2.999999'))
  expect(readOverview(file)).toMatchObject({ phase: 'observing', observed: null })
  await expect(arrive(advertiser('Past', 9, 1, 2))).rejects.toThrow('Give a time from 2.999999')
  await expect(arrive(advertiser('Untimed', 9))).rejects.toThrow('Give a time')
  await expect(arrive(advertiser('Late', 9, 1, 10))).rejects.toThrow('the window closes at 10')
  await arrive(advertiser('B', 9, 1, 3))
  await arrive(mediator('N', [1], 4))
  runner.close()
  expect(resultOf(file)).toMatchObject({
    observed: 2,
    prices: [{ after: 2, charge: '7', payout: '5' }],
    totals: { gain: '8' },
  })
  expect(readOverview(file).closedEarly).toBe(false)
})

test('reading a large market lets the back end write meanwhile, and gives the reports of one revision', () => {
  const market = tiedMarket(5000, 1)
  const { path, runner } = sessionOf(market)
  const edits = [() => removeParticipant(runner, 1)]
  const read = readMarket(
    reopen(path).file,
    ({ revision }) => ({ revision }),
    () => edits.pop()?.(),
  )
  expect(read).toEqual({ revision: 1, market: market.slice(1) })
})

test('a later report that has only been entered does not end the observation of a live time window', async () => {
  const { file, runner } = sessionOf([advertiser('A', 7, 1, 1)], { live: true, window: '10', r: '0.3' }, 1)
  addParticipant(runner, advertiser('B', 9, 1, 8))
  expect(readOverview(file)).toMatchObject({ phase: 'observing', observed: null, noTradeReason: null })
  addParticipant(runner, mediator('M', [5], 2))
  addParticipant(runner, mediator('N', [1], 9))
  await runner.advance(1, { until: 'end' })
  expect(resultOf(file)).toMatchObject({ observed: 2, prices: [{ after: 2, charge: '7' }], totals: { gain: '8' } })
})

test('a market that was closed early gives that as the reason for no trade', () => {
  const { file, runner } = sessionOf(WORKED_EXAMPLE, WORKED_SETTINGS, 5)
  runner.close()
  expect(resultOf(file)).toMatchObject({
    closedEarly: true,
    noTradeReason: 'The market was closed early, before its first trade.',
  })
})

test('removing the last participant still to come does not end a market', () => {
  const { file, runner } = sessionOf(WORKED_EXAMPLE, { mechanism: 'rolling', order: 'file' }, 9)
  expect(() => removeParticipant(runner, 10)).toThrow('would end the market for good')
  addParticipant(runner, advertiser('Instead', 5))
  removeParticipant(runner, 10)
  expect(readOverview(file)).toMatchObject({ phase: 'trading', pending: 1 })
})

test('a live paced market takes no more of a side than it declared', () => {
  const settings = { mechanism: 'paced', live: true, declaredAdvertisers: 2, declaredMediators: 3 }
  const { runner } = sessionOf([advertiser('A', 5)], settings, 0)
  const [b, c] = [advertiser('B', 6), advertiser('C', 7)]
  expect(() => changeParticipants(runner, { add: [b, c] })).toThrow('Only 1 more advertiser fits, not 2')
  expect(changeParticipants(runner, { add: [b, mediator('M', [1])] })).toEqual([2, 3])
})
