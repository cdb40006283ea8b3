// Correcting, settling, adding up and comparing, on the command line.
import { copyFileSync, readFileSync, readdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { compare } from '../../src-main/operations/compare'
import { checkLongLists } from '../../src-main/operations/export-fonts'
import { history, summarize } from '../../src-main/operations/season'
import { readPage } from '../../src-main/session/queries/tables'
import { ignoreProgress } from '#shared/progress'
import { comparisonWarnings, describeReport, hiddenChange } from '#shared/words/comparison'
import { readWorkbook, squeezed, textOf } from '../export/support/readers'
import { exported, saveSession } from '../export/support/sessions'
import {
  WORKED_EXAMPLE,
  WORKED_SETTINGS,
  WORKED_UPDATE,
  advertiser,
  mediator,
  opm,
  savedSession,
  scratchFolder,
  sessionOf,
  startBackend,
} from '../safety/support'

const FIXED = { mechanism: 'fixed', openingPrice: '5', order: 'file' }
const worked = (arrivals = 10, settings = {}) =>
  savedSession(WORKED_EXAMPLE, { ...WORKED_SETTINGS, ...settings }, arrivals)
const inScratch = (name) => join(scratchFolder(), name)
const linesOf = (path) => readFileSync(path, 'utf8').trim().split('\r\n')

function fileWith(content) {
  const path = inScratch('right.csv')
  writeFileSync(path, content)
  return path
}

function settlementOf(session, ...flags) {
  const out = inScratch('settlement.csv')
  const { status, stderr } = opm('export', session, '--table', 'settlement', '--out', out, ...flags)
  expect(status, stderr).toBe(0)
  return { lines: linesOf(out), stderr }
}

const ORDERS = 'id,side,price,quantity\nB,buy,9,1\nS,sell,1,1'
const tableOf = (value) => `role;id;${value};capacity;cost\nadvertiser;A;9;1;\nmediator;M;;;1`
test.each([
  ['its decimal mark', tableOf('value'), ['--numbers', 'comma'], 'advertiser,value,capacity\nA,"1,125",1'],
  ['its mapping', ORDERS, ['--orders'], ORDERS.replace('9', '1.125')],
  ['none, if they fail', tableOf('Offer'), ['--column', 'value=Offer'], 'advertiser,value,capacity\nA,1.125,1'],
])("a correction is read with the session's options: %s", (_, first, flags, right) => {
  const session = inScratch('first.opm')
  expect(opm('run', fileWith(first), ...flags, '--mechanism', 'rolling', '--save', session).status).toBe(0)
  const { stdout, stderr } = opm('correct', session, fileWith(right), '--save', inScratch('second.opm'))
  expect(stdout, stderr).toMatch(/value from 9.000? to 1\.125/)
})

test("a corrected order's rounding takes the place of the earlier one's", () => {
  const [first, second, mapping] = ['first.opm', 'second.opm', 'mapping.json'].map(inScratch)
  const columns = { id: 'id', role: 'side', amount: 'price', size: 'quantity' }
  writeFileSync(mapping, JSON.stringify({ columns, roles: { advertiser: ['buy'], mediator: ['sell'] }, lot: '100' }))
  const orders = (...rows) => fileWith(['id,side,price,quantity', ...rows].join('\n'))
  opm('run', orders('B,buy,9,250', 'S,sell,1,170'), '--mapping', mapping, '--mechanism', 'rolling', '--save', first)
  opm('correct', first, orders('B,buy,9,290', 'S,sell,1,170'), '--save', second)
  const added = (session) => JSON.parse(opm('show', session, '--json').stdout).provenance.lot.added
  expect([first, second].map(added)).toEqual(['80', '40'])
})

test('a market is settled, corrected and settled again', () => {
  const [first, second] = [worked(8), inScratch('second.opm')]
  expect(settlementOf(first, '--mark-settled').lines).toContain('advertiser,A3,operator,Operator,7,')
  opm('resume', first)
  const { status, stdout, stderr } = opm(
    'correct',
    first,
    fileWith('advertiser;value;capacity\nA3;6,5;1'),
    '--save',
    second,
  )
  expect([status, stderr]).toEqual([0, expect.stringContaining('outside the guarantee of truthfulness')])
  expect(stdout).toMatch(
    /value from 9.00 to 6.50[^]*3 trades .* in place of 4 trades[^]*A3 +advertiser +7.00 +0.00 +−7.00/,
  )
  expect(opm('verify', second).status).toBe(0)
  expect(settlementOf(second, '--since', 'last', '--issuer', 'Exchange').lines[1]).toBe(
    'advertiser,A3,operator,Exchange,-7,',
  )
  expect(settlementOf(second, '--since', '8').stderr).toContain('settled up to arrival 8 before its correction')
  const out = inScratch('refunds.json')
  for (const what of ['--settlement', '--statements'])
    expect(opm('export', second, what, '--format', 'json', '--out', inScratch('all')).stderr).toContain('--since last')
  opm('export', second, '--settlement', '--since', 'last', '--out', out)
  expect(JSON.parse(readFileSync(out, 'utf8')).supersedes.name).toBe('Test')
  opm('export', second, '--settlement', '--format', 'html', '--out', out)
  expect(textOf('html', readFileSync(out))).toContain(squeezed('This session supersedes “Test”'))
  expect(opm('summarize', first, second)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('before and after a correction'),
  })
})

