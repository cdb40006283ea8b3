import { spawnSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { expect, test } from 'vitest'
import { scratchFolder } from '../hosts/support/scratch'
import { CLEAN, workbook } from './support'

function run(files, args: string) {
  const cwd = scratchFolder()
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content)
  const command = [resolve('scripts/opm.js'), 'run', '--seed', '1', '--json', '--brief', ...args.split(' ')]
  const { status, stdout, stderr } = spawnSync(process.execPath, command, { cwd, encoding: 'utf8' })
  return { status, stdout, stderr, gain: status === 0 ? JSON.parse(stdout).totals.optimalGain : stderr }
}

test('every override for text takes effect', () => {
  // The title looks like a header, and the Greek header of the cost would be taken for Russian.
  const rows =
    'role,id,value,capacity,user,cost\nrole|id|Offer|qty|\xf4\xe9\xec\xe7\nbuyer|A|1,250|2|\nseller|M|||1\n||||2'
  const { gain } = run(
    { 'm.txt': Buffer.from(rows, 'latin1') },
    'm.txt --encoding windows-1253 --separator | --numbers point --header-row 2 --fill-down ' +
      '--column value=Offer --column cost=τιμη',
  )
  expect(gain).toBe('2497')
})

test('--sheet picks among rival sheets', async () => {
  const buyers = (value: number) => [
    ['advertiser', 'value', 'capacity'],
    ['A', value, 1],
  ]
  const Sellers = [
    ['mediator', 'cost'],
    ['M', 1],
  ]
  const files = { 'm.xlsx': await workbook({ May: buyers(5), June: buyers(8), Sellers }) }
  expect(run(files, 'm.xlsx --sheet June --sheet Sellers').gain).toBe('7')
})

test('--mapping reads an order list, and warnings go to standard error', () => {
  const mapping = {
    columns: { role: 'Way', amount: 'Limit', size: 'N' },
    roles: { advertiser: ['K'], mediator: ['V'] },
  }
  const files = {
    'orders.csv': 'Way,Limit,N,Day\nK,10,25,Mon\nV,4,11,Mon\nV,1,50,Tue',
    'm.json': `\ufeff${JSON.stringify({ ...mapping, lot: '10', keep: { Day: 'Mon' } })}`,
  }
  const { gain, stderr } = run(files, 'orders.csv --mapping m.json')
  expect(gain).toBe('12')
  expect(stderr).toContain('warning: orders.csv: the mapping left out 1 row')
})

test.each([
  ['bad.csv', /bad\.csv, row 2, column value: found "abc".*\n.*bad\.csv, row 5, column cost: found "-4"/],
  ['gone.csv', /gone\.csv/],
  ['m.csv m.csv', /given twice/],
  ['m.csv --separator colon', /comma, semicolon, tab, pipe/],
  ['m.csv --column budget=Spend', /FIELD=HEADER/],
  ['m.csv --mapping m.csv', /m\.csv is not a valid mapping/],
])('%s exits with 2 and the cause', (args, cause) => {
  const files = { 'm.csv': CLEAN, 'bad.csv': CLEAN.replace('9.50', 'abc').replace('u2,4', 'u2,-4') }
  const { status, stdout, stderr } = run(files, args)
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' })
  expect(stderr).toMatch(cause)
  expect(stderr).not.toMatch(/^\s+at /m)
})
