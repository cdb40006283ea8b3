import { writeFileSync } from 'node:fs'
import fc from 'fast-check'
import { unzipSync, zipSync } from 'fflate'
import { describe, expect, test } from 'vitest'
import { cleanId } from '../../src-main/import/cells/id-text'
import { importMarket } from '../../src-main/import/import-market'
import { previewImport } from '../../src-main/import/preview'
import { templateContent } from '../../src-main/import/templates'
import { marketCsv, marketJson } from '../../src-main/export/market-file'
import { MAX_AMOUNT } from '#shared/money'
import { CLEAN, requestFor } from './support'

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
      expect(file).toBe('a')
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

  test('damaged JSON', async () => check(damaged(JSON.stringify(JSON.parse(await templateContent('json')))), 300))

  test('a damaged archive', async () => check(damaged(await templateContent('workbook')), 100))

  test('a workbook with a damaged part', async () => {
    const parts = unzipSync(await templateContent('workbook'))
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
    ['JSON', (market) => [...marketJson(market)].join(''), byRole],
  ])('%s', (_, save, inOrder) => {
    const write = rewriter()
    const property = fc.asyncProperty(markets, async (market) => {
      expect((await importMarket(write(save(market)))).market).toEqual(inOrder(market))
    })
    return fc.assert(property, runs(150))
  })
})