test.each([
  [
    (from) => ['correct', from, fileWith('advertiser,value\nZ,1'), '--save', inScratch('new.opm')],
    /"Z" is not in this session/,
  ],
  [(from) => ['correct', from, fileWith('advertiser,value\nA3,1'), '--save', from, '--force'], /another name/],
  [(from) => ['correct', from, '--save', inScratch('new.opm')], /Name a file/],
  [(from) => ['export', from, '--since', '11', '--out', inScratch('x.json')], /no arrival 11/],
  [(from) => ['export', from, '--numbers', 'comma', '--out', inScratch('x.json')], /--numbers needs --format csv/],
  [(from) => ['export', from, '--table', 'trades', '--mark-settled', '--out', inScratch('x.csv')], /what to pay/],
  [(from) => ['summarize', from, from], /the same session/],
  [(from) => ['summarize', from, savedSession(WORKED_EXAMPLE)], /has not been started/],
])('bad use %# is refused, and changes nothing', (argsFor, message) => {
  const from = worked()
  const bytes = readFileSync(from)
  expect(opm(...argsFor(from))).toMatchObject({ status: 2, stderr: expect.stringMatching(message) })
  expect(readFileSync(from).equals(bytes)).toBe(true)
})

test('a settlement names its currency, and can be written for a German spreadsheet', () => {
  const market = [advertiser('00417', 2), mediator('a;b', [1])]
  const session = saveSession(market, { ...FIXED, openingPrice: '1.125' }, { currency: 'EUR' })
  expect(settlementOf(session, '--numbers', 'comma').lines.slice(1, 3)).toEqual([
    'advertiser;00417;operator;Operator;1,125;EUR',
    'operator;Operator;mediator;"a;b";1,125;EUR',
  ])
  const out = inScratch('settlement.pdf')
  opm('export', session, '--settlement', '--out', out)
  expect(textOf('pdf', readFileSync(out))).toContain(squeezed('Amounts are in EUR. The prices have parts of a cent'))
})

test.each([
  ['html', /Youowenowu11\.00u21\.00u35\.00Total7\.00/],
  ['csv', /user,u1,1,\s+.*user,u2,1,\s+.*user,u3,5,/],
  ['json', /"settlement":\[\s.*"u1".*"1"},\s.*"u2".*"1"},\s.*"u3".*"5"}]/],
  ['xlsx', /u1\D+1\D+u2\D+1\D+u3\D+5\D/],
])("a mediator's %s statement for a stretch says what to transfer now", (format, payments) => {
  const out = inScratch('statements')
  expect(opm('export', worked(), '--statements', '--since', '8', '--format', format, '--out', out).status).toBe(0)
  const bytes = readFileSync(join(out, `mediator M3 (5).${format}`))
  const said =
    { html: () => textOf('html', bytes), xlsx: () => JSON.stringify([...Object.entries(readWorkbook(bytes))]) }[
      format
    ]?.() ?? String(bytes)
  expect(said).toMatch(payments)
  expect(said).not.toMatch(/A3|A5/)
})

