import { spawnSync } from 'node:child_process'
import { readFileSync, readdirSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { expect, test } from 'vitest'
import { marketCsv } from '../../src-main/export/market-file'
import { PACED_EXAMPLE, WORKED_EXAMPLE } from '../session/markets'
import { scratchFolder } from './support/scratch'

const WORKED = ['worked.csv', '--alpha', '0', '--r', '0.5', '--observe', '4', '--order', 'file', '--ties', 'id']

function workspace() {
  const folder = scratchFolder()
  writeFileSync(join(folder, 'worked.csv'), [...marketCsv(WORKED_EXAMPLE)].join(''))
  const opm = (...args) =>
    spawnSync(process.execPath, [resolve('scripts/opm.js'), ...args], { cwd: folder, encoding: 'utf8' })
  return { folder, opm, json: (...args) => JSON.parse(opm(...args, '--json').stdout) }
}

test('run prints the JSON result, and show prints the same from the saved session', () => {
  const { folder, json } = workspace()
  const result = json('run', ...WORKED, '--seed', '3')
  expect(result).toMatchObject({
    settings: { mechanism: 'opm', alpha: '0', r: '0.5', seed: 3, order: 'file', ties: 'id' },
    entities: 10,
    observed: 4,
    prices: [{ after: 4, charge: '7', payout: '5' }],
    totals: {
      trades: 4,
      charged: '28',
      paid: '20',
      forwarded: '20',
      surplus: '8',
      gain: '31',
      optimalTrades: 7,
      optimalGain: '47',
    },
  })
  expect(result.trades[3]).toEqual({
    arrival: 10,
    advertiser: 'A6',
    mediator: 'M4',
    user: 'u1',
    charge: '7',
    payout: '5',
  })
  expect(result.forwarding[1]).toEqual({ arrival: 8, mediator: 'M3', assigned: 2, perUser: '4' })

  expect(json('run', ...WORKED, '--seed', '3', '--save', 'w.opm')).toEqual(result)
  expect(json('show', 'w.opm')).toEqual(result)
  expect(json('show', 'w.opm', '--brief')).toEqual({ ...result, trades: undefined, forwarding: undefined })
  expect(readdirSync(folder).sort()).toEqual(['w.opm', 'worked.csv'])
})

test('where prices move, run prints what was traded at beside the last price', () => {
  const { folder, opm } = workspace()
  writeFileSync(join(folder, 'paced.csv'), [...marketCsv(PACED_EXAMPLE)].join(''))
  expect(opm('run', 'paced.csv', '--mechanism', 'paced', '--order', 'file', '--ties', 'id').stdout).toContain(
    'charge 4.00, payout 4.00 in the last of 7 postings\nMean trade    charge 5.00, payout 4.80\n',
  )
  expect(opm('run', ...WORKED).stdout).toContain('charge 7.00, payout 5.00\nTrades')
})

test('a fresh seed is printed, and repeats the run', () => {
  const { opm } = workspace()
  opm('generate', '--entities', '300', '--seed', '1', '--out', 'market.csv')
  const { stdout } = opm('run', 'market.csv')
  expect(stdout).toMatch(/r = 0\.105 \(practical preset\)/)
  expect(opm('run', 'market.csv', '--seed', /seed (\d+)/.exec(stdout)[1]).stdout).toBe(stdout)
})

test('--save replaces a file only with --force', () => {
  const { folder, opm, json } = workspace()
  writeFileSync(join(folder, 'w.opm'), 'precious')
  expect(opm('run', ...WORKED, '--save', 'w.opm')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--force'),
  })
  expect(readFileSync(join(folder, 'w.opm'), 'utf8')).toBe('precious')
  expect(json('run', ...WORKED, '--save', 'w.opm', '--force', '--stop-after', '6')).toMatchObject({
    arrived: 6,
    finished: false,
    totals: { trades: 1 },
  })
})

