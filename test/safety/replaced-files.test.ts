// Sessions live in synced folders and are restored from backups, so a file can change under any call.
import {
  copyFileSync,
  linkSync,
  readFileSync,
  readdirSync,
  renameSync,
  rmSync,
  utimesSync,
  writeFileSync,
} from 'node:fs'
import { dirname, join } from 'node:path'
import { describe, expect, onTestFinished, test } from 'vitest'
import { OpenSession } from '../../src-main/operations/open-session'
import { runMarket } from '../../src-main/operations/run'
import { resume } from '../../src-main/operations/sessions'
import { copySession } from '../../src-main/session/store/copy'
import { ignoreProgress } from '#shared/progress'
import { problemsOf, reopen, requestOf, resultOf, savedSession, scratchFolder, tiedMarket, whole } from './support'

const MARKET = tiedMarket(1500, 1)
const OTHER = tiedMarket(1500, 2)
const TO_THE_END = { until: 'end' }
const count = (count) => ({ until: 'count', count })
const sameBytes = (path, bytes) => readFileSync(path).equals(bytes)

function copyOf(path) {
  const copy = join(scratchFolder(), 'copy.opm')
  copyFileSync(path, copy)
  return copy
}

// Windows lets nobody move or replace an open file.
describe.skipIf(process.platform === 'win32').each([
  ['copied over', copyFileSync],
  ['renamed over', renameSync],
])('when another file is %s the session', (_, replace) => {
  test('during a reading call, the answer and the next arrivals are those of the new file', async () => {
    const [path, next] = [savedSession(OTHER, {}, 1200), savedSession(MARKET, {}, 1200)]
    const [session, twin] = [new OpenSession(path), new OpenSession(copyOf(next))]
    onTestFinished(() => [session, twin].forEach((open) => open.close()))
    const call = (of, method, params) => of.handle(method, params, ignoreProgress)
    await call(session, 'market.advance', { from: 1200, goal: count(1) })
    await call(session, 'series.moneyFlow', { at: 1100 })

    const reading = call(session, 'series.moneyFlow', { at: 1100 })
    replace(next, path)
    expect(await reading).toEqual(await call(twin, 'series.moneyFlow', { at: 1100 }))
    await call(session, 'market.advance', { from: 1200, goal: TO_THE_END })
    const { file } = reopen(path)
    expect([resultOf(file), problemsOf(file)]).toEqual([whole(runMarket(MARKET, requestOf())), []])
  })

  test('between two writes, the second is refused and the file is left alone', async () => {
    const { path, runner } = reopen(savedSession(OTHER, {}, 299))
    await runner.advance(299, count(1))
    replace(savedSession(MARKET, {}, 300), path)
    const bytes = readFileSync(path)
    await expect(runner.advance(300, TO_THE_END)).rejects.toThrow('replaced by another program')
    expect(sameBytes(path, bytes)).toBe(true)
  })

  test('and it is a copy that went another way, the engine starts afresh from it', async () => {
    const path = savedSession(MARKET, { mechanism: 'paced' }, 0)
    const [ours, theirs] = [reopen(path), reopen(copyOf(path))]
    await ours.runner.advance(0, { until: 'chosen', entity: 1 })
    await theirs.runner.advance(0, { until: 'chosen', entity: 2 })
    replace(theirs.path, path)
    await ours.runner.advance(1, TO_THE_END)
    const { file } = reopen(path)
    expect([
      file.value('SELECT entity FROM arrivals WHERE arrival = 1'),
      file.arrivedCount(),
      problemsOf(file),
    ]).toEqual([2, 1500, []])
  })

  test('in the middle of a run, the run fails, prints nothing and leaves the new file whole', async () => {
    const [path, next] = [savedSession(OTHER, {}, 0), savedSession(MARKET, {}, 200)]
    const bytes = readFileSync(next)
    const steps = [() => replace(next, path)]
    const printed = []
    const run = resume({ path, use: async (result) => void printed.push(result) }, (advance) =>
      advance(({ label }) => label === 'Running arrivals' && steps.pop()?.()),
    )
    await expect(run).rejects.toThrow('replaced by another program')
    expect([printed, sameBytes(path, bytes), readdirSync(dirname(path))]).toEqual([[], true, ['test.opm']])
  })
})

