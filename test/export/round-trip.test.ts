import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { readExportModel } from '../../src-main/operations/export-model'
import { importMarket } from '../../src-main/import/import-market'
import { exportTables } from '../../src-main/export/tables/export-tables'
import { tablesAsXlsx } from '../../src-main/export/xlsx/workbook'
import { withSessionFile } from '../../src-main/session/store/with-session'
import { MAX_AMOUNT } from '#shared/money'
import { scratchFolder } from '../hosts/support/scratch'
import { AWKWARD_NAMES, SMALL_MARKET, exported, marketNamed, mediator, saveSession } from './support/sessions'

const imported = async (path) => (await importMarket({ inputs: [{ path, name: path }] })).market

const id = fc
  .oneof(fc.constantFrom(...AWKWARD_NAMES), fc.string({ unit: 'binary', maxLength: 8 }), fc.string({ maxLength: 8 }))
  .map((text) => text.trim())
  .filter(Boolean)
const amount = fc.oneof(fc.nat(MAX_AMOUNT), fc.constantFrom(0, 1, 1_250_000, 1_234_000, MAX_AMOUNT))
const reports = fc.oneof(
  fc.record({ role: fc.constant('advertiser'), id, value: amount, capacity: fc.integer({ min: 1, max: 1e9 }) }),
  fc
    .tuple(id, fc.uniqueArray(fc.tuple(id, amount), { selector: ([user]) => user, maxLength: 3 }))
    .map(([name, users]) => ({
      ...mediator(name, []),
      userIds: users.map(([user]) => user),
      costs: users.map(([, cost]) => cost),
    })),
)
const markets = fc.uniqueArray(reports, { selector: (report) => report.role + report.id, minLength: 1, maxLength: 8 })

describe.each([
  ['csv', { table: 'participants' }],
  ['xlsx', {}],
  ['json', {}],
])('participants exported as %s', (format, options) => {
  async function expectSameBack(market) {
    const { path } = await exported(saveSession(market, {}, { arrivals: undefined }), format, options)
    // JSON has a list for each role.
    const expected = format === 'json' ? market.toSorted((a, b) => a.role.localeCompare(b.role)) : market
    expect(await imported(path)).toEqual(expected)
  }

  test('keep awkward names, times and empty mediators', async () => {
    const market = [...marketNamed(AWKWARD_NAMES), mediator('Empty', [])]
    await expectSameBack(market)
    await expectSameBack(market.map((report, index) => ({ ...report, time: index * 125_001 })))
  })

  test('import back as the same market', () =>
    fc.assert(fc.asyncProperty(markets, expectSameBack), { seed: 1, numRuns: Number(process.env.RUNS ?? 12) }))
})

test('participants split over several sheets import back as the same market', async () => {
  const path = join(scratchFolder(), 'split.xlsx')
  await withSessionFile(saveSession(SMALL_MARKET), (file) =>
    writeFileSync(path, Buffer.concat([...tablesAsXlsx(exportTables(readExportModel(file)), 2, () => {}, 3)])),
  )
  expect(await imported(path)).toEqual(SMALL_MARKET)
})
