import { randomUUID } from 'node:crypto'
import { existsSync, linkSync, mkdirSync, readFileSync, readdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { Backend } from '../../src-main/backend/backend'
import { exportSession } from '../../src-main/operations/export'
import { SessionRunner } from '../../src-main/session/run/runner'
import { SessionFile } from '../../src-main/session/store/session-file'
import { EXPORT_FORMATS, EXPORT_TABLES } from '#shared/api/export'
import { OpmError } from '#shared/errors'
import { request, valueOf } from '../hosts/support/replies'
import { scratchFolder } from '../hosts/support/scratch'
import { readCsv } from './support/readers'
import { IN_FILE_ORDER, SMALL_MARKET, saveSession } from './support/sessions'

const small = (session) => saveSession(SMALL_MARKET, IN_FILE_ORDER, session)

function cancelAt(step) {
  return ({ label }) => {
    if (label === step) throw new OpmError('cancelled', 'Cancelled.')
  }
}

const exportFile = (from, to, format, onProgress) => exportSession({ from, to, format }, onProgress)
const exportFolder = (from, to, onProgress = () => {}) => exportFile(from, to, 'folder', onProgress)

function folderWith(files) {
  const folder = scratchFolder()
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text)
  return folder
}
const contentsOf = (folder) =>
  Object.fromEntries(
    readdirSync(folder, { withFileTypes: true }).map((entry) => [
      entry.name,
      entry.isFile() ? readFileSync(join(folder, entry.name), 'utf8') : 'a folder',
    ]),
  )

test.each(EXPORT_FORMATS)('a cancelled %s export leaves the old file and nothing else', async (format) => {
  const folder = folderWith({ report: 'old' })
  for (const step of format === 'pdf' ? ['Writing trades'] : ['Writing trades', 'Finishing']) {
    await expect(exportFile(small(), join(folder, 'report'), format, cancelAt(step))).rejects.toThrow('Cancelled.')
    expect(contentsOf(folder)).toEqual({ report: 'old' })
  }
})

test('a cancelled CSV export leaves a folder as it was, and makes none', async () => {
  const folder = folderWith({ 'summary.csv': 'old' })
  for (const path of [folder, join(folder, 'new/tables')]) {
    await expect(exportFolder(small(), path, cancelAt('Writing trades'))).rejects.toThrow('Cancelled.')
    expect(contentsOf(folder)).toEqual({ 'summary.csv': 'old' })
  }
})

test('when one CSV file cannot be replaced, those before it are put back', async () => {
  const folder = folderWith({ 'summary.csv': 'old' })
  mkdirSync(join(folder, 'trades.csv'))
  await expect(exportFolder(small(), folder)).rejects.toThrow('trades.csv is a folder')
  expect(contentsOf(folder)).toEqual({ 'summary.csv': 'old', 'trades.csv': 'a folder' })
})

test('a CSV export replaces its own files and no others', async () => {
  const folder = folderWith({ 'trades.csv': 'old', 'notes.txt': 'mine' })
  await exportFolder(small(), folder)
  const names = Object.keys(EXPORT_TABLES).map((table) => `${table}.csv`)
  expect(readdirSync(folder).sort()).toEqual([...names, 'notes.txt'].sort())
  expect(readCsv(readFileSync(join(folder, 'trades.csv')))).toHaveLength(3)
})

test('a report never replaces the session, under any name', async () => {
  const from = small()
  const before = readFileSync(from)
  const otherName = join(dirname(from), 'trades.csv')
  linkSync(from, otherName)
  await expect(exportFile(from, from, 'json', () => {})).rejects.toThrow('is a session')
  await expect(exportFile(from, otherName, 'json', () => {})).rejects.toThrow('is a session')
  await expect(exportFolder(from, dirname(from))).rejects.toThrow('is a session')
  await expect(exportFolder(from, from)).rejects.toThrow('it needs a folder')
  expect(readFileSync(from).equals(before)).toBe(true)
})

test('the market can run on during an export, which keeps to one moment', async () => {
  const from = small({ arrivals: 4 })
  const file = SessionFile.open(from)
  onTestFinished(() => file.close())
  const path = join(scratchFolder(), 'report.json')
  await exportFile(from, path, 'json', ({ label }) => {
    if (label === 'Writing trades') new SessionRunner(file).advanceAtOnce({ until: 'end' })
  })
  expect(file.arrivedCount()).toBe(6)
  const { arrived, totals, charges } = JSON.parse(readFileSync(path, 'utf8'))
  expect([arrived, totals.charged, charges.map(({ charged }) => charged)]).toEqual([4, '7', ['0', '7', '0', '0']])
})

async function backendWithSession() {
  const backend = new Backend({
    home: scratchFolder(),
    workerFile: join(import.meta.dirname, '../../out/main/worker.js'),
  })
  onTestFinished(() => backend.close())
  const session = await backend.openSession(small())
  const path = join(scratchFolder(), 'trades.csv')
  const temporary = scratchFolder()
  for (const name of ['TMPDIR', 'TEMP']) vi.stubEnv(name, temporary)
  onTestFinished(() => vi.unstubAllEnvs())
  const grant = (access) => backend.files.grant({ path, access }).token
  return { backend, path, temporary, grant, params: { session, format: 'csv', table: 'trades' } }
}

test('the API writes only where the operator chose, and keeps no copy of the session', async () => {
  const { backend, path, temporary, grant, params } = await backendWithSession()
  const call = (more) => valueOf(backend.handle(request('export.report', { ...params, ...more })))
  await expect(call({ destination: grant('read') })).rejects.toThrow('was not chosen')
  await expect(call({ destination: grant('write'), format: 'pdf' })).rejects.toThrow('Only CSV')
  await expect(call({ destination: grant('write'), participant: { entity: 99 } })).rejects.toThrow(
    'not in this session',
  )
  expect(existsSync(path)).toBe(false)
  expect(await call({ destination: grant('write') })).toEqual({ warnings: [], arrived: 6 })
  expect(readCsv(readFileSync(path)).map(({ User }) => User)).toEqual(['ann', 'bob', 'cat'])
  expect(readdirSync(temporary)).toEqual([])
})

test('an export cancelled through the API leaves nothing behind', async () => {
  const { backend, path, temporary, grant, params } = await backendWithSession()
  const job = randomUUID()
  const reply = backend.handle(
    JSON.stringify({ method: 'export.report', params: { ...params, destination: grant('write') }, job }),
  )
  await backend.handle(request('jobs.cancel', { job }))
  await expect(valueOf(reply)).rejects.toThrow('cancelled')
  expect([...readdirSync(dirname(path)), ...readdirSync(temporary)]).toEqual([])
})
