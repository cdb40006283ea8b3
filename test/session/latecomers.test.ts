import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { ignoreProgress } from '#shared/progress'
import { importMarket } from '../../src-main/import/import-market'
import { addFiles } from '../../src-main/operations/add'
import { toImportRequest } from '../../src-main/operations/input'
import { createSession } from '../../src-main/session/run/create'
import { readRows } from '../../src-main/session/queries/tables'
import { readMarket } from '../../src-main/session/store/reports'
import { verifySession } from '../../src-main/session/verify/verify'
import { scratchFolder } from '../hosts/support/scratch'
import { WORKED_EXAMPLE, WORKED_SETTINGS, reopen, requestOf, sessionOf, tiedMarket } from './support'

const ROLLING = { mechanism: 'rolling' }
const buyers = (...ids: string[]) => `advertiser,value,capacity\n${ids.map((id) => `${id},9,1\n`).join('')}`

function fileOf(content: string) {
  const path = join(scratchFolder(), 'late.csv')
  writeFileSync(path, content)
  return path
}

async function add({ path }, content: string, options = {}, unlessWarned = false) {
  return addFiles({ path, request: await toImportRequest([fileOf(content)], options), unlessWarned }, ignoreProgress)
}

async function imported(content: string, settings: object, options = {}) {
  const input = await toImportRequest([fileOf(content)], options)
  const { market, currency, provenance } = await importMarket({ ...input, joins: {} })
  const path = join(scratchFolder(), 'test.opm')
  const request = requestOf(settings)
  createSession(path, { name: 'Test', source: 'first.csv', market, currency, provenance, request, arrivals: 1 })
  return reopen(path)
}

async function runToEnd({ path }) {
  const { file, runner } = reopen(path)
  await runner.advance(file.arrivedCount(), { until: 'end' })
  expect(verifySession(file).checks.flatMap(({ problem }) => problem ?? [])).toEqual([])
  return [...readRows(file, 'arrivals', { at: 1000 })]
}
const orderOf = async (session) => (await runToEnd(session)).map(({ id }) => id)

async function expectRefusal(session, content: string, message: RegExp, options = {}) {
  const before = readFileSync(session.path)
  const error = await add(session, content, options).catch((refusal) => refusal)
  expect([error.message, ...error.problems.map((problem) => problem.message)].join('\n')).toMatch(message)
  expect(readFileSync(session.path).equals(before)).toBe(true)
}

test('each group arrives after those still to come, in an order that its rows do not decide', async () => {
  const market = tiedMarket(40, 1)
  const group = [...'abcdefgh']
  const orders = []
  for (const rows of [group, group.toReversed()]) {
    const session = sessionOf(market, ROLLING, 5)
    expect(await add(session, buyers(...rows))).toMatchObject({ added: 8, pending: 43 })
    await add(session, buyers('last'))
    orders.push(await orderOf(session))
  }
  expect(orders[0].slice(0, 40)).toEqual(await orderOf(sessionOf(market, ROLLING, 5)))
  expect(orders[0].slice(40, 48).sort()).toEqual(group)
  expect(orders[0][48]).toBe('last')
  expect(orders[1]).toEqual(orders[0])
})

test('a market that cannot take them says why, and is unchanged', async () => {
  await expectRefusal(sessionOf(WORKED_EXAMPLE, WORKED_SETTINGS, 5), buyers('X'), /drawn for this number/)
  await expectRefusal(sessionOf(WORKED_EXAMPLE, { mechanism: 'paced' }, 5), buyers('X'), /paced for this number/)
  await expectRefusal(sessionOf(WORKED_EXAMPLE, ROLLING, 10), buyers('X'), /has ended/)
  await expectRefusal(
    sessionOf([], { live: true, declared: 2 }, 0),
    buyers('X', 'Y', 'Z'),
    /Only 2 more participants fit, not 3/,
  )
  const running = sessionOf(WORKED_EXAMPLE, ROLLING, 5)
  await expectRefusal(running, buyers('X', 'A1', 'A6'), /2 problems.*"A1": It is already.*"A6"/s)
  await expectRefusal(running, `${buyers('X')}Y,much,1\n`, /1 problem/)
})

test('a live paced market takes each side up to its count', async () => {
  const session = sessionOf([], { mechanism: 'paced', live: true, declaredAdvertisers: 2, declaredMediators: 2 }, 0)
  await expectRefusal(session, buyers('X', 'Y', 'Z'), /Only 2 more advertisers fit, not 3/)
  await add(session, buyers('X', 'Y'))
  await add(session, 'mediator,cost\nM,1\nN,2\n')
  expect(await orderOf(session)).toEqual(['X', 'Y', 'M', 'N'])
})

