import { writeFileSync } from 'node:fs'
import fc from 'fast-check'
import { gzipSync, strToU8, unzipSync, zipSync } from 'fflate'
import { describe, expect, test } from 'vitest'
import { cleanId } from '#shared/import/id-text'
import { importMarket } from '../../src-main/import/import-market'
import { previewImport } from '../../src-main/import/preview'
import { templateBytes } from '../export/support/templates'
import { marketCsv, marketJson } from '../../src-main/export/market-file'
import { MAX_AMOUNT, toMoney } from '#shared/money'
import { CLEAN, orders, requestFor } from './support'

const runs = (usual: number) => ({ seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? usual) })

/** One file for all of a property's runs. */
function rewriter(options = {}) {
  const request = requestFor('', options)
  return (content) => (writeFileSync(request.inputs[0].path, content), request)
}

const isAmount = (amount) => Number.isInteger(amount) && amount >= 0 && amount <= MAX_AMOUNT
const isId = (id) => id !== '' && id === id.trim() && [...id].length <= 200 && id.isWellFormed()
const areDistinct = (list) => new Set(list).size === list.length

function isValid(report) {
  if (!isId(report.id) || !isAmount(report.time ?? 0)) return false
  const { role, value, capacity, userIds, costs } = report
  if (role === 'advertiser') return isAmount(value) && Number.isInteger(capacity) && capacity >= 1 && capacity <= 1e9
  return costs.length === userIds.length && costs.every(isAmount) && userIds.every(isId) && areDistinct(userIds)
}

