// Paying as the market goes, also across corrections. Every payment is added up in a plain purse, party by party.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { correct } from '../../src-main/operations/correct'
import { readStatement } from '../../src-main/session/queries/statement'
import { readStretch, stretchSource } from '../../src-main/session/queries/stretch'
import { readRows } from '../../src-main/session/queries/tables'
import { takeArrival } from '../../src-main/session/run/live'
import { markSettlement } from '../../src-main/session/run/settlements'
import { toTotal } from '#shared/money'
import { ignoreProgress } from '#shared/progress'
import { toForm } from '#shared/report-form'
import { describeCorrection } from '#shared/words/correction'
import { duesOf } from '#shared/words/dues'
import { explainStatement } from '#shared/words/reasons'
import { DEBT_WORDS, describeStretch } from '#shared/words/settlement'
import { dice, range } from '../engine/support'
import { problemsAfter, problemsOf, scratchFolder } from '../safety/support'
import {
  WORKED_EXAMPLE,
  WORKED_SETTINGS,
  advertiser,
  mediator,
  reopen,
  resultOf,
  sessionOf,
  tiedMarket,
} from './support'

const PLAIN = { currency: '', decimals: 0 }
const debts = (file, since?) =>
  Object.keys(DEBT_WORDS).flatMap((table) =>
    Array.from(readRows(file, table, { at: file.arrivedCount(), since }), (row) => ({ ...row, table })),
  )
const listed = (file, since?) => debts(file, since).map(({ id, amount }) => `${id} ${amount}`)
const orderOf = (file) => file.rows('SELECT id FROM arrivals JOIN entities USING (entity) ORDER BY arrival').flat()

async function corrected({ path }, change) {
  const to = join(scratchFolder(), 'corrected.opm')
  const report = change.report && toForm(change.report)
  const outcome = await correct({ from: path, to, ...change, report }, ignoreProgress)
  return { ...reopen(to), outcome }
}

function pay(purse, rows) {
  for (const { table, mediator = '', id, amount } of rows) {
    const key = `${table} ${mediator} ${id}`
    purse.set(key, (purse.get(key) ?? 0n) + toTotal(amount))
    if (purse.get(key) === 0n) purse.delete(key)
  }
  return purse
}

