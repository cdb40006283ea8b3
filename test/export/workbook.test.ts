import { unzipSync } from 'fflate'
import { expect, test } from 'vitest'
import { readExportModel } from '../../src-main/operations/export-model'
import { exportTables } from '../../src-main/export/tables/export-tables'
import { tablesAsXlsx } from '../../src-main/export/xlsx/workbook'
import { zip } from '../../src-main/export/zip'
import { withSessionFile } from '../../src-main/session/store/with-session'
import { EXPORT_TABLES } from '#shared/api/export'
import { readWorkbook } from './support/readers'
import { IN_FILE_ORDER, SETTERS, SMALL_MARKET, advertiser, exported, mediator, saveSession } from './support/sessions'

test('has a sheet a table, with frozen headers and real numbers', async () => {
  const { bytes, warnings } = await exported(saveSession(SMALL_MARKET, IN_FILE_ORDER), 'xlsx')
  const sheets = readWorkbook(bytes)
  expect(Object.keys(sheets)).toEqual(Object.values(EXPORT_TABLES))
  expect(Object.values(sheets.Trades[0])).toEqual([1, 4, 'Alpha', 'Broker', 'ann', 9.91, 1.23, 7, 5, 8.68])
  const frozen = Object.values(unzipSync(bytes)).filter((xml) => /ySplit="1".*state="frozen"/.test(Buffer.from(xml)))
  expect(frozen).toHaveLength(11)
  expect(warnings).toEqual([])
})

test('writes an amount of more than 15 digits as text, and warns of it', async () => {
  const market = [
    ...SETTERS,
    advertiser('A', '999999999.999999', 2),
    mediator('M', [
      ['a', 1],
      ['b', 1],
    ]),
  ]
  const { bytes, warnings } = await exported(saveSession(market, IN_FILE_ORDER), 'xlsx')
  expect(readWorkbook(bytes)['Charges by advertiser'][1]).toMatchObject({
    Value: 999999999.999999,
    Utility: '1999999985.999998',
  })
  expect(warnings).toEqual([expect.stringContaining('15 digits')])
})

test('splits a table past the row limit, and adds no empty sheet to one that just fits', async () => {
  const path = saveSession(SMALL_MARKET, IN_FILE_ORDER)
  const warnings = []
  const sheets = await withSessionFile(path, (file) =>
    readWorkbook(
      Buffer.concat([...tablesAsXlsx(exportTables(readExportModel(file)), 2, (warning) => warnings.push(warning), 3)]),
    ),
  )
  const parts = (title) => Object.keys(sheets).filter((name) => name.startsWith(title))
  expect(parts('Trades')).toEqual(['Trades'])
  expect(parts('Participants')).toEqual(['Participants', 'Participants (2)', 'Participants (3)', 'Participants (4)'])
  const whole = readWorkbook((await exported(path, 'xlsx')).bytes)
  expect(parts('Participants').flatMap((name) => sheets[name])).toEqual(whole.Participants)
  expect(warnings).toContain('Participants has more than 3 rows, so it fills 4 sheets.')
})

test('refuses an archive that its format cannot hold', () => {
  const files = [{ name: 'long.csv', text: ['x'.repeat(600), 'x'.repeat(600)] }]
  expect(unzipSync(Buffer.concat([...zip(files, 1200)]))['long.csv']).toHaveLength(1200)
  expect(() => [...zip(files, 1199)]).toThrow('passes the 4 GB')
})
