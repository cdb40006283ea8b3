import { describe, expect, test } from 'vitest'
import { importMarket } from '../../src-main/import/import-market'
import { formatTime, parseTime } from '#shared/import/clock'
import { HEADER, orders, problemOf, read, requestFor, workbook } from './support'

const TIMED = orders({}, { time: 'time' })
const list = (first: string, second: string) => `side;price;qty;time\nbuy;9;1;${first}\nsell;4;1;${second}`

async function timesOf(content, options = TIMED) {
  const { market, provenance } = await importMarket(requestFor(content, options))
  return { shown: market.map(({ time }) => formatTime(time, provenance.times)), times: provenance.times, market }
}

test.each([
  ['34200', '34204.5', '34200', '34204.5'],
  ['9:30', '09:30:04,5', '09:30:00', '09:30:04.5'],
  ['12:30 AM', '12:30:04.5 a.m.', '00:30:00', '00:30:04.5'],
  ['2024-03-01', '2024-03-01 00:00:04.500000999', '2024-03-01T00:00:00', '2024-03-01T00:00:04.5'],
  ['2024-03-01T09:00:00+05:30', '2024-03-01T03:30:04.5Z', '2024-03-01T09:00:00+05:30', '2024-03-01T03:30:04.5Z'],
  ['1709283600', '1709283604500', '2024-03-01T09:00:00Z', '2024-03-01T09:00:04.5Z'],
  ['1709283600000000000', '1709283604,5', '2024-03-01T09:00:00Z', '2024-03-01T09:00:04.5Z'],
  ['20240301090000', '20240301-09:00:04.500', '2024-03-01T09:00:00', '2024-03-01T09:00:04.5'],
  ['Fri, 1 Mar 2024 09:00:00', 'March 1, 2024 9:00:04.5 AM', '2024-03-01T09:00:00', '2024-03-01T09:00:04.5'],
  ['29.02.2024 23:59:59', '01.03.24 00:00:03.5', '2024-02-29T23:59:59', '2024-03-01T00:00:03.5'],
  ['3/12/2024 11:59:59 PM', '3/13/2024 12:00:03.5 AM', '2024-03-12T23:59:59', '2024-03-13T00:00:03.5'],
])('%s and %s are 4.5 seconds apart', async (first, second, ...expected) => {
  const { shown, times, market } = await timesOf(list(first, second))
  expect(shown).toEqual(expected)
  expect(times.latest - times.earliest).toBe(4_500_000)
  expect(shown.map((text) => parseTime(text, times))).toEqual(market.map(({ time }) => time))
})

test("a spreadsheet's dates, times and durations are read", async () => {
  const book = (days: number, numFmt: string) =>
    workbook(
      {
        S: [
          ['side', 'price', 'qty', 'time'],
          ['buy', 9, 1, days],
        ],
      },
      (sheet) => (sheet.getCell('D2').numFmt = numFmt),
    )
  expect((await timesOf(await book(45352.375, 'yyyy-mm-dd hh:mm'))).shown).toEqual(['2024-03-01T09:00:00'])
  expect((await timesOf(await book(45352.375, 'h:mm'))).shown).toEqual(['2024-03-01T09:00:00'])
  expect((await timesOf(await book(0.375, 'h:mm'))).shown).toEqual(['09:00:00'])
  expect((await timesOf(await book(1.5, '[h]:mm:ss'))).shown).toEqual(['36:00:00'])
})

test.each([
  ['09:30', '2024-03-01 09:30', /this is a date without a time zone, but row 2 of a has a time of day/],
  ['2024-03-01 09:30Z', '2024-03-01 09:30', /write all times alike/],
  ['5', '1709283600', /has a plain number/],
  ['2024-02-28', '2024-02-30', /expected a time like/],
  ['1', '202403010900', /expected a time like/],
  ['1970-01-01', '2024-01-01', /more than the limit of 29 years/],
  ['', '13/13/2024', /expected a time like/],
])('%s beside %s is refused', async (first, second, cause) => {
  expect(await problemOf(list(first, second), TIMED)).toMatch(cause)
})

