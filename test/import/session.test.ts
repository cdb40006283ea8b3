// What an import tells the run, the session and its exports.
import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { describe, expect, test } from 'vitest'
import { readMarket, runMarket, startMarket } from '../../src-main/hosts/library'
import { importMarket } from '../../src-main/import/import-market'
import { runAgain } from '../../src-main/operations/run-again'
import { duplicate } from '../../src-main/operations/sessions'
import { readStatement } from '../../src-main/session/queries/statement'
import { settingsRequestSchema } from '#shared/settings'
import { describeRounding } from '#shared/words/lots'
import { IN_FILE_ORDER, exported, saveSession } from '../export/support/sessions'
import { scratchFolder } from '../hosts/support/scratch'
import { reopen } from '../session/support'
import { orders, requestFor } from './support'

const caseOf = (name: string) => join(import.meta.dirname, 'cases', name)
const TIMED = caseOf('timed.mapping.json')
const opm = (...args: string[]) =>
  spawnSync(process.execPath, [resolve('scripts/opm.js'), ...args], { encoding: 'utf8' })

async function sessionOf(content: string, options, settings = {}, session = {}) {
  const { market, provenance } = await importMarket(requestFor(content, options))
  return saveSession(market, settings, { provenance, ...session })
}
const textOf = async (...args) => (await exported(...args)).bytes.toString()

