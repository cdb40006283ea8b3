import { spawnSync } from 'node:child_process'
import { copyFileSync, lstatSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { expect, test } from 'vitest'
import { partPathFor } from '../../src-main/files/part-files'
import { writeWhole } from '../../src-main/files/write-whole'
import { runKills } from './kills.js'
import {
  contentsOf,
  crashedDuring,
  problemsOf,
  reopen,
  savedSession,
  scratchFolder,
  startBackend,
  tiedMarket,
} from './support'

const midRun = () => savedSession(tiedMarket(2000, 1), {}, 1500)
const RUIN = 'UPDATE users SET cost = cost + 1; DELETE FROM trades'

test('a kill while stepping, importing, saving, adding or migrating loses nothing', async () => {
  const tally = await runKills({ folder: scratchFolder(), kills: 9, seed: 1, entities: 2000, insideWrites: true })
  expect(Object.values(tally).map(({ journals, parts }) => journals + parts > 0)).toEqual(Array(9).fill(true))
})

test('opening undoes a commit that was cut off', () => {
  const original = midRun()
  const path = crashedDuring(original, RUIN)
  expect(readFileSync(path).equals(readFileSync(original))).toBe(false)
  reopen(path)
  expect(contentsOf(dirname(path))).toEqual({ 'crashed.opm': contentsOf(dirname(original))['test.opm'] })
})

test("opening removes the journal of a commit that never began, but not a live writer's", () => {
  const path = midRun()
  const before = contentsOf(dirname(path))
  writeFileSync(`${path}-journal`, Buffer.alloc(512))
  const { file } = reopen(path)
  expect(contentsOf(dirname(path))).toEqual(before)
  file.write(() => {
    file.setProperties({ name: 'Being written' })
    reopen(path)
    expect(readdirSync(dirname(path))).toContain('test.opm-journal')
  })
})

test.each([
  ['the old file', () => {}],
  ['no file', rmSync],
])("a crashed session's journal beside %s is not played into the file that replaces it", async (_, prepare) => {
  const path = crashedDuring(midRun(), RUIN)
  prepare(path)
  await writeWhole(path, (to) => copyFileSync(savedSession(tiedMarket(2000, 2), {}, 2000), to))
  const { file } = reopen(path)
  expect(problemsOf(file)).toEqual([])
  expect(file.arrivedCount()).toBe(2000)
})

test("a dead process's part files are cleared away, and nobody else's", async () => {
  const { call, library } = startBackend()
  const live = basename(partPathFor('a.opm'))
  const dead = live.replace(`-${process.pid}-`, `-${spawnSync(process.execPath, ['-v']).pid}-`)
  const kept = [live, dead.replace(/opm-\w{8}/, 'opm-00000000'), '.download.part']
  const leave = () => [...kept, dead, `${dead}-journal`].forEach((name) => writeFileSync(join(library, name), ''))
  leave()
  await call('sessions.list')
  expect(readdirSync(library).sort()).toEqual(kept.toSorted())
  leave()
  await writeWhole(join(library, 'new'), () => {})
  expect(readdirSync(library).sort()).toEqual([...kept, 'new'].sort())
})

test.skipIf(process.platform === 'win32')('saving never replaces a pipe or a device', async () => {
  const pipe = join(scratchFolder(), 'pipe')
  spawnSync('mkfifo', [pipe])
  await expect(writeWhole(pipe, () => {})).rejects.toThrow('not an ordinary file')
  expect(lstatSync(pipe).isFIFO()).toBe(true)
})
