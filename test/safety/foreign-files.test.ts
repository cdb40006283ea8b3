import { copyFileSync, mkdirSync, readFileSync, statSync, symlinkSync, truncateSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import SQLite from 'better-sqlite3'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { withSessionFile } from '../../src-main/session/store/with-session'
import { verifySession } from '../../src-main/session/verify/verify'
import {
  WORKED_EXAMPLE,
  WORKED_SETTINGS,
  contentsOf,
  crashedDuring,
  opm,
  problemsOf,
  reopen,
  savedSession,
  scratchFolder,
  startBackend,
} from './support'

const worked = () => savedSession(WORKED_EXAMPLE, WORKED_SETTINGS, 6)
const spoiled = (spoil) => () => {
  const path = worked()
  spoil(path)
  return path
}
const after = (sql) => spoiled((path) => new SQLite(path).exec(sql).close())
const cutBy = (bytes) => spoiled((path) => truncateSync(path, statSync(path).size - bytes))
const NOTES = `CREATE TABLE notes AS WITH RECURSIVE n(i) AS (SELECT 1 UNION SELECT i + 1 FROM n LIMIT 200)
  SELECT randomblob(2000) FROM n`

const REFUSED = [
  ['an empty file', spoiled((path) => truncateSync(path, 0)), 'not an OPM Desk session'],
  ['a text file', spoiled((path) => writeFileSync(path, 'role,id,value\n'.repeat(50))), 'not an OPM Desk session'],
  ["another program's database", after('PRAGMA application_id = 7'), 'not an OPM Desk session'],
  ['one with a write-ahead log', after('PRAGMA application_id = 7; PRAGMA journal_mode = WAL'), 'not an OPM Desk'],
  ['one that crashed', () => crashedDuring(after('PRAGMA application_id = 7')(), NOTES), 'not an OPM Desk session'],
  ['a session less its last byte', cutBy(1), 'cut short'],
  ['a session less whole pages', cutBy(16384), 'cut short'],
  ['a newer session', after('PRAGMA user_version = 99'), 'format 99, from a newer OPM Desk'],
  ['a newer session that crashed', () => crashedDuring(after('PRAGMA user_version = 99')(), NOTES), 'newer OPM Desk'],
  [
    'a trigger',
    after('CREATE TRIGGER skim AFTER INSERT ON trades BEGIN UPDATE trades SET payout = 0; END'),
    'the unknown trigger "skim"',
  ],
  [
    'a view in place of a table',
    after('ALTER TABLE trades RENAME TO kept; CREATE VIEW trades AS SELECT * FROM kept'),
    'the unknown view "trades"',
  ],
  ['an added column', after('ALTER TABLE trades ADD COLUMN fee INTEGER'), 'the table "trades" is defined differently'],
  ['an added table', after('CREATE TABLE notes (text)'), 'the unknown table "notes"'],
  ['a missing table', after('DROP TABLE expiries'), 'lacks the table "expiries"'],
  ['a missing index', after('DROP INDEX arrivals_by_entity'), 'lacks the index "arrivals_by_entity"'],
]

test.each(REFUSED)('%s is refused with the reason, and left untouched', async (_, make, reason) => {
  const path = make()
  const before = contentsOf(dirname(path))
  await expect(withSessionFile(path, () => {})).rejects.toMatchObject({
    code: 'file',
    message: expect.stringContaining(reason),
  })
  expect(contentsOf(dirname(path))).toEqual(before)
})

test("another program's unmerged write-ahead log stays unmerged", async () => {
  const [original, path] = ['a.db', 'b.opm'].map((name) => join(scratchFolder(), name))
  const database = new SQLite(original).exec(`PRAGMA journal_mode = WAL; ${NOTES}`)
  for (const ending of ['', '-wal']) copyFileSync(original + ending, path + ending)
  database.close()
  const before = contentsOf(dirname(path))
  await expect(withSessionFile(path, () => {})).rejects.toThrow('not an OPM Desk session')
  expect(contentsOf(dirname(path))).toMatchObject(before)
})

test('a session that a database browser has tidied still opens', () => {
  expect(problemsOf(reopen(after('ANALYZE; VACUUM; PRAGMA journal_mode = WAL')()).file)).toEqual([])
})

test('one flipped bit is refused, fails verification, or changes nothing that counts', async () => {
  const path = worked()
  const bytes = readFileSync(path)
  const { fingerprint } = await withSessionFile(path, verifySession)
  const used = [...bytes.keys()].filter((offset) => bytes[offset] !== 0)
  const flips = fc.tuple(fc.oneof(fc.nat(99), fc.constantFrom(...used)), fc.nat(7))
  let noticed = 0
  for (const [offset, bit] of fc.sample(fc.noBias(flips), { seed: 6, numRuns: 300 })) {
    writeFileSync(path, bytes.with(offset, bytes[offset] ^ (1 << bit)))
    const outcome = await withSessionFile(path, verifySession).catch((error) => error)
    if (outcome instanceof Error) expect.soft(outcome.code, `byte ${offset}: ${outcome.message}`).toBe('file')
    if (outcome.ok) expect.soft(outcome.fingerprint, `byte ${offset}`).toBe(fingerprint)
    else noticed++
  }
  expect(noticed).toBeGreaterThan(100)
})

test('the commands refuse in one line, with exit code 2', () => {
  const path = cutBy(1)()
  for (const command of ['show', 'resume', 'verify']) {
    expect(opm(command, path)).toMatchObject({ status: 2, stderr: expect.stringMatching(/^error: .*cut short.*\n$/) })
  }
  expect(opm('show', dirname(path))).toMatchObject({ status: 2, stderr: expect.stringContaining('is not a file') })
})

test('rows that make no sense give the reason, not a stack trace', async () => {
  const path = after("UPDATE arrivals SET charged = 'x' WHERE arrival = 6")()
  const reason =
    'it is damaged. In arrival 6, the total charged is "x" in the file, but 7 in the replay. (The work stopped at: Cannot convert x to a BigInt)'
  expect(opm('show', path)).toMatchObject({ status: 2, stderr: `error: Cannot use ${path}: ${reason}\n` })

  const { backend, step } = startBackend()
  const session = await backend.openSession(after('INSERT INTO trades VALUES (2, 8, 8, 5, 1, 0, 0)')())
  await expect(step(session, 6, 4)).rejects.toThrow(/^file: .*damaged\. The file has trade 2/)
  const backwards = await backend.openSession(after('UPDATE arrivals SET arrival = -arrival')())
  await expect(step(backwards, 0)).rejects.toThrow(/^file: .*damaged\. The file has arrival -6/)
})

test('the app reads every page of a file before it lists it, and calls an upload by its own name', async () => {
  const { backend, call } = startBackend()
  const path = worked()
  const { file } = reopen(path)
  const pageSize = file.database.pragma('page_size', { simple: true })
  const page = file.value("SELECT rootpage FROM sqlite_schema WHERE name = 'users'")
  file.close()
  writeFileSync(path, readFileSync(path).fill(0, (page - 1) * pageSize, page * pageSize))
  await expect(backend.openSession(path)).rejects.toThrow('damaged')

  const { token } = backend.files.grant({ path: cutBy(1)(), name: 'Mailed.opm', access: 'read', temporary: true })
  await expect(call('sessions.open', { file: token })).rejects.toThrow(/^file: Mailed\.opm is cut short/)
  expect(await call('sessions.list')).toEqual([])
})

test('a session opens in place and is copied under any name, and the copy goes on alone', async () => {
  const { backend, call, step, saveCopy } = startBackend()
  const folder = join(scratchFolder(), " Łódź & 50% #1 '😀'")
  mkdirSync(folder)
  let session = await backend.openSession(worked())
  const first = session
  for (const [index, name] of [' a b.opm', 'UPPER.OPM', `x${'😀'.repeat(30)}.opm`, '-x;%41.opm'].entries()) {
    await saveCopy(session, join(folder, name))
    session = await backend.openSession(join(folder, name))
    await step(session, 6 + index)
    expect(reopen(join(folder, name)).file.arrivedCount()).toBe(7 + index)
  }
  expect(Object.keys(contentsOf(folder))).toHaveLength(4)
  expect(await call('sessions.verify', { session })).toMatchObject({ ok: true, arrivals: 10 })
  expect(await call('market.overview', { session: first })).toMatchObject({ arrived: 6 })
})

test.skipIf(process.platform === 'win32')('a copy follows a link, but never onto the session itself', async () => {
  const { backend, saveCopy } = startBackend()
  const [path, other] = [worked(), savedSession(WORKED_EXAMPLE)]
  const session = await backend.openSession(path)
  const [toItself, toOther] = [path, other].map((target) => {
    const link = join(scratchFolder(), 'link.opm')
    symlinkSync(target, link)
    return link
  })
  await expect(saveCopy(session, toItself)).rejects.toThrow('That is the session itself')
  await saveCopy(session, toOther)
  expect(reopen(other).file.arrivedCount()).toBe(6)
})