test("a mediator's PDF lists more than 1,000 users, and a list that is too long is warned of first", async () => {
  const sessionWith = (users) => saveSession([advertiser('A', 9, 1e6), mediator('M', Array(users).fill(1))], FIXED)
  const from = sessionWith(1100)
  const { bytes } = await exported(from, 'pdf', { participant: { entity: 2 } })
  expect(textOf('pdf', bytes)).toContain('u11001.005.00')
  expect(await checkLongLists({ from, lists: 'statements' })).toBeNull()
  expect(await checkLongLists({ from: sessionWith(10_001), lists: 'statements' })).toContain('10,001 users')
})

describe('a season', () => {
  const weeks = () => [
    worked(),
    worked(10, { ...FIXED, fee: '1', seed: 2 }),
    savedSession(WORKED_UPDATE, { ...WORKED_SETTINGS, seed: 3 }, 9),
  ]

  test('adds up what each session shows', () => {
    const paths = weeks()
    const results = paths.map((path) => JSON.parse(opm('show', path, '--json').stdout))
    const { stdout, stderr } = opm('summarize', ...paths, '--json')
    const { sessions, totals, participants } = JSON.parse(stdout)
    expect(sessions).toMatchObject(results.map(({ totals }) => ({ name: 'Test', totals })))
    for (const name in results[0].totals)
      expect(Number(totals[name]), name).toBe(results.reduce((sum, result) => sum + Number(result.totals[name]), 0))
    expect(totals.fees).toBe(String(results[1].totals.trades))
    for (const { role, id, trades, amount } of participants) {
      const own = results.flatMap((result) => result.trades.filter((trade) => trade[role] === id))
      const sum = own.reduce((all, { charge, payout }) => all + Number(role === 'advertiser' ? charge : payout), 0)
      expect([trades, amount], id).toEqual([own.length, String(sum)])
    }
    expect(participants.find(({ id }) => id === 'A3').sessions).toBe(2)
    expect(stderr).toContain('Not finished')
    expect(history({ paths, role: 'advertiser', id: 'A3' }).map(({ session, amount }) => [session, amount])).toEqual([
      [0, '7'],
      [1, '5'],
    ])
  })

  test('rounds the mean charge as it does the mean payout, so that the fee stays between them', async () => {
    const path = savedSession(WORKED_EXAMPLE, { ...FIXED, openingPrice: '5.004', fee: '0.001' }, 10)
    const { sessions } = await summarize({ paths: [path] }, ignoreProgress)
    expect(sessions).toMatchObject([{ meanCharge: '5.004', meanPayout: '5.003' }])
  })

  test.each([
    ['summarize', 'Not finished'],
    ['compare', 'closed early'],
  ])('%s warns also when it writes a file', (command, warning) => {
    const closed = sessionOf(WORKED_EXAMPLE, WORKED_SETTINGS, 6)
    closed.runner.close()
    expect(opm(command, closed.path, worked(8, { seed: 5 }), '--out', inScratch('out.json')).stderr).toContain(warning)
  })

  test('refuses different currencies', async () => {
    const paths = ['$', '€'].map((currency, seed) => saveSession(WORKED_EXAMPLE, { seed }, { currency }))
    await expect(summarize({ paths }, ignoreProgress)).rejects.toThrow('different currencies, $ and €')
  })

  test.each(['summarize', 'compare'])('%s writes every format', (command) => {
    const paths = weeks().slice(0, command === 'compare' ? 2 : 3)
    const written = (format) => {
      const out = inScratch(`out.${format}`)
      expect(opm(command, ...paths, '--out', out).status).toBe(0)
      return format === 'csv'
        ? readdirSync(out)
            .map((name) => readFileSync(join(out, name)))
            .join()
        : readFileSync(out)
    }
    for (const format of ['pdf', 'html']) expect(textOf(format, written(format))).toMatch(/28\.00[^]*A6advertiser/)
    expect(JSON.stringify(Object.entries(readWorkbook(written('xlsx'))))).toContain('A6')
    expect(written('csv')).toContain('A6,advertiser')
    expect(JSON.parse(written('json')).participants.map(({ id }) => id)).toContain('A6')
  })
})

