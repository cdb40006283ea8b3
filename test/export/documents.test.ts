import SQLite from 'better-sqlite3'
import { describe, expect, test } from 'vitest'
import { readExportModel } from '../../src-main/operations/export-model'
import { exportAsHtml } from '../../src-main/export/document/html'
import { sessionFingerprint } from '../../src-main/session/store/fingerprint'
import { SessionRunner } from '../../src-main/session/run/runner'
import { withSessionFile } from '../../src-main/session/store/with-session'
import { EXPORT_FORMATS } from '#shared/api/export'
import { WORKED_EXAMPLE, WORKED_SETTINGS } from '../session/markets'
import { readCsvArchive, squeezed, textOf } from './support/readers'
import {
  IN_FILE_ORDER,
  SETTERS,
  SMALL_MARKET,
  advertiser,
  exported,
  generated,
  mediator,
  saveSession,
} from './support/sessions'

const CAVEATS = [
  'Hand-ordered',
  'Closed early',
  'α measured from the reports',
  'Tuned on its own reports',
  'not proven',
]
const caveatsIn = (text) => CAVEATS.filter((caveat) => text.includes(squeezed(caveat)))
// Keen meets the first price there is, and waits in vain: every later user costs too much.
const WITH_EXPIRY = [
  advertiser('A', 7, 4),
  mediator(
    'M',
    ['a', 'b', 'c', 'd'].map((user) => [user, 5]),
  ),
  advertiser('Keen', 9, 1),
  ...['N', 'O', 'P', 'Q'].map((id) => mediator(id, [['u', 20]])),
]
const said = async (path, format) => textOf(format, (await exported(path, format)).bytes)

test.each(EXPORT_FORMATS)('a %s report carries the fingerprint, and no caveat that does not apply', async (format) => {
  const path = saveSession(SMALL_MARKET, IN_FILE_ORDER)
  const text = await said(path, format)
  expect(text).toContain(await withSessionFile(path, sessionFingerprint))
  expect(caveatsIn(text)).toEqual([])
  expect(text).not.toMatch(/NaN|undefined|Infinity/)
})

test.each(['html', 'pdf'])('a small market is drawn in %s, and its price is derived', async (format) => {
  const text = await said(saveSession(WORKED_EXAMPLE, WORKED_SETTINGS), format)
  for (const words of [
    'Each participant has a column',
    'Observed: they never trade',
    'So pair 3 sets the prices',
    '[(1 − 2 × (the cube root of 0) / 0.5) · 3, rounded up] = 3',
  ])
    expect(text).toContain(squeezed(words))
})

// The PDF draws the same blocks as the HTML, and the workbook has the same tables as the CSV.
describe.each(['html', 'csv', 'json'])('a %s report', (format) => {
  test('says how the session was run', async () => {
    const tuning = { onOwnReports: true, basis: 'this market' }
    const path = saveSession(SMALL_MARKET, { preset: 'paper', order: 'file' }, { arrivals: 1, tuning })
    await withSessionFile(path, (file) => {
      const runner = new SessionRunner(file)
      runner.advanceAtOnce({ until: 'chosen', entity: 5 })
      runner.close()
    })
    expect(caveatsIn(await said(path, format))).toEqual(CAVEATS.slice(0, 4))
  })

  test('says why nothing traded', async () => {
    const market = [advertiser('A', 1, 1), mediator('M', [['u', 2]]), advertiser('B', 1, 1), mediator('N', [])]
    const text = await said(saveSession(market, IN_FILE_ORDER), format)
    expect(text).toContain(squeezed("No advertiser's value beats any user's cost."))
    expect(text).not.toMatch(/NaN|undefined|Infinity/)
  })

  test('can be made of an empty session that has not started', async () => {
    const text = await said(saveSession([], { live: true }, { arrivals: undefined }), format)
    expect(text).toMatch(/Notstarted|"phase":"draft"/)
    expect(text).not.toMatch(/NaN|undefined|Infinity/)
  })

  test('labels the rolling mechanism, and shows who expired', async () => {
    const text = await said(saveSession(WITH_EXPIRY, { mechanism: 'rolling', order: 'file' }), format)
    expect(caveatsIn(text)).toEqual(['not proven'])
    expect(text).toMatch(/expired\d|\|Expired\||"status":"expired"/)
  })

  test('reports a broken guarantee', async () => {
    const path = saveSession(SMALL_MARKET, IN_FILE_ORDER)
    new SQLite(path).exec('UPDATE trades SET payout = 8000000 WHERE trade = 1').close()
    expect(await said(path, format)).toContain(squeezed('Payouts exceed charges by 1.'))
  })
})

test("lists a rolling market's prices by round", async () => {
  const path = saveSession(generated(20), { mechanism: 'rolling' })
  const rounds = readCsvArchive((await exported(path, 'csv')).bytes)['prices.csv']
  expect(rounds.map((round) => Number(round['After arrival']))).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9, 11, 13, 15, 17])
  expect(rounds.at(-1).Round).toBe('13')
  expect(await said(path, 'pdf')).toContain('RoundAfterarrivalChargePayout')
})

test("shows the theorem's bound only where the session has one", async () => {
  await withSessionFile(saveSession(SMALL_MARKET, IN_FILE_ORDER), (file) => {
    const model = readExportModel(file)
    const text = (bound) =>
      textOf('html', [...exportAsHtml({ ...model, overview: { ...model.overview, bound } })].join(''))
    expect(text(null)).toContain('EfficiencyguaranteeNone')
    expect(text(null)).not.toContain('provesatleast')
    expect(text(0.123)).toContain('Efficiencyguarantee12.3%')
  })
})

describe.each([
  ['pdf', 18],
  ['html', 25],
])('a %s document', (format, rows) => {
  test('keeps the largest rows of a long table, and says so', async () => {
    const buyers = Array.from({ length: 300 }, (_, index) => advertiser(`buyer${index}.`, 8, index === 250 ? 5 : 1))
    const users = Array.from({ length: 304 }, (_, index) => [`u${index}`, 1])
    const text = await said(saveSession([...SETTERS, mediator('M', users), ...buyers], IN_FILE_ORDER), format)
    expect(text).toContain(squeezed(`By status: filled 300; observed 1. Shown: the ${rows} largest of 301 rows.`))
    expect(text).toContain(squeezed(`Shown: the first ${rows} of 304 rows.`))
    expect(text).toContain('Utilitybuyer250.Filled')
    expect(text).not.toContain('buyer299.')
  })

  test('draws all six charts as vectors', async () => {
    const { bytes } = await exported(saveSession(SMALL_MARKET, IN_FILE_ORDER), format)
    const text = textOf(format, bytes)
    for (const label of [
      'Achieved gain',
      'Pair 1 of 1',
      'Operator',
      'Operator keeps Mediators keep',
      'Waiting slots',
      'For each user',
    ]) {
      expect(text).toContain(squeezed(label))
    }
    expect(bytes.toString('latin1')).not.toMatch(/\/Subtype \/Image|<im(g|age)/)
  })
})

test('a PDF loses no row when long names make a short table outgrow its page', async () => {
  const names = Array.from({ length: 15 }, (_, index) => `${'W'.repeat(190)}end${index}.`)
  const market = [...SETTERS, ...names.map((name) => advertiser(name, 1, 1))]
  const text = await said(saveSession(market, IN_FILE_ORDER), 'pdf')
  for (const name of names) expect(text).toContain(`${name}Pricedout`)
})
