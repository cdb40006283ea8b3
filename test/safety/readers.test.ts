// Reading a session must not stop its market.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import SQLite from 'better-sqlite3'
import { expect, test } from 'vitest'
import { copySession, withSnapshot } from '../../src-main/session/store/copy'
import { OPM, problemsOf, reopen, savedSession, scratchFolder, sessionOf, tiedMarket } from './support'

const MARKET = tiedMarket(12_000, 1)
const ONE = { until: 'count', count: 1 }

/** With no patience, so that any lock is a failure. */
function impatient(path) {
  const session = reopen(path)
  session.file.database.pragma('busy_timeout = 0')
  return session
}

test('`opm show --json` into a stalled pipe holds no lock, and prints one moment', async () => {
  const path = savedSession(MARKET, {}, 11_000)
  const child = spawn(process.execPath, [OPM, 'show', path, '--json'])
  while (child.stdout.readableLength < 20_000)
    await once(child.stdout, 'readable').then(() => new Promise(setImmediate))
  impatient(path).runner.advanceAtOnce({ until: 'end' })
  expect(child.exitCode).toBeNull()
  const { arrived, trades, forwarding, totals } = JSON.parse(await text(child.stdout))
  expect([arrived, trades.length]).toEqual([11_000, totals.trades])
  expect(forwarding.at(-1).arrival).toBeLessThanOrEqual(11_000)
})

test('an arrival commits in the middle of a copy, and during the work on it', async () => {
  const path = savedSession(MARKET, {}, 100)
  const { runner, file } = impatient(path)
  const steps = [() => runner.advanceAtOnce(ONE)]
  const seen = await withSnapshot(
    path,
    () => steps.pop()?.(),
    (copy) => {
      runner.advanceAtOnce(ONE)
      return [copy.arrivedCount(), problemsOf(copy)]
    },
  )
  expect([seen, file.arrivedCount()]).toEqual([[101, []], 102])
})

test('a copy ends even if the market never pauses', async () => {
  const path = savedSession(MARKET, {}, 100)
  // Enough pages for several steps.
  new SQLite(path).exec("INSERT INTO properties VALUES ('padding', json_quote(hex(zeroblob(10000000))))").close()
  const { runner } = impatient(path)
  const copy = join(scratchFolder(), 'copy.opm')
  const outcomes = []
  await copySession(path, copy, () => {
    try {
      outcomes.push(runner.advanceAtOnce(ONE) ?? 'arrived')
    } catch ({ code }) {
      outcomes.push(code)
    }
  })
  expect([outcomes[0], outcomes.at(-1)]).toEqual(['arrived', 'SQLITE_BUSY'])
  expect(problemsOf(reopen(copy).file)).toEqual([])
})

test("an arrival waits for another program's read, says so, and can be cancelled", async () => {
  const { path, runner, file } = sessionOf(MARKET.slice(0, 50), {}, 10)
  const reader = new SQLite(path).exec('BEGIN; SELECT 1 FROM arrivals')
  const whileWaiting = (act) => (progress) => progress.label.startsWith('Waiting for a program') && act()
  const cancel = () => {
    throw new Error('Cancelled.')
  }
  await expect(runner.advance(10, ONE, whileWaiting(cancel))).rejects.toThrow('Cancelled.')
  expect(file.arrivedCount()).toBe(10)
  const letGo = () => reader.close()
  expect(await runner.advance(10, ONE, whileWaiting(letGo))).toBe(11)
  expect(problemsOf(file)).toEqual([])
})

test('a write that outgrows the cache waits for a reader only at its commit, where it can be cancelled', () => {
  const { path, runner, file } = sessionOf(MARKET.slice(0, 3000), {}, 0)
  const reader = new SQLite(path).exec('BEGIN; SELECT 1 FROM arrivals')
  file.database.pragma('cache_size = 1')
  const said = []
  const letGo = ({ label }) => said.push(label) && reader.close()
  runner.commit(() => runner.letIn(3000), letGo)
  expect([said, file.arrivedCount()]).toEqual([['Waiting for a program that is reading the session'], 3000])
})