test('dates that lost their format are pointed out', async () => {
  expect((await read(list('45352.39', '45353.5'), TIMED)).warnings).toEqual([
    expect.stringContaining("spreadsheet's days"),
  ])
  expect((await read(list('45352', '46000'), TIMED)).warnings).toEqual([])
})

test('day and month are guessed only where it changes nothing', async () => {
  expect((await read(list('1/3/2024 9:00', '1/3/2024 9:05'), TIMED)).warnings).toEqual([
    expect.stringContaining('day first'),
  ])
  await expect(read(list('1/3/2024', '2/3/2024'), TIMED)).rejects.toThrow('tells the day from the month')
})

test("in the participants' own table, a mediator arrives at its first clock time", async () => {
  const content = `${HEADER},time\nadvertiser,A,5,1,,,09:00\nmediator,M,,,u,1,09:10\nmediator,M,,,v,1,09:05`
  expect((await timesOf(content, {})).shown).toEqual(['09:00:00', '09:05:00'])
  expect((await read(content)).warnings).toEqual([expect.stringContaining('arrives at the first')])
})

test("a typed time takes the reports' day and zone", async () => {
  const { times } = await timesOf(list('2024-03-01T00:30:00+01:00', '2024-03-02T09:00:00+01:00'))
  const before = (text: string) => (times.earliest - parseTime(text, times)) / 1e6
  expect(['00:00', '2024-03-01', '2024-02-29T23:00Z', '1709247600', '1/3/2024'].map(before)).toEqual(
    Array(5).fill(1800),
  )
  expect(['soon', '30', '1990-01-01'].map((text) => parseTime(text, times))).toEqual([null, null, null])
})

describe('when clocks go back', () => {
  const night = (...times: string[]) =>
    ['side;price;qty;time', ...times.map((time, at) => `${at % 2 ? 'buy' : 'sell'};5;1;${time}`)].join('\n')

  test('each time is shown, and typed, with its own offset', async () => {
    const written = ['2025-10-26T02:40:00+02:00', '2025-10-26T02:10:00+01:00', '2025-10-26T04:00:00+01:00']
    const { shown, times, market } = await timesOf(night(...written))
    expect(shown).toEqual(written)
    expect(['04:00', '2025-10-26 04:00'].map((text) => parseTime(text, times))).toEqual([
      market[2].time,
      market[2].time,
    ])
    expect(formatTime(parseTime('01:00', times), times)).toBe('2025-10-26T01:00:00+02:00')
  })

  test('times without a zone that repeat an hour are pointed out', async () => {
    const warningsFor = async (...times: string[]) => (await read(night(...times), TIMED)).warnings
    const repeated = [expect.stringMatching(/row 4, column time.*clocks go back an hour/)]
    expect(await warningsFor('2025-10-26 01:10', '2025-10-26 02:40', '2025-10-26 02:10')).toEqual(repeated)
    expect(await warningsFor('01:10', '02:40', '02:10', '03:00')).toEqual(repeated)
    expect(await warningsFor('2025-10-26 01:10', '2025-10-26 02:10', '2025-10-26 02:40')).toEqual([])
    expect(await warningsFor('2025-06-10 02:40', '2025-06-10 02:10', '2025-06-10 01:50')).toEqual([])
  })
})

test('one bad or empty cell does not cost a column that was recognised', async () => {
  const content = `${HEADER},time\nadvertiser,A,5,1,,,09:00\nmediator,M,,,u,1,9.1O\nmediator,N,,,v,1,09:05`
  expect(await problemOf(content)).toMatch(/row 3, column time: found "9.1O"/)
  const list = 'trader,side,price,qty,time\nA,buy,9,1,09:00\n,sell,4,1,\nC,sell,4,1,09:10'
  const { market } = await importMarket({ ...requestFor(list), acceptProposal: true })
  expect(market.map(({ id, time }) => [id, time !== undefined])).toEqual([
    ['A', true],
    ['order-2', false],
    ['C', true],
  ])
})