test('when nothing trades it says why, and still succeeds', () => {
  const { opm } = workspace()
  const settings = ['worked.csv', '--alpha', '0.015625', '--r', '0.5']
  expect(opm('run', ...settings)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('Choose α below (r/2)³ = 0.015625'),
  })
  expect(opm('run', ...settings, '--json')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('Nothing traded'),
  })
  expect(opm('run', 'worked.csv', '--preset', 'paper').stderr).toContain('Only a simulation may do that')
})

test('--window observes those who arrive before r·T', () => {
  const { folder, json } = workspace()
  const rows = ['advertiser,B,9,1,,,30', 'mediator,N,,,u,1,31', 'advertiser,A,7,1,,,0', 'mediator,M,,,u,5,29.999999']
  writeFileSync(join(folder, 'timed.csv'), ['role,id,value,capacity,user,cost,time', ...rows].join('\n'))
  expect(json('run', 'timed.csv', '--window', '60', '--r', '0.5')).toMatchObject({
    observed: 2,
    trades: [{ arrival: 4, advertiser: 'B', charge: '7' }],
  })
})

test.each([
  ['run worked.csv --r 0.6', 'r must be a decimal above 0 and at most 0.5, not "0.6"'],
  ['run worked.csv --alpha lots', 'α must be a decimal from 0 to 1'],
  ['run worked.csv --seed 1.5', 'Expected a whole number'],
  ['run worked.csv --observe 11', 'only 10 participants'],
  ['run worked.csv --window 10', 'A time window needs r'],
  ['run worked.csv --window 10 --r 0.1 --order random', 'cannot be used with'],
  ['run worked.csv --preset paper --alpha 0', 'gives r = 0'],
  ['run missing.csv', 'missing.csv'],
  ['run worked.csv --save nowhere/w.opm', 'does not exist'],
  ['show worked.csv', 'not an OPM Desk session'],
])('opm %s exits with 2 and names the cause', (command, cause) => {
  const { status, stdout, stderr } = workspace().opm(...command.split(' '))
  expect({ status, stdout, stderr }).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(cause) })
  expect(stderr).not.toMatch(/^\s+at /m)
})

test('add brings late participants after the others, or says why it cannot', () => {
  const { folder, opm, json } = workspace()
  writeFileSync(join(folder, 'late.csv'), 'Who;Offer;capacity\nLate;50,5;1\n')
  const late = ['late.csv', '--column', 'advertiser=Who', '--column', 'value=Offer']
  opm('run', 'worked.csv', '--mechanism', 'rolling', '--seed', '1', '--save', 'rolling.opm', '--stop-after', '4')
  const added = opm('add', 'rolling.opm', ...late)
  expect(added).toMatchObject({ status: 0, stdout: 'Added 1 participant. 7 are now still to come.\n' })
  expect(json('resume', 'rolling.opm')).toMatchObject({ entities: 11, finished: true, totals: { optimalGain: '91.5' } })
  expect(opm('verify', 'rolling.opm').status).toBe(0)

  opm('run', ...WORKED, '--save', 'counted.opm', '--stop-after', '4')
  const refused = opm('add', 'counted.opm', ...late)
  expect(refused).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining('Nobody can be added.') })
})

test("an export of a time window ends each arrival's row with its time", () => {
  const { folder, opm } = workspace()
  writeFileSync(join(folder, 'timed.csv'), 'role,id,value,cost,time\nadvertiser,A,9,,09:30\nmediator,M,,2,09:41:05\n')
  opm('run', 'timed.csv', '--mechanism', 'rolling', '--window', '30m', '--save', 'timed.opm')
  opm('export', 'timed.opm', '--format', 'csv', '--out', 'tables')
  const read = (table: string) => readFileSync(join(folder, 'tables', `${table}.csv`), 'utf8')
  expect(read('arrivals')).toMatch(/Forwarded so far,Time\r\n1,A,.*,09:30:00\r\n2,M,.*,09:41:05\r\n$/)
  expect(read('summary')).toContain('In seconds: 30m.')
})
