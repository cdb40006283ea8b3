// Windows' refusals, which cannot be had for real on other systems.
import { readFileSync, readdirSync, realpathSync, writeFileSync } from 'node:fs'
import { rename } from 'node:fs/promises'
import { join } from 'node:path'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { writeExportFolder } from '../../src-main/files/destination'
import { writeWhole } from '../../src-main/files/write-whole'
import { scratchFolder } from '../hosts/support/scratch'

vi.mock('node:fs/promises', async (original) => {
  const real = await original()
  return { ...real, rename: vi.fn(real.rename) }
})
vi.mock('node:timers/promises', () => ({ setTimeout: async () => {} }))

const realRename = rename.getMockImplementation()
const refusal = (code) => Object.assign(new Error(code), { code })
const contentsOf = (folder) =>
  Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]))
const writeNew = (path) => writeWhole(path, (part) => writeFileSync(part, 'new'))
let folder, path

beforeEach(() => {
  folder = realpathSync(scratchFolder())
  writeFileSync((path = join(folder, 'trades.csv')), 'old')
  vi.spyOn(process, 'platform', 'get').mockReturnValue('win32')
})
afterEach(() => {
  vi.restoreAllMocks()
  rename.mockImplementation(realRename)
})

const holdOpen = () =>
  rename.mockImplementation((...ends) => (ends.includes(path) ? Promise.reject(refusal('EPERM')) : realRename(...ends)))

test('a file that a virus scanner holds for a moment is replaced', async () => {
  for (const code of ['EPERM', 'EACCES', 'EBUSY']) rename.mockRejectedValueOnce(refusal(code))
  await writeNew(path)
  expect(contentsOf(folder)).toEqual({ 'trades.csv': 'new' })
})

test('a file that stays open is named as such, and the finished work is kept beside it', async () => {
  holdOpen()
  await expect(writeNew(path)).rejects.toThrow(
    /trades\.csv: another program, such as Excel.*kept as .*trades \(2\)\.csv/,
  )
  expect(contentsOf(folder)).toEqual({ 'trades.csv': 'old', 'trades (2).csv': 'new' })
})

test('a folder of tables with one that stays open names it, and is left as it was', async () => {
  holdOpen()
  const names = ['summary.csv', 'trades.csv']
  const write = async (part) => names.filter((name) => !writeFileSync(join(part, name), 'new'))
  await expect(writeExportFolder(folder, write)).rejects.toThrow(/trades\.csv: another program, such as Excel/)
  expect(contentsOf(folder)).toEqual({ 'trades.csv': 'old' })
})

test('a file on a virtual drive, where the system cannot follow links, is replaced', async () => {
  const native = vi.spyOn(realpathSync, 'native').mockImplementation(() => {
    throw refusal('EISDIR')
  })
  await writeNew(path)
  expect(native).toHaveBeenCalled()
  expect(contentsOf(folder)).toEqual({ 'trades.csv': 'new' })
})