test('the list marks a superseded session, also once it is renamed and copied', async () => {
  const { call, library } = startBackend()
  copyFileSync(worked(), join(library, 'first.opm'))
  const [{ id: session }] = await call('sessions.list')
  const report = { ...(await call('participants.read', { session, entity: 6 })), value: '6' }
  await call('sessions.tryCorrection', { session, report })
  expect(await call('sessions.list')).toMatchObject([{ supersededBy: null }])
  await call('sessions.correct', { session, report })
  await call('market.label', { session, name: 'Old' })
  const marks = (await call('sessions.list')).map(({ name, supersededBy }) => [name, supersededBy])
  expect(Object.fromEntries(marks)).toEqual({ Old: 'Test (corrected)', 'Test (corrected)': null })
})

test('a session that was corrected twice points to the last correction, and two branches are not added up', async () => {
  const { call, library } = startBackend()
  copyFileSync(worked(), join(library, 'first.opm'))
  const [{ id: first }] = await call('sessions.list')
  const correct = async (session, value) => {
    const report = { ...(await call('participants.read', { session, entity: 6 })), value }
    return (await call('sessions.correct', { session, report })).session
  }
  const branch = await correct(first, '4')
  const last = await correct(await correct(first, '6'), '5')
  await call('market.label', { session: last, name: 'Last' })
  expect((await call('sessions.list')).find(({ id }) => id === first).supersededBy).toBe('Last')
  await expect(call('sessions.summarize', { sessions: [branch, last], limit: 0 })).rejects.toThrow(
    'two corrections of the same',
  )
})

test('copies of one draft that are started apart are different markets', async () => {
  const { call, library } = startBackend()
  const draft = savedSession(WORKED_EXAMPLE, WORKED_SETTINGS)
  for (const week of ['first', 'second']) copyFileSync(draft, join(library, `${week}.opm`))
  const sessions = (await call('sessions.list')).map(({ id }) => id)
  for (const session of sessions) {
    await call('market.start', { session })
    await call('market.advance', { session, from: 0, goal: { until: 'end' } })
  }
  expect((await call('sessions.summarize', { sessions, limit: 0 })).totals.charged).toBe('56')
  const report = { ...(await call('participants.read', { session: sessions[0], entity: 6 })), value: '6' }
  await call('sessions.correct', { session: sessions[0], report })
  const superseded = (await call('sessions.list')).filter(({ supersededBy }) => supersededBy)
  expect(superseded.map(({ id }) => id)).toEqual([sessions[0]])
})

test('the market after a corrected one is not called corrected', async () => {
  const { call, library } = startBackend()
  copyFileSync(worked(), join(library, 'first.opm'))
  const [first] = await call('sessions.list')
  const report = { ...(await call('participants.read', { session: first.id, entity: 6 })), value: '6' }
  const { session } = await call('sessions.correct', { session: first.id, report })
  const next = await call('sessions.runAgain', { session, keepSeed: false, staysLive: false })
  expect(await call('market.overview', { session: next.session })).toMatchObject({ name: 'Test (2)', corrects: null })
})

