import { existsSync, readFileSync, readdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { unzipSync } from 'fflate'
import { expect, test } from 'vitest'
import { EXPORT_FORMATS } from '#shared/api/export'
import { ignoreProgress } from '#shared/progress'
import { exportStatements } from '../../src-main/operations/export'
import { scratchFolder } from '../hosts/support/scratch'
import { readCsv, textOf } from './support/readers'
import { IN_FILE_ORDER, SMALL_MARKET, issuedBy, marketNamed, saveSession } from './support/sessions'

const small = () => saveSession(SMALL_MARKET, IN_FILE_ORDER)

async function statements(from, format, { to = join(scratchFolder(), 'out'), onProgress = ignoreProgress } = {}) {
  await exportStatements({ from, to, format, into: 'folder' }, onProgress)
  return Object.fromEntries(readdirSync(to).map((name) => [name, readFileSync(join(to, name))]))
}

const OWN_AMOUNTS = {
  'advertiser ChargeSetter (1)': [],
  'mediator PayoutSetter (2)': [],
  'mediator Broker (3)': ['4.44', '13.32'],
  'advertiser Alpha (4)': ['9.91'],
  'advertiser Beta (5)': ['8.78'],
  'advertiser Gamma (6)': ['6.52'],
}

test.each(EXPORT_FORMATS)("each %s statement has its own amounts and nobody else's", async (format) => {
  const files = await statements(small(), format)
  const amounts = Object.values(OWN_AMOUNTS).flat()
  const found = Object.entries(files).map(([name, bytes]) => {
    const text = format === 'csv' ? String(bytes) : textOf(format, bytes).replace(/T[\d:.]+Z/, '')
    return [name.replace(`.${format}`, ''), amounts.filter((amount) => text.includes(amount))]
  })
  expect(Object.fromEntries(found)).toEqual(OWN_AMOUNTS)
})

test("a mediator's CSV statement is one table with what to pay each user", async () => {
  const rows = readCsv((await statements(await issuedBy('Exchange', small()), 'csv'))['mediator Broker (3).csv'])
  const section = (name) => rows.filter(({ Section }) => Section === name).map(({ Item, Value }) => `${Item} ${Value}`)
  expect(section('Statement').slice(0, 2)).toEqual(['From Exchange', 'To Broker'])
  expect(section('Amount').slice(0, 3)).toEqual(['You are owed 15', 'You owe your users 13.32', 'You keep 1.68'])
  expect(section('What to pay each user')).toEqual(['ann 4.44', 'bob 4.44', 'cat 4.44'])
})

test('file names are safe and distinct on every system', async () => {
  const ids = ['a/b', 'a\\b', 'a b', 'CON', 'nul.txt', 'Acme', 'ACME', 'Acme (3)', '..', 'é', 'e\u0301', 'x.', '?']
  ids.push('😀'.repeat(99), `${'😀'.repeat(99)}x`)
  const files = await statements(saveSession(marketNamed(ids), IN_FILE_ORDER), 'json')
  const names = Object.keys(files)
  expect(new Set(names.map((name) => name.normalize().toLowerCase())).size).toBe(2 + 2 * ids.length)
  expect(names.filter((name) => !/^(advertiser|mediator) [^<>:"/\\|?*]+\.json$/.test(name))).toEqual([])
  expect(Math.max(...names.map((name) => Buffer.byteLength(name)))).toBeLessThan(250)
  expect(JSON.parse(files['advertiser ACME (15).json']).participant.id).toBe('ACME')
})

test('an archive holds the same files', async () => {
  const to = join(scratchFolder(), 'all.zip')
  const { count } = await exportStatements({ from: small(), to, format: 'html', into: 'archive' }, ignoreProgress)
  const files = unzipSync(readFileSync(to))
  expect(count).toBe(6)
  expect(Object.keys(files)).toEqual(Object.keys(OWN_AMOUNTS).map((name) => `${name}.html`))
  expect(textOf('html', Buffer.from(files['advertiser Beta (5).html']))).toContain('Youowe14.00')
})

test('counts the statements as it goes, and a cancellation leaves the folder as it was', async () => {
  const counted = []
  const onProgress = ({ label, done, total }) => {
    if (label === 'Writing statements' && counted.push(`${done}/${total}`) === 3) throw new Error('Cancelled')
  }
  const to = scratchFolder()
  writeFileSync(join(to, 'advertiser ChargeSetter (1).json'), 'earlier')
  await expect(statements(small(), 'json', { to, onProgress })).rejects.toThrow('Cancelled')
  expect(counted).toEqual(['0/6', '1/6', '2/6'])
  expect(readdirSync(to).map((name) => readFileSync(join(to, name), 'utf8'))).toEqual(['earlier'])
})

test('refuses a session without participants', async () => {
  const to = join(scratchFolder(), 'out')
  await expect(statements(saveSession([], { live: true }, { arrivals: undefined }), 'pdf', { to })).rejects.toThrow(
    'no participants',
  )
  expect(existsSync(to)).toBe(false)
})