describe('in the worked example', () => {
  test('a stretch has the new trades, and the rise for a user who was placed before', () => {
    const { file } = sessionOf(WORKED_EXAMPLE, WORKED_SETTINGS, 10)
    expect(listed(file, 8)).toEqual(['A6 14', 'M3 5', 'M4 5', 'u1 1', 'u2 1', 'u3 5', 'u1 5'])
    const statement = readStatement(file, 10, { entity: 5 }, 8)
    expect(duesOf(statement).map(({ label, amount }) => `${label} ${amount}`)).toEqual([
      'You are owed now 5',
      'You owe your users now 7',
      'You keep now -2',
    ])
    expect(explainStatement(statement, PLAIN)[0]).toContain('Your total is 15, of which 10 fell due by arrival 8.')
    expect(listed(file, 10)).toEqual([])
  })

  test('a correction refunds whoever no longer trades, and leaves the earlier file as it is', async () => {
    const before = sessionOf(WORKED_EXAMPLE, WORKED_SETTINGS, 10)
    markSettlement(before.file, 8)
    const bytes = readFileSync(before.path)
    const { file, outcome } = await corrected(before, { report: advertiser('A3', 6) })
    expect(outcome.amounts.rows.map(({ name, difference }) => `${name} ${difference}`)).toEqual([
      'A3 -7',
      'M4 -5',
      'u1 of M4 -5',
    ])
    expect(listed(file, 'last')).toEqual(['A3 -7', 'A6 14', 'M3 5', 'u1 1', 'u2 1', 'u3 5'])
    expect(duesOf(readStatement(file, 10, { entity: 6 }, 'last'))[0]).toMatchObject({
      amount: '-7',
      note: expect.stringContaining('refund'),
    })
    expect(readFileSync(before.path).equals(bytes)).toBe(true)

    expect(problemsAfter(file, "DELETE FROM settled WHERE id = 'A3'")).toEqual([
      expect.stringContaining('before the correction'),
    ])

    // Until the market moves on, the same settlement can be exported again.
    markSettlement(file, 10)
    expect(readStretch(file, 10, 'last')).toMatchObject({ isCarried: true, isMarked: true, totals: { charged: '7' } })
  })

  test('no refund is shown for a moment before the settlement, or promised when no amount changes', async () => {
    const before = sessionOf(WORKED_EXAMPLE, WORKED_SETTINGS, 10)
    markSettlement(before.file, 8)
    const { file, outcome } = await corrected(before, { report: advertiser('A3', 9.5) })
    expect(describeCorrection(outcome).slice(1)).toEqual([
      "Nobody's amount changes.",
      'What was settled up to arrival 8 is taken off the next settlement.',
    ])
    expect([7, 8].map((at) => readStretch(file, at, 'last').since)).toEqual([null, 8])
  })

  test('a typed correction says how it read a number that fits both styles', async () => {
    const { path } = sessionOf(WORKED_EXAMPLE, WORKED_SETTINGS, 10)
    const report = { ...toForm(advertiser('A3', 9)), value: '1,985' }
    const { warnings } = await correct({ from: path, report }, ignoreProgress)
    expect(warnings).toEqual([{ message: '"1,985": read as 1985' }])
  })

  test('a settlement parts the fees from the rest, also where a correction takes a trade back', async () => {
    const before = sessionOf(WORKED_EXAMPLE, { ...WORKED_SETTINGS, fee: '1' }, 10)
    const part = (file, since) => describeStretch(readStretch(file, 10, since), PLAIN).at(-1)
    expect(part(before.file, 8)).toBe(
      "The operator's part is 2 × 1 = 2 in fees, and 2 from the gap between the prices.",
    )
    markSettlement(before.file, 10)
    const { file } = await corrected(before, { report: advertiser('A3', 6) })
    expect(part(file, 'last')).toBe(
      "The operator's part is -1 × 1 = -1 in fees, and -1 from the gap between the prices.",
    )
  })

  test.each([
    [{ report: advertiser('Nobody', 6) }, /Nothing was corrected/],
    [{ report: advertiser('A3', 9) }, /nothing to correct/],
    [{ remove: [{ role: 'advertiser', id: 'A3' }] }, /Only a live market/],
    [{ report: advertiser('A3', 6), settled: 11 }, /has 10 arrivals/],
  ])('%j is refused', async (change, message) => {
    await expect(corrected(sessionOf(WORKED_EXAMPLE, WORKED_SETTINGS, 10), change)).rejects.toThrow(message)
  })
})

describe.each([
  { r: '0.3', fee: '1' },
  { r: '0.3', window: '100' },
  { preset: 'paper', r: '0.5', fee: '1' },
  { mechanism: 'rolling', fee: '0.005' },
  { mechanism: 'paced', openingPrice: '4', openingWeight: 2 },
  { mechanism: 'fixed', openingPrice: '5', fee: '1' },
])('with %j', (settings) => {
  test.each(range(3, 1))('instalments and corrections add up to the corrected market, seed %d', async (seed) => {
    const roll = dice(seed)
    const market = tiedMarket(40, seed)
    let session = sessionOf(market, { ...settings, seed }, 8)
    const purse = new Map()
    const settle = ({ file }) => {
      const rows = debts(file, 'last')
      const { totals, isMarked } = readStretch(file, Infinity, 'last')
      for (const [table, { total }] of Object.entries(DEBT_WORDS)) {
        const sum = rows.reduce((all, row) => all + (row.table === table ? toTotal(row.amount) : 0n), 0n)
        expect(sum).toBe(toTotal(totals[total]))
      }
      if (!isMarked) pay(purse, rows)
      markSettlement(file, file.arrivedCount())
    }
    for (let arrived = 8; arrived < 40; arrived += 8) {
      session.runner.advanceAtOnce({ until: 'count', count: 8 })
      if (roll(0, 1)) settle(session)
      for (let left = roll(0, 2); left > 0; left--) {
        const order = orderOf(session.file)
        const id = order[roll(0, order.length - 1)]
        const place = market.findIndex((report) => report.id === id)
        const amount = roll(0, 8) + roll(1, 999) / 1000
        market[place] =
          id[0] === 'a' ? advertiser(id, amount.toFixed(3), roll(1, 4)) : mediator(id, [roll(0, 9), amount.toFixed(3)])
        session = await corrected(session, { report: market[place] })
        expect(orderOf(session.file)).toEqual(order)
        if (roll(0, 1)) settle(session)
      }
    }
    settle(session)
    expect(purse).toEqual(pay(new Map(), debts(session.file)))
    expect(problemsOf(session.file)).toEqual([])
    const { alpha } = session.file.properties().settings
    const fresh = sessionOf(market, { ...settings, alpha, seed }, 40)
    expect(resultOf(session.file).trades).toEqual(resultOf(fresh.file).trades)
  })
})