test('the session records the file, and the rows that were left out', async () => {
  const session = sessionOf(WORKED_EXAMPLE, ROLLING, 5)
  await add(session, `${buyers('X')}Y,much,1\n`, { skipBadRows: true })
  expect(session.file.properties()).toMatchObject({
    source: 'a test, then late.csv',
    provenance: { skipped: { count: 1, rows: [{ row: 3 }] } },
  })
})

test('another currency is refused, and another sign for the same one is not', async () => {
  const priced = (id, value) => `advertiser,value,capacity\n${id},${value},1\n${id}2,${value},1\n`
  const session = await imported(priced('A', '$5'), ROLLING)
  await expectRefusal(session, priced('B', '€5'), /this is in €, but the session is in \$/)
  expect(await add(session, priced('B', '5 USD'))).toMatchObject({ added: 2, warnings: [] })
})

describe('orders', () => {
  const ORDERS = 'Side,Price,Quantity\nBUY,10,250\nSELL,8,100\n'
  const mapping = {
    columns: { role: 'Side', amount: 'Price', size: 'Quantity' },
    roles: { advertiser: ['BUY'], mediator: ['SELL'] },
    lot: '100',
    pricePer: 'unit',
  }

  test("take the session's lot and names of their own", async () => {
    const session = await imported(ORDERS, ROLLING, { mapping })
    await add(session, 'Side,Price,Quantity\nBUY,11,130\nSELL,7,100\n', { orders: true })
    expect(readMarket(session.file, () => ({})).market.slice(2)).toMatchObject([
      { id: 'order-1 of list 2', value: 1100e6, capacity: 2 },
      { id: 'order-2 of list 2', costs: [700e6] },
    ])
    expect(session.file.properties().provenance.lot.added).toBe('120')
  })

  test('in another lot, or priced another way, are refused', async () => {
    const session = await imported(ORDERS, ROLLING, { mapping })
    await expectRefusal(session, ORDERS, /lots of 10, but .* lots of 100/, { mapping: { ...mapping, lot: '10' } })
    await expectRefusal(session, ORDERS, /for one lot, but/, { mapping: { ...mapping, pricePer: 'lot' } })
  })

  test('are joined by plain reports only with a warning', async () => {
    const session = await imported(ORDERS, ROLLING, { mapping })
    const warnings = [{ message: expect.stringContaining('lots of 100') }]
    expect(await add(session, buyers('X'), {}, true)).toMatchObject({ added: 0, pending: 1, warnings })
    expect(await add(session, buyers('X'))).toMatchObject({ added: 1, pending: 2, warnings })
  })
})

describe('times', () => {
  const timed = (rows: Record<string, string>) =>
    `advertiser,value,capacity,time\n${Object.entries(rows)
      .map(([id, time]) => `${id},9,1,${time}\n`)
      .join('')}`
  const NEW_YEAR = timed({ A: '2030-12-31T23:10:00Z', B: '2031-01-01T00:40:00Z' })
  // The stored times count from the start of 2029.
  const window = { ...ROLLING, window: '7200', windowStart: String(730 * 86_400 - 3600) }

  test('decide the order in a window, across zones and years', async () => {
    const session = await imported(NEW_YEAR, window)
    await add(session, timed({ X: '2031-01-01T01:20:00+01:00' }))
    expect((await runToEnd(session)).map(({ id, time }) => `${id} ${time}`)).toEqual([
      'A 2030-12-31T23:10:00Z',
      'X 2031-01-01T00:20:00Z',
      'B 2031-01-01T00:40:00Z',
    ])
  })

  test('that are past, too late or of another kind are refused', async () => {
    const session = await imported(NEW_YEAR, window)
    const outside = timed({ X: '2030-12-31T23:09:00Z', Y: '2031-01-01T01:00:00Z' })
    await expectRefusal(session, outside, /"X": Give a time from 2030-12-31T23:10:00Z.*"Y"/s)
    await expectRefusal(session, timed({ X: '23:30' }), /times of day, but the session's are dates with a time zone/)
  })

  test('give way to the real clock', async () => {
    const session = sessionOf([], { ...ROLLING, live: true, window: '86400', clock: 'real' }, 0)
    const { warnings, pending } = await add(session, NEW_YEAR)
    expect([pending, warnings[0].message]).toEqual([0, expect.stringContaining('they arrive now')])
    expect(session.file.arrivedCount()).toBe(2)
  })
})
