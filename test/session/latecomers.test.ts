import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { ignoreProgress } from '#shared/progress'
import { describeAdded } from '#shared/words/latecomers'
import { listReplacements } from '#shared/words/replacements'
import { importMarket } from '../../src-main/import/import-market'
import { addFiles } from '../../src-main/operations/add'
import { toImportRequest } from '../../src-main/operations/input'
import { createSession } from '../../src-main/session/run/create'
import { readRows } from '../../src-main/session/queries/tables'
import { readMarket } from '../../src-main/session/store/reports'
import { verifySession } from '../../src-main/session/verify/verify'
import { summarise } from '../import/support'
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
      { id: 'order-1 of list 2', value: 1100e6, capacity: 1 },
      { id: 'order-2 of list 2', costs: [700e6] },
    ])
    expect(session.file.properties().provenance.lot).toMatchObject({ added: '50', dropped: '30' })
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

describe('files for a draft', () => {
  const FIRST =
    'role,id,value,capacity,user,cost\nadvertiser,A,9,1,,\nmediator,M,,,u1,1\nmediator,M,,,u2,2\nadvertiser,B,5,1,,\n'
  const LOTS = {
    columns: { role: 'side', amount: 'price', size: 'qty', id: 'who' },
    roles: { advertiser: ['buy'], mediator: ['sell'] },
    lot: '100',
    pricePer: 'lot',
    partLots: 'down',
  }
  const reportsOf = ({ path }) => readMarket(reopen(path).file, () => ({})).market.map(summarise)

  async function replace({ path }, content: string, choices = {}, options = {}) {
    const request = await toImportRequest([fileOf(content)], options)
    return addFiles({ path, request, replaces: true, ...choices }, ignoreProgress)
  }

  async function draftOf(content: string, options = {}) {
    const path = join(scratchFolder(), 'draft.opm')
    createSession(path, { name: 'Draft', source: 'by hand', market: [], request: requestOf(ROLLING) })
    await add({ path }, content, options)
    return { path }
  }

  test('a change is shown first, and then replaces the whole report in its place', async () => {
    const draft = await draftOf(FIRST)
    const before = reportsOf(draft)
    const next =
      FIRST.replace('A,9,1', 'A,8.125,2').replace('u1,1', 'u3,4').replace('u2,2', 'u2,3') + 'advertiser,C,1,1,,'
    const asked = await replace(draft, next, { unlessWarned: true })
    expect(listReplacements(asked.replacements)).toEqual([
      'The advertiser "A": value from 9.00 to 8.125; capacity from 1 to 2.',
      'The mediator "M": user u1 removed (1.00); user u3 added (4.00); user u2 from 2.00 to 3.00.',
    ])
    expect(asked.question.newcomers).toBe(1)
    expect(reportsOf(draft)).toEqual(before)

    const done = await replace(draft, next, { unlessWarned: true, agreed: asked.question.digest })
    expect(describeAdded(done)).toBe(
      'Added 1 participant. Replaced 2 reports. 1 report is the same as before. The market now has 4 participants.',
    )
    expect(reportsOf(draft)).toEqual(['A 8.125 x2', 'M: u3 4, u2 3', 'B 5 x1', 'C 1 x1'])
    expect(describeAdded(await replace(draft, next))).toBe('Nothing has changed. 4 reports are the same as before.')
    expect(await orderOf(started(draft))).toHaveLength(4)
  })

  function started(draft) {
    reopen(draft.path).runner.start()
    return draft
  }

  test('an answer does not hold for a file that has changed since', async () => {
    const draft = await draftOf(FIRST)
    const { question } = await replace(draft, buyers('B'), { unlessWarned: true })
    const again = await replace(draft, 'advertiser,value,capacity\nB,99,1', {
      unlessWarned: true,
      agreed: question.digest,
    })
    expect(again.question).toBeDefined()
    expect(reportsOf(draft)).toContain('B 5 x1')
  })

  test('a known name is refused with its change unless it is to be replaced, and another spelling is asked about', async () => {
    const draft = await draftOf(FIRST)
    await expectRefusal(draft, buyers('B'), /\(--replace\) would change this: value from 5.00 to 9.00\./)
    const { added, warnings } = await add(draft, buyers('b'), {}, true)
    expect([added, warnings[0].message]).toEqual([
      0,
      expect.stringContaining('"b" differs only in letter case from "B"'),
    ])
  })

  test('after the start, only a report that has not arrived is replaced, and it keeps its time', async () => {
    const session = await imported('advertiser,value,capacity,time\nA,5,1,1\nB,5,1,2\n', { order: 'file' })
    await expect(replace(session, buyers('A', 'B'))).rejects.toMatchObject({
      problems: [{ message: expect.stringMatching(/"A".*has arrived.*value from 5.00 to 9.00/) }],
    })
    await expect(replace(session, buyers('B', 'C'))).rejects.toThrow('Nobody can be added.')
    await replace(session, buyers('B'))
    expect(reportsOf(session)).toEqual(['A 5 x1 at 1', 'B 9 x1 at 2'])
    await runToEnd(session)
  })

  test('an empty draft takes the lot and the currency of its first file, and an order is rounded only once', async () => {
    const list = (quantity) => `side,price,qty,who\nbuy,€9,${quantity},A\nsell,€2,210,M\n`
    const draft = await draftOf(list(135), { mapping: LOTS })
    const { replacements } = await replace(draft, list(140), {}, { mapping: LOTS })
    expect(listReplacements(replacements)).toEqual(['The advertiser "A": quantity before rounding from 135 to 140.'])
    expect(reopen(draft.path).file.properties()).toMatchObject({
      currency: '€',
      reading: { mapping: { lot: '100' } },
      provenance: { lot: { size: '100', added: '0', dropped: '50' } },
    })
  })
})
