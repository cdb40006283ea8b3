import { spawnSync } from 'node:child_process'
import { resolve } from 'node:path'
import { expect, test } from 'vitest'
import { CLEAR, DOUBTFUL, REFUSED, awkward } from './awkward-files'

function run(files: string, ...flags: string[]) {
  const command = [
    resolve('scripts/opm.js'),
    'run',
    ...files.split(' ').map(awkward),
    '--seed',
    '1',
    '--json',
    '--brief',
  ]
  const { status, stdout, stderr } = spawnSync(process.execPath, [...command, ...flags], { encoding: 'utf8' })
  return { status, stderr, totals: status === 0 ? JSON.parse(stdout).totals : undefined }
}

test.each(CLEAR)('%s gives %s, and raises no doubt', (files, gain) => {
  const { totals, stderr } = run(files, '--orders')
  expect(totals.optimalGain).toBe(gain)
  expect(stderr).not.toContain('Settle it')
})

test.each(DOUBTFUL)('%s goes on with %s, and says: %s', (file, assumed, question, answer, setting, gain) => {
  const { totals, stderr } = run(file, '--orders')
  expect(totals.optimalGain).toBe(assumed)
  const doubts = stderr.split('\n').filter((line) => line.includes('Settle it'))
  expect(doubts).toEqual([expect.stringContaining(question)])
  const told = doubts[0].slice(doubts[0].lastIndexOf(answer)).replace(' before rounding', '')
  expect(told).toContain(`gain of ${Number(gain).toLocaleString('en')}. Settle it with ${setting}`)
})

test.each(REFUSED)('%s is refused at r%s', (file, cause) => {
  const { status, stderr } = run(file, '--orders')
  expect(status).toBe(2)
  expect(stderr).toContain(cause)
})

test('a flag settles what becomes of struck-out rows', () => {
  const { totals, stderr } = run('struck-out.xlsx', '--struck-rows', 'skip')
  expect(totals.optimalGain).toBe('7')
  expect(stderr).toContain('left out 1 row that the sheet shows struck out')
  expect(run('struck-out.xlsx', '--struck-rows', 'read').stderr).not.toContain('struck out')
})

test('the list gives its true gain once its huge order is left out', () => {
  expect(run('lot-inflates.csv', '--orders', '--skip-bad-rows').totals.optimalGain).toBe('50000')
})

test("an opening price that looks like a unit's is pointed out, and a lot's is not", () => {
  const opening = (price: string) =>
    run('opening-price.csv', '--orders', '--mechanism', 'paced', '--opening-price', price)
  expect(opening('11').stderr).toContain(
    'is for a lot of 100, and 11 looks like the price of one unit, so 1,100 was probably meant',
  )
  expect(opening('1100').stderr).not.toContain('probably meant')
  // The default mechanism ignores the price.
  expect(run('opening-price.csv', '--orders', '--opening-price', '11').stderr).not.toContain('probably meant')
})