describe('a session of lots', () => {
  const content =
    'side,price,qty,who\nbuy,115,100,A\nsell,114.125,100,B\nsell,,1,X\nsell,114,25000,Bo\nbuy,120,24950,Ann'
  const options = { ...orders({ lot: 100, pricePer: 'unit', unit: 'shares' }, { id: 'who' }), skipBadRows: true }
  const saved = () => sessionOf(content, options, IN_FILE_ORDER)

  test('tells a seller its quantity and its true money', async () => {
    const statement = JSON.parse(await textOf(await saved(), 'json', { participant: { entity: 3 } }))
    expect(statement.participant).toMatchObject({ id: 'Bo', paid: '2853125' })
    expect(statement.reason).toContain('You sold 250 lots of 100 shares: 25,000 shares in all, at 114.125 each.')
    expect(JSON.stringify(statement)).not.toContain('found nothing')
  })

  test('tells a buyer what was ordered and what rounding made of it, also in a copy', async () => {
    const reasonIn = async (path: string, entity: number) =>
      JSON.parse(await textOf(path, 'json', { participant: { entity } })).reason
    const path = await saved()
    expect(await reasonIn(path, 4)).toContain(
      'You ordered 24,950 shares, which was rounded up to 25,000 shares: 250 lots of 100 shares.',
    )
    expect(await reasonIn(path, 1)).not.toContain('rounded')

    const down = { ...orders({ lot: 100, pricePer: 'unit', partLots: 'down' }), skipBadRows: true }
    const [copy, again] = ['copy.opm', 'again.opm'].map((name) => join(scratchFolder(), name))
    await duplicate({ from: await sessionOf('side,price,qty\nbuy,12,100\nsell,10,135', down), to: copy }, () => {})
    await runAgain({ from: copy, to: again, name: 'Again' }, () => {})
    const { file } = reopen(again)
    expect(describeRounding(readStatement(file, 0, { entity: 2 }), file.properties().provenance.lot)).toEqual([
      'You offered 135, which was rounded down to 100: 1 lot of 100.',
    ])
  })

  test('exports the quantities, the rounding and the rows left out', async () => {
    const path = await saved()
    expect(await textOf(path, 'csv', { table: 'payouts' })).toMatch(/,Quantity\r?\n.*\r?\nBo,.*,25000\r?\n/)
    const summary = await textOf(path, 'csv', { table: 'summary' })
    expect(summary).toContain('Market,Added to part lots,50 shares')
    expect(summary).toMatch(/Rows left out,Row,4,"a, row 4, column price: found nothing/)
    expect(await textOf(path, 'html')).toMatch(/251 lots of 100 shares.*a, row 4, column price/s)
    expect(JSON.parse(await textOf(path, 'json')).provenance.skipped).toMatchObject({ count: 1, rows: [{ row: 4 }] })
  })
})

describe('a window', () => {
  const DATED = readFileSync(caseOf('iso-time.csv'), 'utf8')
  const observedBy = (...args: string[]) => {
    const { stdout, stderr } = opm('run', ...args, '--mapping', TIMED, '--r', '0.5', '--json', '--brief')
    return stdout ? JSON.parse(stdout).observed : stderr
  }

  test.each([
    ['window-offset.csv --window 3600 --window-start 34200', 2],
    ['window-offset.csv --window 1h --window-start 9:30', 2],
    ['iso-time.csv --window 6s', 1],
    ['epoch-time.csv --window 16 --window-start 1709283600', 1],
    ['times-of-day.xlsx --window 1m --window-start 08:59:30', 0],
  ])('on the command line, %s observes %i', (command, observed) => {
    const [file, ...flags] = command.split(' ')
    expect(observedBy(caseOf(file), ...flags)).toBe(observed)
  })

  test("that misses a report, or starts at no time, says so in the input's terms", () => {
    expect(observedBy(caseOf('iso-time.csv'), '--window', '2s')).toContain(
      '2024-03-01T09:00:09Z, but the window closes at 2024-03-01T09:00:07Z',
    )
    expect(observedBy(caseOf('iso-time.csv'), '--window', '1h', '--window-start', '5')).toContain(
      'a time like 2024-03-01T09:00:05Z',
    )
  })

  test('and the rows left out are kept by --save', () => {
    const path = join(scratchFolder(), 's.opm')
    const flags = ['--orders', '--skip-bad-rows', '--mechanism', 'rolling', '--window', '90s', '--save', path]
    expect(opm('run', caseOf('blank-price.csv'), ...flags).stderr).toMatch(/row 3, column price.*left out/)
    expect(opm('show', path).stdout).toMatch(/time window 1m 30s.*1 bad row left out/s)
    expect(opm('verify', path).status).toBe(0)
  })

  test('in a draft opens with the earliest clock time, and goes with the window', async () => {
    const path = await sessionOf(DATED, orders({}, { time: 'time' }), {}, { arrivals: undefined })
    const { file, runner } = reopen(path)
    const configure = (changes) => runner.configure({ ...file.properties().request, ...changes })
    expect(configure(settingsRequestSchema.parse({ seed: 1, r: '0.5', window: '6' })).observed).toBe(1)
    expect(() => configure({ window: '2' })).toThrow('closes at 2024-03-01T09:00:07Z')
    configure({ window: null })
    expect(file.properties().request.windowStart).toBeNull()
  })

  test.each([
    ['csv', 'participants'],
    ['xlsx', undefined],
    ['json', undefined],
  ])('has clock times that come back from an export as %s', async (format, table) => {
    const options = orders({}, { time: 'time' })
    const { path } = await exported(await sessionOf(DATED, options), format, { table })
    const [back, original] = [{ inputs: [{ path, name: path }] }, requestFor(DATED, options)].map((request) =>
      importMarket(request),
    )
    expect((await back).market).toEqual((await original).market)
    expect((await back).provenance.times).toEqual((await original).provenance.times)
  })

  test('in the library takes durations and clock times', async () => {
    const market = await readMarket(caseOf('iso-time.csv'), { mapping: TIMED })
    expect(market.advertisers[0].time).toBe('2024-03-01T09:00:05Z')
    expect(runMarket(market, { window: '6s', r: 0.5 }).observed).toBe(1)
    expect(runMarket(market, { window: '1m', windowStart: '09:00', r: 0.5 }).observed).toBe(2)

    const running = startMarket({ window: '12s', windowStart: '2024-03-01T09:00:00Z', r: 0.5 })
    expect([...market.advertisers, ...market.mediators].map((one) => running.arrive(one).observed)).toEqual([
      true,
      false,
    ])
    expect(() => startMarket({ window: 9, r: 0.5 }).arrive(market.advertisers[0])).toThrow('needs a windowStart')
    expect(() => runMarket({ ...market, mediators: [{ id: 'M', users: [], time: 5 }] })).toThrow('Write all alike')
  })
})
