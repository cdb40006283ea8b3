import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync, readdirSync, watch } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { expect, test } from 'vitest'
import { EXPORT_TABLES } from '#shared/api/export'
import { scratchFolder } from '../hosts/support/scratch'
import { NO_FONT, textOf } from './support/readers'
import { IN_FILE_ORDER, SMALL_MARKET, generated, marketNamed, saveSession } from './support/sessions'

const CLI = fileURLToPath(new URL('../../out/main/cli.js', import.meta.url))
const opm = (cwd, ...args) => spawnSync(process.execPath, [CLI, ...args], { cwd, encoding: 'utf8' })
const small = () => saveSession(SMALL_MARKET, IN_FILE_ORDER)

test('writes CSV as a folder with one file a table', () => {
  const folder = scratchFolder()
  expect(opm(folder, 'export', small(), '--format', 'csv', '--out', 'tables')).toMatchObject({ status: 0, stderr: '' })
  const tables = Object.keys(EXPORT_TABLES).map((table) => `${table}.csv`)
  expect(readdirSync(join(folder, 'tables')).sort()).toEqual(tables.sort())
})

test('the JSON report has every field of the JSON result', () => {
  const [folder, session] = [scratchFolder(), small()]
  opm(folder, 'export', session, '--out', 'report.json')
  const result = JSON.parse(opm(folder, 'show', session, '--json').stdout)
  const report = JSON.parse(readFileSync(join(folder, 'report.json'), 'utf8'))
  expect(result.trades).toHaveLength(3)
  for (const field in result) expect(report[field], field).toEqual(result[field])
})

test("writes one user's statement as a PDF, and warns on standard error", () => {
  const folder = scratchFolder()
  const session = saveSession(marketNamed(['Łódź']), IN_FILE_ORDER, { name: NO_FONT })
  const run = opm(folder, 'export', session, '--mediator', 'Łódź', '--user', 'Łódź', '--out', 'user.pdf')
  expect(run).toMatchObject({
    status: 0,
    stdout: '',
    stderr: expect.stringMatching(/^warning: No font .* can print .*\n$/),
  })
  expect(textOf('pdf', readFileSync(join(folder, 'user.pdf')))).toContain('STATEMENTFORAUSERŁódź')
})

test('writes every statement into a folder', () => {
  const folder = scratchFolder()
  const run = opm(folder, 'export', small(), '--statements', '--format', 'pdf', '--out', 'sent')
  expect(run).toMatchObject({ status: 0, stderr: '' })
  expect(readdirSync(join(folder, 'sent'))).toHaveLength(6)
  expect(textOf('pdf', readFileSync(join(folder, 'sent', 'advertiser Beta (5).pdf')))).toContain('Youowe14.00')
  expect(opm(folder, 'export', small(), '--statements', '--mediator', 'Broker', '--out', 'x.pdf').status).toBe(2)
})

test.each([
  ['--out report', 'Add --format'],
  ['--out r.pdf --table trades', '--table needs --format csv'],
  ['--out r.pdf --advertiser Broker', 'no advertiser named "Broker"'],
  ['--out r.pdf --mediator Broker --user zed', '"Broker" has no user named "zed"'],
  ['--out r.pdf --user ann', "--user needs that user's --mediator"],
  ['--out missing/r.pdf', 'missing/r.pdf: the file or its folder does not exist'],
  ['--format json --out .', '. is a folder'],
])('refuses %s', (args, message) => {
  const folder = scratchFolder()
  const { status, stderr } = opm(folder, 'export', small(), ...args.split(' '))
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)])
  expect(readdirSync(folder)).toEqual([])
})

test.skipIf(process.platform === 'win32')('a write that fails midway names the report and leaves nothing', () => {
  const folder = scratchFolder()
  // The limit, in blocks of 512 bytes, lets the copy of the session through but not the larger report.
  const session = saveSession(generated(600))
  const blocks = Math.ceil(readFileSync(session).length / 512) + 8
  const command = [process.execPath, CLI, 'export', session, '--out', 'r.json']
  const { status, stderr } = spawnSync('sh', ['-c', `ulimit -f ${blocks}; exec "$@"`, 'sh', ...command], {
    cwd: folder,
    encoding: 'utf8',
  })
  expect([status, stderr]).toEqual([2, expect.stringContaining('r.json: the disk is full')])
  expect(readdirSync(folder)).toEqual([])
})

test.skipIf(process.platform === 'win32')('Ctrl+C leaves nothing behind', async () => {
  const [folder, session] = [scratchFolder(), saveSession(generated(5000))]
  const watcher = watch(folder)
  const child = spawn(process.execPath, [CLI, 'export', session, '--out', 'r.xlsx'], { cwd: folder })
  await once(watcher, 'change')
  watcher.close()
  child.kill('SIGINT')
  expect(await once(child, 'exit')).toEqual([130, null])
  expect(readdirSync(folder)).toEqual([])
})