test('a settlement that is named .csv is one file, and a repeat of it is warned of', () => {
  const [session, out] = [worked(8), inScratch('instalment.csv')]
  const settle = () => opm('export', session, '--settlement', '--since', 'last', '--mark-settled', '--out', out).stderr
  expect(settle()).toBe('')
  expect(linesOf(out)).toContain('advertiser,A3,operator,Operator,7,')
  expect(settle()).toContain('up to arrival 8 has been exported already')
  expect(settlementOf(session, '--mark-settled').stderr).toContain('has been exported already')
})

test("a comparison's totals and settings are figures in a spreadsheet", () => {
  const paths = [{ openingPrice: '1.125' }, { openingPrice: '2.5', fee: '0.25' }].map((prices) =>
    savedSession([advertiser('A', 9), mediator('M', [1])], { ...FIXED, ...prices }, 2),
  )
  const out = inScratch('compared')
  opm('compare', ...paths.reverse(), '--format', 'csv', '--numbers', 'comma', '--out', out)
  expect(linesOf(join(out, 'comparison-sessions.csv'))).toEqual(
    expect.arrayContaining([
      'Charged;2,5;1,125;-1,375',
      '"Of it, fees";0,25;0;-0,25',
      'Opening price;2,5;1,125;',
      'Share of the optimum;100,0%;100,0%;',
    ]),
  )
})

describe('a comparison', () => {
  const STYLE = { currency: '', decimals: 0 }
  const numbered = (id, costs) => ({ ...mediator(id, costs), userIds: costs.map((_, index) => `${index + 1}`) })
  const compared = (first, second) =>
    compare({ first: savedSession(first), second: savedSession(second) }, ignoreProgress)

  test('takes no re-sorting for a change, and shows every real one', async () => {
    const many = [1, 2, 3, 4, 5, 6, 7, 8, 9]
    const { participants } = await compared(
      [
        numbered('Sorted', [1, 2, 3]),
        numbered('Middle', [1, 2, 5]),
        mediator('Swapped', [1, 2]),
        mediator('Many', many),
      ],
      [
        numbered('Sorted', [3, 1, 2]),
        numbered('Middle', [1, 3, 5]),
        mediator('Swapped', [2, 1]),
        mediator('Many', many.with(4, 6)),
      ],
    )
    const told = participants.rows.map((row) => [
      row.id,
      row.change,
      hiddenChange(row, STYLE) ?? describeReport(row.role, row.second, STYLE),
    ])
    expect(told).toEqual([
      ['Middle', 'changed', '3 users at 1, 3 and 5'],
      ['Swapped', 'changed', 'Other users have these costs.'],
      ['Many', 'changed', '9 users at 1 to 9, 46 in all'],
      ['Sorted', 'unchanged', '3 users at 1, 2 and 3'],
    ])
  })

  test('says that a session was closed early, and that orders were matched by row', async () => {
    const closed = sessionOf(WORKED_EXAMPLE, WORKED_SETTINGS, 6)
    closed.runner.close()
    expect(comparisonWarnings(await compare({ first: closed.path, second: worked() }, ignoreProgress))).toEqual([
      '“Test” was closed early, after 6 arrivals.',
    ])
    expect(comparisonWarnings(await compared([advertiser('order-1', 1)], [advertiser('order-1', 2)]))).toEqual([
      expect.stringContaining('row number'),
    ])
  })
})

test('names sort and are found whatever their accents and numbers', () => {
  const { file } = sessionOf(['Zeta', 'Éclair', 'Ad 10', 'ad 2', 'Zürich', 'Łódź'].map((id) => advertiser(id, 1)))
  const names = (query) =>
    readPage(file, 'advertisers', { at: 0, offset: 0, limit: 10, ...query }).rows.map(({ id }) => id)
  expect(names({ sort: { key: 'id', descending: false } })).toEqual([
    'ad 2',
    'Ad 10',
    'Éclair',
    'Łódź',
    'Zeta',
    'Zürich',
  ])
  expect(['zurich', 'lodz', 'ZÜR', 'zéta'].flatMap((search) => names({ search }))).toEqual([
    'Zürich',
    'Łódź',
    'Zürich',
    'Zeta',
  ])
})
