import SQLite from 'better-sqlite3'
import { describe, expect, test } from 'vitest'
import { formatCount, formatMoney } from '#shared/format'
import { toMoney, toTotal } from '#shared/money'
import { readCsvArchive, readWorkbook, textOf } from './support/readers'
import { IN_FILE_ORDER, advertiser, exported, generated, mediator, saveSession } from './support/sessions'

const HUGE = [
  advertiser('A0', '999999999.999997', 1),
  mediator('M0', [['u', '899999999.999993']]),
  mediator(
    'M1',
    Array.from({ length: 40 }, (_, user) => [`u${user}`, `${800000000 + user}.000001`]),
  ),
  advertiser('A1', '999999999.999999', 33),
]

const SESSIONS = {
  'a finished market': () => saveSession(generated(200)),
  'an unfinished market': () => saveSession(generated(200), {}, { arrivals: 120 }),
  'a rolling market': () => saveSession(generated(200), { mechanism: 'rolling' }),
  'totals beyond safe integers': () => saveSession(HUGE, IN_FILE_ORDER),
}

const sum = (rows, column) => toMoney(rows.reduce((total, row) => total + toTotal(String(row[column])), 0n))

/** Added up from the stored trades and levels, not taken from the running totals that the reports use. */
function ledgerOf(path) {
  const database = new SQLite(path, { readonly: true }).defaultSafeIntegers()
  const column = (sql) => database.prepare(sql).pluck().all()
  const total = (sql) => toMoney(column(sql).reduce((a, b) => a + b, 0n))
  const ledger = {
    trades: column('SELECT trade FROM trades').length,
    charged: total('SELECT charge FROM trades'),
    paid: total('SELECT payout FROM trades'),
    surplus: total('SELECT charge - payout FROM trades'),
    forwarded: total('SELECT max(assigned) * max(per_user) FROM forwarding GROUP BY mediator'),
    gain: total(`SELECT e.value - u.cost FROM trades t JOIN entities e ON e.entity = t.advertiser
      JOIN users u ON u.mediator = t.mediator AND u.position = t.position`),
  }
  database.close()
  expect(ledger.trades).toBeGreaterThan(30)
  return ledger
}

function expectTables(ledger, [summary, , gain, charges, payouts, users, schedule, trades, arrivals]) {
  const { charged, paid, forwarded } = ledger
  const item = (label) => String(summary.find(({ Item }) => Item === label).Value)
  expect({
    ...{ trades: Number(item('Trades')), charged: item('Charged'), paid: item('Paid') },
    ...{ surplus: item('Surplus'), forwarded: item('Forwarded'), gain: item('Gain from trade') },
  }).toEqual(ledger)
  expect(trades).toHaveLength(ledger.trades)
  expect([sum(trades, 'Charge'), sum(trades, 'Payout'), sum(trades, 'Gain')]).toEqual([charged, paid, ledger.gain])
  expect([sum(charges, 'Charged'), sum(payouts, 'Paid')]).toEqual([charged, paid])
  for (const total of [sum(payouts, 'Forwarded'), sum(users, 'Received'), sum(schedule, 'Due now')]) {
    expect(total).toBe(forwarded)
  }
  expect(String(arrivals.at(-1)['Charged so far'])).toBe(charged)
  expect(sum(gain.slice(0, -1), 'Amount')).toBe(ledger.gain)
}

describe.each(Object.entries(SESSIONS))('the report of %s', (name, save) => {
  test('adds up to the ledger as CSV', async () => {
    const path = save()
    expectTables(ledgerOf(path), Object.values(readCsvArchive((await exported(path, 'csv')).bytes)))
  })

  test('adds up to the ledger as a workbook', async () => {
    const path = save()
    expectTables(ledgerOf(path), Object.values(readWorkbook((await exported(path, 'xlsx')).bytes)))
  })

  test('adds up to the ledger as JSON', async () => {
    const path = save()
    const ledger = ledgerOf(path)
    const report = JSON.parse((await exported(path, 'json')).bytes.toString())
    expect(report.totals).toMatchObject(ledger)
    expect([sum(report.trades, 'charge'), sum(report.charges, 'charged')]).toEqual([ledger.charged, ledger.charged])
    expect([sum(report.trades, 'payout'), sum(report.payouts, 'paid')]).toEqual([ledger.paid, ledger.paid])
    expect([sum(report.users, 'received'), sum(report.schedule, 'due')]).toEqual([ledger.forwarded, ledger.forwarded])
    expect(report.arrivals).toHaveLength(report.arrived)
  })

  // A PDF is slow to make, and draws the same blocks as the HTML.
  test.each(name.includes('beyond') ? ['html', 'pdf'] : ['html'])(
    "prints the ledger's totals as %s",
    async (format) => {
      const path = save()
      const { trades, ...amounts } = ledgerOf(path)
      const shown = Object.fromEntries(Object.entries(amounts).map(([name, money]) => [name, formatMoney(money, 6)]))
      const text = textOf(format, (await exported(path, format)).bytes)
      expect(text).toContain(`Trades${formatCount(trades)}theoptimum`)
      expect(text).toContain(`Gainfromtrade${shown.gain}`)
      expect(text).toContain(`Surplus${shown.surplus}keptbytheoperator`)
      expect(text).toContain(
        `Charged${shown.charged}toadvertisersPaid${shown.paid}tomediatorsForwarded${shown.forwarded}`,
      )
      // The last line of the table of trades.
      expect(text).toContain(`${shown.charged}${shown.paid}${shown.gain}`)
    },
  )
})
