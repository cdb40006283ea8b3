import { describe, expect, test } from 'vitest'
import { sessionFingerprint } from '../../src-main/session/store/fingerprint'
import { followClock, takeArrival, withTypedTime } from '../../src-main/session/run/live'
import { doubtsAbout } from '../../src-main/session/participants/doubts'
import { readOverview } from '../../src-main/session/queries/overview'
import { readRows } from '../../src-main/session/queries/tables'
import { applyChanges } from '../../src-main/session/participants/roster'
import { applyUndoably } from '../../src-main/session/participants/undoable'
import { verifySession } from '../../src-main/session/verify/verify'
import { windowAt } from '../../src-main/session/run/window-clock'
import {
  WORKED_EXAMPLE,
  WORKED_SETTINGS,
  advertiser,
  mediator,
  reopen,
  requestOf,
  resultOf,
  sessionOf,
} from './support'

const START = Date.parse('2031-05-06T09:00:00Z')
const second = (count: number) => START + count * 1000
const problemsOf = (file) => verifySession(file).checks.flatMap(({ problem }) => problem ?? [])
const timesIn = (file) => Array.from(readRows(file, 'arrivals', { at: 100 }), ({ time }) => time)

function byTheClock(settings = {}, market = []) {
  const session = sessionOf(market, { live: true, window: '600', clock: 'real', r: '0.25', ...settings }, 0)
  session.file.write(() => session.file.setProperties({ startedAt: new Date(START + 400).toISOString() }))
  return session
}

describe('by the real clock', () => {
  test('arrivals are stamped, the observation ends and the market closes, and it all replays', () => {
    const { path, file, runner } = byTheClock()
    takeArrival(runner, advertiser('A', 7, 1, 500), second(10.9))
    takeArrival(runner, mediator('M', [5]), second(149))
    followClock(runner, second(149.9))
    expect(readOverview(file).phase).toBe('observing')
    followClock(runner, second(150))
    expect(readOverview(file)).toMatchObject({ phase: 'trading', observed: 2, moment: { price: { charge: '7' } } })
    expect(problemsOf(file)).toEqual([])

    const later = reopen(path).runner
    takeArrival(later, advertiser('B', 9), second(200))
    takeArrival(later, mediator('N', [1]), second(599.9))
    const add = [mediator('Late', [1])]
    expect(() => later.commit((stored) => applyChanges(later, stored, { add }, second(600)))).toThrow('by the clock')
    expect(() => takeArrival(later, add[0], second(600))).toThrow('The market has ended')
    expect(resultOf(file)).toMatchObject({ finished: true, closedEarly: false, arrived: 4, totals: { gain: '8' } })
    expect(timesIn(file).map(Date.parse)).toEqual([10, 149, 200, 599].map(second))
    expect(problemsOf(file)).toEqual([])
  })

  test.each([
    { mechanism: 'opm' },
    { mechanism: 'rolling' },
    { mechanism: 'paced', declaredAdvertisers: 9, declaredMediators: 9 },
  ])('$mechanism ends the same whether the app ran all along or not at all', (settings) => {
    const market = WORKED_EXAMPLE.map((report, index) => ({ ...report, time: index * 55e6 }))
    const [watched, left] = [byTheClock(settings, market), byTheClock(settings, market)]
    const counts = new Set()
    for (let passed = 0; passed <= 600; passed += 10) {
      followClock(watched.runner, second(passed))
      counts.add(watched.file.arrivedCount())
    }
    followClock(left.runner, second(100_000))
    expect(counts.size).toBeGreaterThan(5)
    expect(resultOf(left.file)).toMatchObject({ finished: true, arrived: 10 })
    expect(sessionFingerprint(left.file)).toBe(sessionFingerprint(watched.file))
    expect(problemsOf(left.file)).toEqual([])
  })

  test('reports that were entered before the start arrive at the start, unless they have a time', () => {
    const market = [advertiser('A', 7), mediator('M', [5]), advertiser('B', 9, 1, 200)]
    const request = requestOf({ live: true, window: '600', clock: 'real', r: '0.25' })
    const { file, runner } = sessionOf(market, request)
    expect(runner.configure({ ...request, clock: 'seconds' }).earlyReports).toBe(0)
    expect(runner.configure(request).earlyReports).toBe(2)
    runner.start()
    file.write(() => file.setProperties({ startedAt: new Date(START).toISOString() }))
    followClock(runner, second(0))
    expect(readOverview(file)).toMatchObject({ arrived: 2, phase: 'observing' })
    followClock(runner, second(600))
    expect(timesIn(file).map(Date.parse)).toEqual([0, 0, 200].map(second))
    expect(problemsOf(file)).toEqual([])
  })

  test('a session that an earlier release started keeps its drawn times', () => {
    const request = { live: true, window: '600', clock: 'seconds', r: '0.25' }
    const drawn = sessionOf(WORKED_EXAMPLE, request, 0)
    const { settings, request: stored } = drawn.file.properties()
    const startedAt = new Date(START).toISOString()
    const clock = 'real'
    drawn.file.write(() =>
      drawn.file.setProperties({ startedAt, settings: { ...settings, clock }, request: { ...stored, clock } }),
    )
    const { file, runner } = reopen(drawn.path)
    followClock(runner, second(600))
    expect(new Set(timesIn(file)).size).toBe(10)
    expect(problemsOf(file)).toEqual([])
  })

  test('a market that nobody came to closes too', () => {
    const { file, runner } = byTheClock()
    followClock(runner, second(600))
    expect(resultOf(file)).toMatchObject({ finished: true, observed: 0, prices: [{ after: 0, charge: null }] })
    expect(problemsOf(file)).toEqual([])
  })

  test('a system clock that is set back takes nobody into the past', () => {
    const { file, runner } = byTheClock()
    takeArrival(runner, advertiser('A', 7), second(-30))
    followClock(runner, second(151))
    takeArrival(runner, mediator('M', [5]), second(20))
    expect(timesIn(file).map(Date.parse)).toEqual([0, 150].map(second))
    expect(readOverview(file).observed).toBe(1)
    expect(problemsOf(file)).toEqual([])
  })

  test('a row of the grid cannot add anyone, since it would arrive half typed', () => {
    const { file, runner } = byTheClock()
    expect(() => applyUndoably(runner, file.properties(), { add: [mediator('M', [1])] })).toThrow(
      'enter it on the Desk',
    )
  })

  test('nobody is let in before their time', async () => {
    const { file, runner } = byTheClock({}, [advertiser('A', 7, 1, 500)])
    await expect(runner.advance(0, { until: 'end' })).rejects.toThrow('The real clock lets each arrive')
    expect(windowAt(file, file.properties(), 0, second(61.5))).toEqual({ now: 61e6, observationEnd: 150e6, end: 600e6 })
  })
})