async function expectMarketOrProblems(request) {
  const preview = await previewImport(request, () => {})
  if (preview.market === null) {
    expect(preview.problems.length).toBeGreaterThan(0)
    for (const { file, message } of preview.problems) {
      expect(file).toMatch(/^a($|\/)/)
      expect(message).not.toMatch(/undefined|NaN|\[object/)
    }
    return
  }
  const { market } = await importMarket(request)
  expect(market.filter((report) => !isValid(report))).toEqual([])
  expect(areDistinct(market.map(({ role, id }) => role + id))).toBe(true)
}

const TOKENS = [
  ...'",;\t\r\n\0\\{}[]:<>/=\'-.e09 €\ufeff\u200b\u00a0',
  ...['1,250', '1e99', '9'.repeat(20), 'null', 'Total', 'mediator', 'time', '\\ud800', '\u200b ', '=" "'],
  ...[' t="s"', ' t="d"', ' s="9"', ' r="-1"', '<f/>', '<mergeCell ref="A1:C9"/>'],
]
const edits = fc.array(
  fc.record({
    at: fc.noBias(fc.nat(9999)),
    cut: fc.oneof(fc.constant(0), fc.nat(12)),
    put: fc.oneof(
      { arbitrary: fc.constantFrom(...TOKENS.map((token) => Buffer.from(token))), weight: 4 },
      fc.uint8Array({ maxLength: 4 }),
    ),
  }),
  { minLength: 1, maxLength: 3 },
)

function damage(content, changes) {
  return changes.reduce((bytes, { at, cut, put }) => {
    const start = at % (bytes.length + 1)
    return Buffer.concat([bytes.subarray(0, start), put, bytes.subarray(start + cut)])
  }, Buffer.from(content))
}

describe('a market or a clear error comes from', () => {
  function check(contents, count: number, options = {}) {
    const write = rewriter(options)
    return fc.assert(
      fc.asyncProperty(contents, (content) => expectMarketOrProblems(write(content))),
      runs(count),
    )
  }
  const damaged = (content) => edits.map((changes) => damage(content, changes))

  test('any bytes', () => {
    const start = fc.constantFrom('', 'PK\x03\x04', '\xff\xfe', '\xef\xbb\xbf', '{"', 'sep=', CLEAN)
    const bytes = fc.tuple(start, fc.uint8Array({ maxLength: 400, size: 'max' }))
    return check(
      bytes.map(([first, rest]) => Buffer.concat([Buffer.from(first, 'latin1'), rest])),
      200,
    )
  })

  test('a damaged table', () => check(damaged(CLEAN), 300))

  test('a damaged order list', () => {
    const mapping = {
      columns: { role: 'Side', amount: 'Price', size: 'Size', id: 'Who', time: 'At' },
      roles: { advertiser: 'B', mediator: 'S' },
      lot: '1000',
    }
    return check(damaged('Side;Price;Size;Who;At\nB;1,5;2.000;x;1\nS;1;10;y;2\nB;2;5;x;3\nS;3;7;y;2'), 200, { mapping })
  })

  test('damaged JSON', async () => check(damaged(JSON.stringify(JSON.parse(templateBytes('json')))), 300))

  test('a damaged archive', async () => check(damaged(templateBytes('workbook')), 100))

  const RECORDS = [
    { side: 'buy', price: 10, qty: 2, at: '2024-03-01T09:00:05Z' },
    { side: 'sell', price: '4.5', qty: -2, at: 1709283609 },
  ]
  const BOOK = 'Bid,Bid size,Ask,Ask size\n10,2,4,1\n9,3,5,2\n'
  const sides = { advertiser: { amount: 'Bid', size: 'Bid size' }, mediator: { amount: 'Ask', size: 'Ask size' } }
  test.each([
    ['records', JSON.stringify({ orders: RECORDS }), orders({}, { time: 'at' })],
    ['records without a mapping', JSON.stringify(RECORDS), {}],
    ['JSON Lines', RECORDS.map((record) => JSON.stringify(record)).join('\n'), { ...orders(), skipBadRows: true }],
    ['snapshot', '{"data":{"bids":[["10","0.2"],[9,1]],"asks":[{"price":4,"size":2}]}}', {}],
    ['running totals', BOOK, { mapping: { sides, cumulative: true, lot: 2, pricePer: 'unit' } }],
    ['book without a mapping', BOOK, {}],
    ['stacked tables', 'advertiser,value\nA,10\nB,2\nTotal,12\n\nSellers\nmediator,user,cost\nM,1,2', {}],
    ['table, leaving out bad rows', CLEAN, { skipBadRows: true }],
    ['.gz', gzipSync(strToU8(CLEAN), { mtime: 1 }), {}],
    ['.zip', zipSync({ 'm.csv': strToU8(CLEAN), notes: strToU8('Hello') }, { level: 0, mtime: '2024-01-01' }), {}],
  ])('damaged %s', (_, content, options) => check(damaged(content), 100, options))

  test('a workbook with a damaged part', async () => {
    const parts = unzipSync(templateBytes('workbook'))
    const repacked = fc
      .tuple(fc.constantFrom(...Object.keys(parts)), edits)
      .map(([name, changes]) => zipSync({ ...parts, [name]: damage(parts[name], changes) }, { level: 0 }))
    await check(repacked, 150)
  })
})

describe('any market is the same when read back from', () => {
  // Pieces that mean something to a reader. An id is trimmed and composed, as every import leaves it.
  const piece = fc.oneof(
    fc.constantFrom(
      ...'",;\t\r\n\\{|=+-@\' ',
      'role',
      'cost',
      'Total',
      'sep=',
      '007',
      '1,250',
      '```',
      '"participants"',
    ),
    fc.string({ unit: 'grapheme', maxLength: 2 }),
  )
  const id = fc
    .array(piece, { minLength: 1, maxLength: 5 })
    .map((pieces) => cleanId(pieces.join('')))
    .filter(Boolean)
  const amount = fc.oneof(
    fc.integer({ min: 0, max: MAX_AMOUNT }),
    fc.nat(999_999).map((thousandths) => thousandths * 1000),
  )
  const time = fc.option(amount, { nil: undefined, freq: 2 })
  const users = fc.uniqueArray(fc.tuple(id, amount), { selector: ([user]) => user, maxLength: 15 })
  const report = fc.oneof(
    fc.record({ role: fc.constant('advertiser'), id, time, value: amount, capacity: fc.integer({ min: 1, max: 1e9 }) }),
    fc.record({ role: fc.constant('mediator'), id, time, users }).map(({ users: pairs, ...mediator }) => ({
      ...mediator,
      userIds: pairs.map(([user]) => user),
      costs: pairs.map(([, cost]) => cost),
    })),
  )
  const markets = fc.uniqueArray(report, { selector: (one) => one.role + one.id, minLength: 1, maxLength: 6 })
  const csv = (market) => [...marketCsv(market)].join('')
  const byRole = (market) => market.toSorted((a, b) => a.role.localeCompare(b.role))

  test.each([
    ['CSV', csv, (market) => market],
    ['CSV in UTF-16', (market) => Buffer.from(`\ufeff${csv(market)}`, 'utf16le'), (market) => market],
    ['.gz', (market) => gzipSync(strToU8(csv(market))), (market) => market],
    ['JSON', (market) => [...marketJson(market)].join(''), byRole],
  ])('%s', (_, save, inOrder) => {
    const write = rewriter()
    const property = fc.asyncProperty(markets, async (market) => {
      expect((await importMarket(write(save(market)))).market).toEqual(inOrder(market))
    })
    return fc.assert(property, runs(150))
  })
})

test('any order list is the same market, with true money, in every layout', () => {
  const order = fc.record({ cents: fc.integer({ min: 1, max: 99_999 }), lots: fc.integer({ min: 1, max: 9 }) })
  const side = fc.array(order, { minLength: 1, maxLength: 5 })
  const cellsOf = ({ cents, lots }) => [toMoney(cents * 10_000), String(lots * 100)]
  const terms = { lot: 100, pricePer: 'unit' }
  const bySign = { columns: { amount: 'price', size: 'qty' }, roles: 'sign', ...terms }
  const stacked = { amount: 'price', size: 'qty' }
  const lines = (...rows) => rows.join('\n')
  const records = (buys, sells) =>
    Object.entries({ buy: buys, sell: sells }).flatMap(([side, rows]) =>
      rows.map(([price, qty]) => ({ side, price, qty })),
    )
  const layouts = [
    [orders(terms), (buys, sells) => lines('side,price,qty', ...records(buys, sells).map(Object.values))],
    [orders(terms), (buys, sells) => JSON.stringify(records(buys, sells))],
    [orders(terms), (buys, sells) => lines(...records(buys, sells).map((record) => JSON.stringify(record)))],
    [orders(terms), (bids, asks) => JSON.stringify({ bids, asks })],
    [{ mapping: bySign }, (buys, sells) => lines('price,qty', ...buys, ...sells.map(([price, qty]) => [price, -qty]))],
    [
      {
        mapping: {
          sides: { advertiser: { amount: 'b', size: 'bq' }, mediator: { amount: 'a', size: 'aq' } },
          ...terms,
        },
      },
      (buys, sells) => lines('b,bq,a,aq', ...[0, 1, 2, 3, 4].map((at) => [buys[at] ?? ',', sells[at] ?? ','])),
    ],
    [
      {
        mapping: {
          sides: { advertiser: { ...stacked, table: 'Bids' }, mediator: { ...stacked, table: 'Asks' } },
          ...terms,
        },
      },
      (buys, sells) => lines('Bids', 'price,qty', ...buys, 'Asks', 'price,qty', ...sells),
    ],
  ].map(([options, save]) => ({ write: rewriter(options), save }))

  const property = fc.asyncProperty(side, side, async (buys, sells) => {
    for (const { write, save } of layouts) {
      const { market } = await importMarket(write(save(buys.map(cellsOf), sells.map(cellsOf))))
      const ofRole = (role) => market.filter((report) => report.role === role)
      expect(ofRole('advertiser').map(({ value, capacity }) => ({ cents: value / 1e6, lots: capacity }))).toEqual(buys)
      expect(ofRole('mediator').map(({ costs }) => ({ cents: costs[0] / 1e6, lots: costs.length }))).toEqual(sells)
    }
  })
  return fc.assert(property, runs(40))
})
