import { copyFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import SQLite from 'better-sqlite3'
import { expect, onTestFinished, test } from 'vitest'
import { FORMAT_2 } from '../../src-main/session/store/formats/format-2'
import { readGainBreakdown } from '../../src-main/session/charts/gain-breakdown'
import { readMoneyFlow } from '../../src-main/session/charts/money-flow'
import { SupplyDemandReader } from '../../src-main/session/charts/supply-demand'
import { readPrices } from '../../src-main/session/queries/moment'
import { storedPivot, storedSummary } from '../../src-main/session/charts/cache/stored'
import { LEDGER_TABLES } from '../../src-main/session/store/ledger-tables'
import { contentsOf, opm, problemsOf, reopen, scratchFolder, sessionOf, startBackend } from './support'

const BACKUP = 'old.opm.format-1.bak'
const versionOf = ({ database }) => database.pragma('user_version', { simple: true })
const rename = (file) => file.write(() => file.setProperties({ name: 'Renamed' }))

function oldSession(name = 'rolling-mid-run', format = 'format-1') {
  const path = join(scratchFolder(), 'old.opm')
  copyFileSync(join(import.meta.dirname, format, `${name}.opm`), path)
  return { path, contents: () => contentsOf(dirname(path)) }
}

test('listing, showing, verifying and exporting leave an old file byte for byte', async () => {
  const { path, contents } = oldSession()
  const before = contents()
  const { backend, call } = startBackend()
  const session = await backend.openSession(path)
  expect(await call('sessions.list')).toMatchObject([{ problem: null, overview: { arrived: 35 } }])
  expect(await call('ledger.feed', { session, at: 35, limit: 5 })).toHaveLength(5)
  const commands = [['show'], ['verify'], ['export', '--out', join(scratchFolder(), 'results.html')]]
  expect(commands.map(([command, ...flags]) => opm(command, path, ...flags).status)).toEqual([0, 0, 0])
  expect(contents()).toEqual(before)
})

test.each(['rolling-mid-run', 'opm-finished', 'opm-nobody-observed'])(
  'the first write migrates %s once, after an exact backup',
  (name) => {
    const { path, contents } = oldSession(name)
    const original = contents()['old.opm']
    const [{ file }, other] = [reopen(path), reopen(path)]
    const prices = readPrices(file)
    for (const writer of [file, file, other.file]) rename(writer)
    expect(contents()).toEqual({ 'old.opm': expect.any(String), [BACKUP]: original })
    for (const reader of [file, other.file, reopen(path).file]) {
      expect([versionOf(reader), readPrices(reader), problemsOf(reader)]).toEqual([4, prices, []])
    }
  },
)

test('a file of format 2 gets its summaries when it next runs, and the charts stay as they were', async () => {
  const { path, contents } = oldSession('paced-mid-run', 'format-2')
  const original = contents()['old.opm']
  const { file, runner } = reopen(path)
  const charts = (of) => [readGainBreakdown(of, 590), readMoneyFlow(of, 590), new SupplyDemandReader(of).at(590)]
  const before = charts(file)
  await runner.advance(600, { until: 'count', count: 1 })
  expect(contents()['old.opm.format-2.bak']).toBe(original)
  expect(file.rows('SELECT key FROM cache WHERE kind = ?', 'summary')).toEqual([[512]])
  expect(file.value('SELECT count(*) FROM cache WHERE kind = ?', 'curves')).toBeGreaterThan(0)
  expect([versionOf(file), problemsOf(file), charts(reopen(path).file)]).toEqual([4, [], before])
})

test('a file of format 3 keeps its summaries, before and after it is migrated', () => {
  const { file, path } = reopen(oldSession('opm-mid-run', 'format-3').path)
  const summaries = (of) => [512, 1024].map((at) => storedSummary(of, at, storedPivot(of)))
  const before = summaries(file)
  expect(before).toMatchObject([{ arrival: 512 }, { arrival: 1024 }])
  rename(file)
  expect([versionOf(file), summaries(reopen(path).file), problemsOf(file)]).toEqual([4, before, []])
})

test.each(['format-1', 'format-3'])('a call that is refused or changes nothing leaves %s as it is', async (format) => {
  const { path, contents } = oldSession('opm-mid-run', format)
  const before = contents()
  const { file, runner } = reopen(path)
  await expect(runner.advance(3, { until: 'end' })).rejects.toThrow('moved on')
  expect(() => runner.start()).toThrow('started')
  file.write(() => {})
  expect([contents(), problemsOf(file)]).toEqual([before, []])
  rename(file)
  expect([versionOf(file), problemsOf(file)]).toEqual([4, []])
})

test.each([
  ['opm-draft', 'format-2'],
  ['opm-draft', 'format-3'],
  ['paced-order-list', 'format-3'],
])('saving the settings and labels that %s of %s has already leaves it as it is', (name, format) => {
  const { path, contents } = oldSession(name, format)
  const { file, runner } = reopen(path)
  const saveAgain = () => {
    const before = contents()
    const { request, name, currency, issuer, settings } = file.properties()
    if (!settings) runner.configure(request)
    file.write(() => file.setProperties({ name, currency, issuer }))
    expect(contents()).toEqual(before)
  }
  saveAgain()
  rename(file)
  expect(versionOf(file)).toBe(4)
  saveAgain()
})

test("the ledger's descriptions have the schema's columns, in its order", () => {
  const { file } = sessionOf([])
  for (const { name, columns } of LEDGER_TABLES) {
    expect(Object.keys(columns)).toEqual(file.rows('SELECT name FROM pragma_table_info(?)', name).flat())
  }
})

test('an earlier backup is kept', () => {
  const { path, contents } = oldSession()
  writeFileSync(join(dirname(path), BACKUP), 'of another session')
  const before = contents()
  rename(reopen(path).file)
  expect(contents()[BACKUP]).toBe(before[BACKUP])
  expect(Object.values(contents())).toContain(before['old.opm'])
})

test.each([
  ['fails halfway', 'DELETE FROM trades; SELECT * FROM missing', 'no such table'],
  ['ends with the wrong schema', 'DROP TABLE expiries', 'lacks the table'],
])('a migration that %s leaves the file as it was, and readable', (_, step, cause) => {
  const { migration } = FORMAT_2
  FORMAT_2.migration += step
  onTestFinished(() => void (FORMAT_2.migration = migration))
  const { path, contents } = oldSession()
  const before = contents()
  const { file } = reopen(path)
  expect(() => rename(file)).toThrow(new RegExp(`is unchanged.*${cause}`))
  expect([contents(), problemsOf(file)]).toEqual([before, []])
})

test.each([
  ['CREATE TRIGGER skim AFTER UPDATE ON trades BEGIN DELETE FROM users; END', 'unknown trigger'],
  ['DROP TABLE expiries', 'lacks the table'],
])('an old file is refused after: %s', (change, cause) => {
  const { path } = oldSession()
  new SQLite(path).exec(change).close()
  expect(() => reopen(path)).toThrow(cause)
})
