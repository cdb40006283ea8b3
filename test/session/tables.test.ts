import { describe, expect, test } from 'vitest'
import { readFeed } from '../../src-main/session/queries/feed'
import { readStatement } from '../../src-main/session/queries/statement'
import { readPage, readRows } from '../../src-main/session/queries/tables'
import { SORT_KEYS } from '#shared/views/tables'
import { forwardingInstruction } from '#shared/words/increments'
import { explainStatement } from '#shared/words/reasons'
import { WORKED_EXAMPLE, WORKED_SETTINGS, advertiser, mediator, sessionOf, tiedMarket } from './support'

const DOLLARS = { currency: '$', decimals: 2 }
const worked = () => sessionOf(WORKED_EXAMPLE, WORKED_SETTINGS, 10).file
const column = (file, table, key, query) => [...readRows(file, table, query)].map((row) => row[key])
const reason = (file, at, of) => explainStatement(readStatement(file, at, of), DOLLARS).join(' ')

describe('the worked example', () => {
  test('statuses follow the moment asked for', () => {
    const file = worked()
    expect(column(file, 'advertisers', 'status', { at: 9 })).toEqual([
      'observed',
      'observed',
      'filled',
      'priced-out',
      'filled',
      'waiting',
    ])
    expect(column(file, 'mediators', 'status', { at: 6 })).toEqual(['observed', 'observed', 'waiting', 'pending'])
    expect(column(file, 'users', 'status', { at: 6, of: { entity: 5 } })).toEqual([
      'filled',
      'waiting',
      'waiting',
      'priced-out',
    ])
    expect(column(file, 'users', 'received', { at: 8, of: { entity: 5 } })).toEqual(['4', '4', '0', '0'])
  })

  test("a mediator's instructions say who gets how much more", () => {
    const rows = [...readRows(worked(), 'forwarding', { at: 10, of: { entity: 5 } })]
    expect(rows.map((row) => [forwardingInstruction(row, DOLLARS), row.due, row.forwarded, row.kept])).toEqual([
      ['$3.00 to u1', '3', '3', '2'],
      ['$4.00 to u2, and $1.00 more to the earlier user', '5', '8', '2'],
      ['$5.00 to u3, and $1.00 more to each of the 2 earlier users', '7', '15', '0'],
    ])
  })

  test('statements give money over time, utility and the reason', () => {
    const file = worked()
    expect(readStatement(file, 10, { entity: 9 })).toMatchObject({
      row: { charged: '14', utility: '10' },
      history: [
        { arrival: 9, total: '7' },
        { arrival: 10, total: '14' },
      ],
    })
    expect(readStatement(file, 8, { entity: 5 })).toMatchObject({
      utility: '6',
      row: { paid: '10', level: '4', kept: '2' },
    })
    expect(readStatement(file, 10, { entity: 5, position: 1 }).history.map(({ total }) => total)).toEqual(['4', '5'])
    expect(reason(file, 10, { entity: 7 })).toContain('$6.00 is below the charge of $7.00')
    expect(reason(file, 10, { entity: 1 })).toContain('arrival 1, in the observation phase')
    expect(reason(file, 6, { entity: 5, position: 0 })).toMatch(/owed \$3\.00.*to \$5\.00 at most/)
    expect(() => readStatement(file, 10, { entity: 5, position: 9 })).toThrow('not in this session')
  })

  test('the released feed still gives each arrival', () => {
    const feed = readFeed(worked(), 9, 6).reverse()
    expect(feed[0].posted).toMatchObject({ charge: '7', payout: '5' })
    expect(feed.map(({ id, status, partners, newCharges }) => [id, status, ...partners, newCharges].join(' '))).toEqual(
      ['M2 observed 0', 'M3 waiting 0', 'A3 filled M3 7', 'A4 priced-out 0', 'A5 filled M3 7', 'A6 waiting M3 7'],
    )
  })
})

test('an amount equal to the price wins or loses by rank', () => {
  const market = [
    advertiser('B', 7),
    mediator('M', [5]),
    advertiser('A', 7),
    advertiser('C', 7),
    mediator('N', [5, 6]),
    mediator('E', []),
  ]
  const { file } = sessionOf(market, { ...WORKED_SETTINGS, observe: 2 }, 6)
  expect(column(file, 'advertisers', 'status', { at: 6 })).toEqual(['observed', 'lost-tie', 'waiting'])
  expect(column(file, 'mediators', 'status', { at: 6 })).toEqual(['observed', 'lost-tie', 'no-users'])
  expect(column(file, 'users', 'status', { at: 6, of: { entity: 5 } })).toEqual(['lost-tie', 'priced-out'])
})

test('a search is plain text, in any case and script', () => {
  const { file } = sessionOf(['100%', 'a_b', 'aXb', "x' OR 1=1 --", 'ŁÓDŹ'].map((id) => advertiser(id, 1)))
  const found = (search) => column(file, 'advertisers', 'id', { at: 0, search })
  expect(['%', 'A_B', "' or", 'łódź'].map(found)).toEqual([['100%'], ['a_b'], ["x' OR 1=1 --"], ['ŁÓDŹ']])
  expect(() => column(file, 'advertisers', 'id', { at: 0, sort: { key: 'id; --', descending: true } })).toThrow(
    'sorts by',
  )
})

test.each(Object.entries(SORT_KEYS))('%s pages through every row, and sorts by each of its keys', (table, keys) => {
  const { file } = sessionOf(tiedMarket(150, 3), { mechanism: 'rolling' }, 150)
  const natural = [...readRows(file, table, { at: 120 })]
  expect(natural.length).toBeGreaterThan(20)
  for (let offset = 0; offset < natural.length + 14; offset += 7) {
    expect(readPage(file, table, { at: 120, offset, limit: 7 })).toEqual({
      rows: natural.slice(offset, offset + 7),
      total: natural.length,
    })
  }
  for (const key of keys) {
    const values = column(file, table, key, { at: 120, sort: { key, descending: true } }).filter(
      (value) => value !== null,
    )
    const { compare } = new Intl.Collator('en', { numeric: true })
    expect(values, key).toEqual(values.toSorted((a, b) => (Number.isNaN(Number(a)) ? compare(b, a) : b - a)))
  }
})