test.each([
  { mechanism: 'fixed', openingPrice: '5' },
  { r: '0.5', window: '100' },
  { observe: 2, declared: 6 },
])('a live market with %j loses a stray entry, refunds it, and goes on', async (settings) => {
  const before = sessionOf([], { ...settings, live: true }, 0)
  const reports = [
    advertiser('A1', 5, 1, 1),
    mediator('M1', [4], 2),
    advertiser('Stray', 9, 1, 60),
    mediator('M2', [1], 70),
  ]
  for (const report of reports) takeArrival(before.runner, settings.window ? report : { ...report, time: undefined }, 0)
  markSettlement(before.file, 4)

  const { file, runner } = await corrected(before, { remove: [{ role: 'advertiser', id: 'Stray' }] })
  expect(listed(file, 'last')).toContain('Stray -5')
  takeArrival(runner, advertiser('A2', 8, 1, settings.window && 80), 0)
  expect(orderOf(file)).toEqual(['A1', 'M1', 'M2', 'A2'])
  expect(listed(file, 'last')).toEqual(['Stray -5', 'A2 5'])
  expect(problemsOf(file)).toEqual([])
})

test('whoever is removed and enters again is credited with what was settled before', async () => {
  const before = sessionOf([], { mechanism: 'fixed', openingPrice: '5', live: true }, 0)
  for (const report of [mediator('M', [1, 2]), advertiser('A', 9, 2), advertiser('Other', 1)])
    takeArrival(before.runner, report, 0)
  markSettlement(before.file, 3)
  const remove = [
    { role: 'advertiser', id: 'A' },
    { role: 'mediator', id: 'M' },
  ]
  const { file, runner } = await corrected(before, { remove })
  takeArrival(runner, { ...mediator('M', [2, 1]), userIds: ['u3', 'u1'] }, 0)
  takeArrival(runner, advertiser('A', 9, 3), 0)
  expect(listed(file, 'last')).toEqual(['u2 -5', 'u3 5'])
  const dueTo = (of) => readStatement(file, 3, of, 'last').stretch
  expect(dueTo({ entity: 4 })).toMatchObject({ amount: '0', forwarded: '0' })
  expect([{ entity: 5 }, { entity: 4, position: 0 }, { entity: 4, position: 1 }].map((of) => dueTo(of).amount)).toEqual(
    ['0', '5', '0'],
  )
})

test('a stretch is exact where a debt outgrows the integers of SQLite', () => {
  const many = (id, count) => mediator(id, Array(count).fill(0))
  const market = [advertiser('A', 1e9, 1e9), many('M1', 10_000), many('M2', 1)]
  const { file } = sessionOf(market, { mechanism: 'fixed', openingPrice: '999999999.999999', order: 'file' }, 3)
  expect(listed(file, 2)).toEqual(['A 999999999.999999', 'M2 999999999.999999', 'u1 999999999.999999'])
})

test.each([false, true])("one party's stretch reads nobody else's debts (carried: %s)", (isCarried) => {
  const { file } = sessionOf(WORKED_EXAMPLE, WORKED_SETTINGS, 10)
  const params = { at: 10, trades: 4, since: 8, tradesBefore: 2, entity: 5 }
  for (const table of Object.keys(DEBT_WORDS)) {
    const plan = file.all(`EXPLAIN QUERY PLAN ${stretchSource(table, isCarried, { entity: 5 }).select}`, params)
    expect(plan.map(({ detail }) => detail).filter((step) => /^SCAN \w/.test(step))).toEqual([])
  }
})