test('a window without the real clock stands at its latest arrival, and takes times in its unit', () => {
  const { file, runner } = sessionOf([], { live: true, window: '3600', clock: 'seconds', r: '0.25' }, 0)
  const typed = (time) => withTypedTime(advertiser(time, '9.5'), time, file.properties())
  for (const time of ['1.234', '5m', '0:10:30']) takeArrival(runner, typed(time), second(1e6))
  expect(timesIn(file)).toEqual(['00:00:01.234', '00:05:00', '00:10:30'])
  expect(windowAt(file, file.properties(), 2, second(1e6)).now).toBe(300e6)
  expect(() => typed('noon')).toThrow('not saved')
  expect(() => takeArrival(runner, typed('1h'), 0)).toThrow('from 00:10:30, where the clock stands')
})

test('arrivals have no time without a window', () => {
  expect(timesIn(sessionOf(WORKED_EXAMPLE, WORKED_SETTINGS, 2).file)).toEqual([null, null])
})

test.each([
  [advertiser('X', '9.5', 3), []],
  [mediator('X', ['0.5', 30]), []],
  [advertiser('X', 950), ['The value 950.00 is far above the values so far (6.00 to 12.00).']],
  [advertiser('X', '0.95'), ['The value 0.95 is far below the values so far (6.00 to 12.00).']],
  [advertiser('X', 0), [expect.stringContaining('a value of 0')]],
  [advertiser('X', 9, 300), [expect.stringContaining('The capacity 300 is far above')]],
  [mediator('X', [2, 225]), ['The cost 225.00 is far above the costs so far (1.00 to 9.00).']],
  [mediator('X', []), [expect.stringContaining('no users')]],
])('a typed report is doubted only when it is empty or far from the others (%#)', (report, doubts) => {
  expect(doubtsAbout(sessionOf(WORKED_EXAMPLE).runner, report)).toEqual(doubts)
})

test('the first of a side is held against the other side, or the opening price', () => {
  const slip = advertiser('A', 950)
  expect(doubtsAbout(sessionOf([]).runner, slip)).toEqual([])
  expect(doubtsAbout(sessionOf([mediator('M', [2])]).runner, slip)[0]).toContain('the costs so far (2.00)')
  const { runner } = sessionOf([], { mechanism: 'paced', openingPrice: '9' })
  expect(doubtsAbout(runner, slip)[0]).toContain('the opening price (9.00)')
})