// A commit waits for the disk before and after it writes its pages, which is long enough for a copy to land.
describe.skipIf(process.platform === 'win32')('when another session is copied over the file within a commit', () => {
  function copyAtCommit({ database }, from, moment) {
    const exec = database.exec.bind(database)
    database.exec = (sql) => {
      if (sql !== 'COMMIT') return exec(sql)
      if (moment === 'before') copyFileSync(from, database.name)
      exec(sql)
      if (moment === 'after') copyFileSync(from, database.name)
    }
  }

  test('after the pages were written, the old engine does not run on in the new file', async () => {
    const [{ file, path, runner }, next] = [reopen(savedSession(OTHER, {}, 299)), savedSession(MARKET, {}, 300)]
    copyAtCommit(file, next, 'after')
    await runner.advance(299, count(1))
    await expect(runner.advance(300, TO_THE_END)).rejects.toThrow('replaced by another program')
    expect(sameBytes(path, readFileSync(next))).toBe(true)
  })

  test('before the pages are written, the step says that the copy must be made again', async () => {
    const [{ file, runner }, next] = [reopen(savedSession(OTHER, {}, 299)), savedSession(MARKET, {}, 1500)]
    copyAtCommit(file, next, 'before')
    await expect(runner.advance(299, count(1))).rejects.toThrow('may hold parts of both. Copy it there again.')
    expect(file.wasChangedOutside).toBe(true)
  })
})

test.skipIf(process.platform === 'win32')('a run whose file is deleted says so', async () => {
  const { path, runner } = reopen(savedSession(MARKET, {}, 0))
  const remove = ({ label }) => label === 'Running arrivals' && rmSync(path, { force: true })
  await expect(runner.advance(0, TO_THE_END, remove)).rejects.toThrow('moved or deleted')
  expect(readdirSync(dirname(path))).toEqual([])
})

test('a run whose file only gets another date stops, and can be run again', async () => {
  const { path, runner } = reopen(savedSession(MARKET, {}, 0))
  const touch = ({ label }) => label === 'Running arrivals' && utimesSync(path, 1, 1)
  await expect(runner.advance(0, TO_THE_END, touch)).rejects.toThrow('changed or replaced by another program')
  await runner.advance(0, TO_THE_END)
  expect(resultOf(reopen(path).file)).toEqual(whole(runMarket(MARKET, requestOf())))
})

describe.each([
  ['a new session', () => savedSession(MARKET, {}, 200)],
  ['a session that is being migrated', () => copyOf(join(import.meta.dirname, 'format-2/paced-mid-run.opm'))],
])('after a crash in the commit of %s', (kind, make) => {
  const isNew = kind === 'a new session'

  /** A second link keeps the journal as it was just before the commit removed it. */
  function crash(path) {
    const before = readFileSync(path)
    const { file, runner } = reopen(path)
    const kept = join(scratchFolder(), 'journal')
    runner.commit(() => {
      runner.letIn(40)
      linkSync(`${path}-journal`, kept)
    })
    file.close()
    copyFileSync(kept, `${path}-journal`)
    return { before, after: readFileSync(path) }
  }

  test.each([0, 1, 5, 20, Infinity])('its own journal undoes it, with %d pages written', (pages) => {
    const path = make()
    const { before, after } = crash(path)
    writeFileSync(path, Buffer.concat([after.subarray(0, pages * 4096), before.subarray(pages * 4096)]))
    reopen(path)
    expect(sameBytes(path, before)).toBe(true)
    expect(readdirSync(dirname(path)).filter((name) => name.includes('journal'))).toEqual([])
  })

  const advanced = async (path, steps) => {
    const { file, runner } = reopen(path)
    for (const step of steps) await runner.advance(file.arrivedCount(), count(step))
    return path
  }
  const savedCopy = async (path) => {
    const copy = join(scratchFolder(), 'saved.opm')
    await copySession(path, copy, ignoreProgress)
    return copy
  }
  const BACKUPS = {
    'an earlier state': async (path) => [copyOf(path), await advanced(path, [10])][0],
    'an earlier “Save a copy”': async (path) => [await savedCopy(path), await advanced(path, [10])][0],
    'a copy that ran further': (path) => advanced(copyOf(path), [10, 10, 40]),
    'a smaller session': () => savedSession(OTHER.slice(0, 20), {}, 10),
    // Only the mark of format 4 tells these two apart from the crashed file.
    ...(isNew && {
      'a copy that made one other commit': (path) => advanced(copyOf(path), [300]),
      'another session with as many commits': () => savedSession(OTHER, {}, 1000),
    }),
  }

  test.each(Object.keys(BACKUPS))('%s that is copied over the file stays whole', async (name) => {
    const path = make()
    const backup = await BACKUPS[name](path)
    crash(path)
    copyFileSync(backup, path)
    expect(problemsOf(reopen(path).file)).toEqual([])
    expect(sameBytes(path, readFileSync(backup))).toBe(true)
    expect(readdirSync(dirname(path)).filter((file) => file.includes('journal'))).toEqual([
      expect.stringMatching(/\.opm-journal\.bak$/),
    ])
  })
})

test('a session that was opened read-only is written to once it can be', async () => {
  const { file, runner } = reopen(savedSession(MARKET, {}, 200))
  // This binds only the connection, as a disk does that was read-only when the connection was made.
  file.database.pragma('query_only = ON')
  await runner.advance(200, count(1))
  expect([file.arrivedCount(), problemsOf(file)]).toEqual([201, []])
})
