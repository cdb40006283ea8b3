import { expect, test } from 'vitest'
import { toForm } from '#shared/report-form'
import { caveatsOf } from '#shared/words/caveats'
import { describeToCome, summariseToCome } from '#shared/words/latecomers'
import { marketOperations } from '../../src-main/operations/market'
import { changeParticipants } from '../../src-main/session/participants/roster'
import { readOverview } from '../../src-main/session/queries/overview'
import { readToCome } from '../../src-main/session/queries/to-come'
import { takeArrival } from '../../src-main/session/run/live'
import { WORKED_EXAMPLE, advertiser, mediator, sessionOf } from './support'

const ROLLING = { live: true, mechanism: 'rolling' }
const PACED = { live: true, mechanism: 'paced', declaredAdvertisers: 8, declaredMediators: 5 }
const advertisers = (count) => Array.from({ length: count }, (_, index) => advertiser(`X${index}`, 9))

test.each([
  [ROLLING, 10, [], ''],
  [ROLLING, 9, ['0 advertisers to come', '1 mediator to come'], '1 mediator is entered but has not arrived.'],
  [PACED, 10, ['2 advertisers to come', '1 mediator to come'], '3 expected participants are not entered yet.'],
  [
    PACED,
    7,
    ['4 advertisers to come', '2 mediators to come'],
    '2 advertisers and 1 mediator are entered but have not arrived. 3 expected participants are not entered yet.',
  ],
  [{ live: true, declared: 11 }, 10, ['1 to come', 'on either side'], '1 expected participant is not entered yet.'],
  [{ live: true, declared: 10 }, 9, ['1 to come', 'entered: 1 mediator'], '1 mediator is entered but has not arrived.'],
])('a live market says who is still to come (%#)', (settings, arrivals, lines, sentences) => {
  const toCome = readToCome(sessionOf(WORKED_EXAMPLE, settings, arrivals).file)
  expect([summariseToCome(toCome), describeToCome(toCome)]).toEqual([lines, sentences])
})

test('the counts follow every arrival', () => {
  const { file, runner } = sessionOf(WORKED_EXAMPLE, ROLLING, 0)
  for (let arrived = 0; arrived < 10; arrived++) {
    const left = (role) => WORKED_EXAMPLE.slice(arrived).filter((report) => report.role === role).length
    expect(readToCome(file).entered).toEqual({ advertisers: left('advertiser'), mediators: left('mediator') })
    runner.advanceAtOnce({ until: 'count', count: 1 })
  }
})

test.each([
  [PACED, advertisers(3), 'Only 2 more advertisers fit, not 3: the market expects 8, and has 6.'],
  [
    PACED,
    [...advertisers(2), mediator('Y', [1]), mediator('Z', [1])],
    'Only 1 more mediator fits, not 2: the market expects 5, and has 4.',
  ],
  [{ ...PACED, declaredAdvertisers: 6 }, advertisers(2), 'All 6 expected advertisers are entered.'],
  [
    { live: true, declared: 12 },
    advertisers(5),
    'Only 2 more participants fit, not 5: the market expects 12, and has 10.',
  ],
])('too many are told how many still fit (%#)', (settings, add, message) => {
  const { file, runner } = sessionOf(WORKED_EXAMPLE, settings, 4)
  expect(() => changeParticipants(runner, { add })).toThrow(new RegExp(`^Nobody was added. ${message}$`))
  expect(readOverview(file).pending).toBe(6)
})

test("a live market's past shows the optimum that it showed then, and is not yet closed", () => {
  const { file, runner } = sessionOf([], { live: true, declared: 20, observe: 4 }, 0)
  const seen = WORKED_EXAMPLE.map((report) => (takeArrival(runner, report, 0), readOverview(file).moment.optimum))
  runner.close()
  expect(seen.map((_, index) => readOverview(file, index + 1).moment.optimum)).toEqual(seen)
  expect([seen[1], seen[9]]).toEqual([
    { trades: 2, gain: '14' },
    { trades: 7, gain: '47' },
  ])
  const labels = (at) => caveatsOf(readOverview(file, at)).map(({ label }) => label)
  expect(labels(10)).toContain('Closed early')
  expect(labels(9)).not.toContain('Closed early')
})

test("a list's optimum is the same at every moment", () => {
  expect(readOverview(sessionOf(WORKED_EXAMPLE, {}, 5).file, 2).moment.optimum).toEqual({ trades: 7, gain: '47' })
})

test('a report that is sent again after a lost reply arrives once, and a namesake is still refused', () => {
  const parts = sessionOf([], { live: true, declared: 2 }, 0)
  const arrive = (report, isRepeat) =>
    marketOperations['participants.arrive']({ report: toForm(report), isRepeat }, parts)
  const ARRIVED = { doubts: [], hasArrived: true }
  expect(arrive(advertiser('A', 9), true)).toEqual(ARRIVED)
  expect(arrive(advertiser('A', 9), true)).toEqual(ARRIVED)
  expect(() => arrive(advertiser('A', 9), false)).toThrow('already in this session')
  expect(() => arrive(advertiser('A', 8), true)).toThrow('already in this session')
  // The second one ends the market.
  for (const isRepeat of [false, true]) expect(arrive(mediator('M', [1, 2]), isRepeat)).toEqual(ARRIVED)
  expect(parts.file.arrivedCount()).toBe(2)
})
