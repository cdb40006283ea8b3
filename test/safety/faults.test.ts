import { execFile, spawnSync } from 'node:child_process'
import { chmodSync, copyFileSync, mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { promisify } from 'node:util'
import { describe, expect, test } from 'vitest'
import { runMarket } from '../../src-main/operations/run'
import { marketCsv } from '../../src-main/export/market-file'
import {
  OPM,
  contentsOf,
  opm,
  problemsOf,
  reopen,
  requestOf,
  resultOf,
  savedSession,
  scratchFolder,
  sessionOf,
  startBackend,
  tiedMarket,
  whole,
  workerWith,
} from './support'

const MARKET = tiedMarket(1500, 1)
const UNINTERRUPTED = whole(runMarket(MARKET, requestOf()))
const ON_WINDOWS = process.platform === 'win32'
const midRun = () => savedSession(MARKET, {}, 300)
const refusal = (cause) => ({ status: 2, stderr: expect.stringMatching(new RegExp(`^error: .*${cause}.*\\n$`)) })
const runThrough = (prefix, ...args) => {
  const [program, ...rest] = [...prefix, process.execPath, ...args]
  return spawnSync(program, rest, { encoding: 'utf8' })
}

function marketFile() {
  const path = join(scratchFolder(), 'market.csv')
  writeFileSync(path, [...marketCsv(MARKET)].join(''))
  return path
}

function expectUninterrupted(path) {
  const { file } = reopen(path)
  expect(resultOf(file)).toEqual(UNINTERRUPTED)
  expect(problemsOf(file)).toEqual([])
}

describe('on a full disk', () => {
  test('the engine does not run ahead of the file, and goes on once there is room', async () => {
    const { file, runner, path } = sessionOf(MARKET, {}, 300)
    file.database.pragma('max_page_count = 1')
    await expect(runner.advance(300, { until: 'end' })).rejects.toThrow('full')
    expect(problemsOf(file)).toEqual([])
    file.database.pragma('max_page_count = 1000000')
    await runner.advance(file.arrivedCount(), { until: 'end' })
    expectUninterrupted(path)
  })

  test.skipIf(ON_WINDOWS)('resume and --save say so, and keep the session', () => {
    const path = midRun()
    // Shells count this limit in blocks of 512 or of 1,024 bytes.
    const limited = ['sh', '-c', `ulimit -f ${Math.floor(statSync(path).size / 1024)} && exec "$@"`, 'sh']
    const before = contentsOf(dirname(path))
    expect(runThrough(limited, OPM, 'run', marketFile(), '--save', path, '--force')).toMatchObject(refusal('full'))
    expect(contentsOf(dirname(path))).toEqual(before)
    expect(runThrough(limited, OPM, 'resume', path)).toMatchObject(refusal('full'))
    expect(opm('resume', path).status).toBe(0)
    expectUninterrupted(path)
  })

  test('the app names the file that it could not write, and lists no half session', async () => {
    const { backend, call, library } = startBackend(
      workerWith(`const { exec } = SQLite.prototype
        SQLite.prototype.exec = function (sql) {
          if (this.name.endsWith('.part')) this.pragma('max_page_count = 20')
          return exec.call(this, sql)
        }`),
    )
    const session = await backend.openSession(midRun())
    await expect(call('sessions.duplicate', { session })).rejects.toThrow(/^file: .*copy-\w+\.opm: the disk is full/)
    expect(contentsOf(library)).toEqual({})
  })
})

describe('in a read-only folder', () => {
  // Permission bits bind root only once it has given up its capabilities.
  const unprivileged = process.getuid?.() === 0 ? ['setpriv', '--inh-caps=-all', '--bounding-set=-all'] : []
  const canTest = !ON_WINDOWS && runThrough(unprivileged, '-v').status === 0

  const ofFormat1 = () => {
    const path = join(scratchFolder(), 'old.opm')
    copyFileSync(join(import.meta.dirname, 'format-1/opm-mid-run.opm'), path)
    return path
  }

  test.skipIf(!canTest).for([
    ['644', midRun],
    ['444', midRun],
    ['444', ofFormat1],
  ])('session %#, of mode %s, can be read, and writing says why not', ([mode, make], t) => {
    const path = make()
    const folder = dirname(path)
    const before = contentsOf(folder)
    chmodSync(path, mode)
    chmodSync(folder, 0o555)
    try {
      const probe = runThrough(unprivileged, '-e', 'fs.accessSync(process.argv[1], fs.constants.W_OK)', folder)
      t.skip(probe.status === 0, 'Permissions do not bind this user.')
      t.skip(runThrough(unprivileged, OPM, '--version').status !== 0, 'The checkout belongs to another user.')
      for (const command of ['show', 'verify']) expect(runThrough(unprivileged, OPM, command, path).status).toBe(0)
      expect(runThrough(unprivileged, OPM, 'resume', path)).toMatchObject(refusal('read-only'))
      const save = ['run', marketFile(), '--save', join(folder, 'new.opm')]
      expect(runThrough(unprivileged, OPM, ...save)).toMatchObject(refusal('new.opm.*read-only'))
      expect(contentsOf(folder)).toEqual(before)
    } finally {
      chmodSync(folder, 0o755)
    }
  })
})

// Windows lets nobody move or replace an open file.
describe.skipIf(ON_WINDOWS)('an open session', () => {
  test('that vanishes says so and is logged, and goes on when it is back', async () => {
    const { backend, call, step } = startBackend()
    const path = midRun()
    const session = await backend.openSession(path)
    await step(session, 300)
    renameSync(path, `${path}.away`)
    await expect(call('market.overview', { session })).rejects.toThrow('moved or deleted')
    await expect(step(session, 301)).rejects.toThrow('moved or deleted')
    expect(readFileSync((await call('app.about')).log, 'utf8')).toMatch(/Z market\.advance: .*moved or deleted/)
    renameSync(`${path}.away`, path)
    await step(session, 301, 2000)
    expectUninterrupted(path)
  })

  test.each([
    ['replaced', renameSync],
    ['overwritten', copyFileSync],
  ])('that is %s forgets the old market', async (_, replace) => {
    const { backend, step } = startBackend()
    const path = savedSession(tiedMarket(1500, 2), {}, 299)
    const session = await backend.openSession(path)
    await step(session, 299)
    replace(midRun(), path)
    await step(session, 300, 2000)
    expectUninterrupted(path)
  })
})

test('a worker that dies in the middle of a commit is reported and logged, and a new one goes on', async () => {
  const fuse = join(scratchFolder(), 'fuse')
  const { backend, call, step } = startBackend(
    workerWith(`const { prepare } = SQLite.prototype
      SQLite.prototype.prepare = function (sql) {
        if (/^INSERT.* INTO forwarding/.test(sql) && fs.existsSync(${JSON.stringify(fuse)})) process.exit(9)
        return prepare.call(this, sql)
      }`),
  )
  const path = midRun()
  const session = await backend.openSession(path)
  writeFileSync(fuse, '')
  await expect(step(session, 300, 2000)).rejects.toThrow(`try again. The details are in ${backend.log.path}.`)
  expect(readFileSync(backend.log.path, 'utf8')).toContain('The background work stopped (exit code 9)')
  rmSync(fuse)
  expect(await call('market.overview', { session })).toMatchObject({ arrived: 300 })
  await step(session, 300, 2000)
  expectUninterrupted(path)
})

describe('no arrival is doubled', () => {
  const outcomes = async (calls) =>
    (await Promise.allSettled(calls)).map(({ reason }) => reason?.message ?? 'done').sort()
  const ONE_OF_TWO = (arrived) => ['done', expect.stringContaining(`moved on to arrival ${arrived}`)]

  test('by a double click', async () => {
    const { backend, call, step } = startBackend()
    const session = await backend.openSession(midRun())
    expect(await outcomes([step(session, 300), step(session, 300)])).toEqual(ONE_OF_TWO(301))
    expect(await call('market.overview', { session })).toMatchObject({ arrived: 301 })
  })

  test('by two apps that step at the same moment', async () => {
    const path = midRun()
    const apps = [startBackend(), startBackend()]
    const [session] = await Promise.all(apps.map(({ backend }) => backend.openSession(path)))
    for (let from = 300; from < 1500; from += 200) {
      expect(await outcomes(apps.map(({ step }) => step(session, from, 200)))).toEqual(ONE_OF_TWO(from + 200))
    }
    expectUninterrupted(path)
  })

  test('by three processes that resume at once', async () => {
    const path = midRun()
    const resume = () => promisify(execFile)(process.execPath, [OPM, 'resume', path])
    const ends = await outcomes([resume(), resume(), resume()])
    expect(ends).toContain('done')
    for (const end of ends) expect(end).toMatch(/^done$|Nothing was repeated|another program is using it/)
    expectUninterrupted(path)
  })
})

test('damaged files are listed with their reasons beside the good one, and can be deleted', async () => {
  const { backend, call, library } = startBackend()
  const [good, gone] = [midRun(), midRun()]
  await backend.openSession(gone)
  rmSync(gone)
  copyFileSync(good, join(library, 'good.opm'))
  writeFileSync(join(library, 'cut.opm'), readFileSync(good).subarray(0, 20000))
  writeFileSync(join(library, 'text.opm'), 'not a session')
  writeFileSync(join(library, '._good.opm'), "the system's")
  mkdirSync(join(library, 'folder.opm'))
  const sessions = await call('sessions.list')
  expect(Object.fromEntries(sessions.map(({ name, problem }) => [name, problem]))).toEqual({
    Test: null,
    'cut.opm': expect.stringContaining('cut short'),
    'text.opm': expect.stringContaining('not an OPM Desk session'),
    'folder.opm': expect.stringContaining('not a file'),
    'test.opm': expect.stringContaining('moved or deleted'),
  })
  await call('sessions.delete', { session: sessions.find(({ name }) => name === 'cut.opm').id })
  expect(await call('sessions.list')).toHaveLength(4)
})

test('the log keeps one older file, and so stays small', () => {
  const { log } = startBackend().backend
  for (let line = 0; line < 40; line++) log.write('x'.repeat(100_000))
  log.write('the last')
  expect(readFileSync(log.path, 'utf8')).toMatch(/Z the last\n$/)
  expect(statSync(log.path).size + statSync(`${log.path}.1`).size).toBeLessThan(2.5 * 1024 ** 2)
})

test('commits ask macOS to empty the drive’s cache', () => {
  expect(reopen(midRun()).file.database.pragma('fullfsync', { simple: true })).toBe(1)
})

test.each([
  ['inside a command', `SQLite.prototype.pragma = () => { throw new TypeError('a bug') }`],
  ['outside any command', `SQLite.prototype.close = () => setImmediate(() => { throw new TypeError('a bug') })`],
])('a crash %s exits with 3, and keeps its cause', (_, code) => {
  const { status, stderr } = runThrough([], '--import', `file://${workerWith(code, null)}`, OPM, 'show', midRun())
  expect([status, stderr]).toEqual([3, expect.stringMatching(/failed unexpectedly[^]*a bug/)])
})

test.each([
  ["value = '{' WHERE name = 'request'", 'request: it is not JSON'],
  ["value = '-1' WHERE name = 'revision'", 'revision: Too small'],
  ["value = json_set(value, '$.levy', '1') WHERE name = 'request'", 'has the setting "levy", from a newer OPM Desk'],
])('unreadable settings are named: %s', (change, cause) => {
  const { file } = reopen(midRun())
  file.run(`UPDATE properties SET ${change}`)
  expect(() => file.properties()).toThrow(cause)
})
