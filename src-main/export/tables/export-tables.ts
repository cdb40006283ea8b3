// The tables of the full export and of a statement, column by column.
import { shareOf } from '#shared/format'
import { formatTime } from '#shared/import/clock'
import { type Report, sizeOf } from '#shared/market'
import { subtract, toMoney } from '#shared/money'
import { LOSS_CAUSES } from '#shared/views/series'
import { type ForwardingRow, STATUSES, type Status, type UserRow } from '#shared/views/tables'
import { TERMS, lossWords, standingLabel, statusLabel } from '#shared/words/glossary'
import { isWorthSaying, quantityIn } from '#shared/words/lots'
import type { MarketExport, ExportModel, StatementExport } from '../model'
import { summaryTable } from './facts'
import { listedTotal, paymentList } from './letter'
import { settlementTable } from './settlement'
import { type Cell, type ColumnOf, type ExportTable, decimal, money, share, table } from './table'

const STATUS_COLUMN = 'Status'

const statusAtEnd =
  ({ session }: ExportModel) =>
  ({ status }: { status: Status }): string =>
    statusLabel(status, session.phase === 'finished')

function pricesTable({ prices, overview }: MarketExport): ExportTable {
  const hasPairs = prices.every(({ pairs }) => pairs !== null)
  return table('prices', prices, ({ count, amount }) => [
    overview.mechanism.renewsPrice && count('Round', 'posting'),
    count('After arrival', 'after'),
    amount('Charge', 'charge'),
    amount('Payout', 'payout'),
    hasPairs && count('Pairs', 'pairs'),
    hasPairs && count('Price read at pair', 'location'),
  ])
}

function gainTable({ gainBreakdown: { optimalGain, losses, gain, finished } }: MarketExport): ExportTable {
  const rows = [
    { label: 'Optimal gain', meaning: TERMS.optimum.meaning, amount: optimalGain },
    ...LOSS_CAUSES.map((cause) => ({ ...lossWords(cause, finished), amount: subtract('0', losses[cause]) })).filter(
      ({ amount }) => amount !== '0',
    ),
    { label: 'Achieved gain', meaning: TERMS.gain.meaning, amount: gain },
  ]
  return table('gain', rows, ({ word, name, amount, figure }) => [
    word('Item', ({ label }) => label),
    name('Meaning', 'meaning'),
    amount('Amount', 'amount'),
    figure('Share', (row) => share(shareOf(row.amount, optimalGain))),
  ])
}

/** No money has moved, so "Owed" is the true word. Data keeps "Received" for the programs that read it. */
function usersTable(model: ExportModel, rows: Iterable<UserRow>, forwarded: Cell, inDocument = false): ExportTable {
  return table('users', rows, ({ name, word, count, amount }) => [
    model.kind === 'market' && name('Mediator', 'mediator'),
    name('User', 'id'),
    word(STATUS_COLUMN, statusAtEnd(model)),
    amount('Cost', 'cost'),
    count('Assigned at', 'assignedAt'),
    amount(inDocument ? 'Owed' : 'Received', 'received', { total: forwarded, ranks: true }),
    amount('Utility', 'utility'),
    model.kind === 'statement' && amount('Owed', 'received', { total: forwarded }),
  ])
}

function scheduleTable(model: ExportModel, rows: Iterable<ForwardingRow>, forwarded: Cell): ExportTable {
  const dataOnly = model.kind === 'market'
  return table('schedule', rows, ({ name, count, amount }) => [
    count('Arrival', 'arrival'),
    model.kind === 'market' && name('Mediator', 'mediator'),
    count('New users', 'added'),
    amount('Each gets', 'perUser'),
    count('Earlier users', 'earlier'),
    amount('Each gets more', 'raise'),
    amount('Due now', 'due', { total: forwarded }),
    amount('Forwarded so far', 'forwarded'),
    amount('Paid so far', 'paid', { dataOnly }),
    amount('Kept so far', 'kept', { dataOnly }),
  ])
}

/** One row an advertiser and one a user, as the importer reads them. */
function participantsTable({ participants, timed, overview }: MarketExport): ExportTable {
  const { times } = overview.provenance
  const timeCell = (time: number): Cell =>
    times && times.kind !== 'number' ? formatTime(time, times) : decimal(toMoney(time))
  const rows = {
    *[Symbol.iterator](): Generator<{ report: Report; index: number }> {
      for (const report of participants) {
        const count = report.role === 'mediator' ? Math.max(1, sizeOf(report)) : 1
        for (let index = 0; index < count; index++) yield { report, index }
      }
    },
  }
  const optional = (amount?: number): string | null => (amount === undefined ? null : toMoney(amount))
  return table('participants', rows, ({ word, figure }) => [
    word('role', ({ report }) => report.role),
    word('id', ({ report }) => report.id),
    figure('value', ({ report }) => (report.role === 'advertiser' ? money(toMoney(report.value)) : null)),
    figure('capacity', ({ report }) => (report.role === 'advertiser' ? report.capacity : null)),
    word('user', ({ report, index }) => (report.role === 'mediator' ? (report.userIds[index] ?? null) : null)),
    figure('cost', ({ report, index }) => (report.role === 'mediator' ? money(optional(report.costs[index])) : null)),
    timed() && figure('time', ({ report }) => (report.time === undefined ? null : timeCell(report.time))),
  ])
}

/** In the order list's own unit. */
function quantityColumn({ session: { lot } }: ExportModel): ColumnOf<{ trades: number }> | false {
  return (
    isWorthSaying(lot) && {
      label: 'Quantity',
      holds: 'figures',
      dataOnly: true,
      cell: ({ trades }) => decimal(quantityIn(trades, lot)),
    }
  )
}

/** In the order of `STATUSES`, and worded as a document's table words them. */
function tallied(table: ExportTable, model: MarketExport, of: Parameters<MarketExport['statuses']>[0]): ExportTable {
  const tally = (): Map<string, number> => {
    const counts = new Map<string, number>()
    const groups = model.statuses(of).filter(({ count }) => count > 0)
    groups.sort((a, b) => STATUSES.indexOf(a.status) - STATUSES.indexOf(b.status))
    for (const { status, isPartly, count } of groups) {
      const word = standingLabel({ status, users: Number(isPartly ?? false) }, model.session.phase === 'finished')
      counts.set(word, (counts.get(word) ?? 0) + count)
    }
    return counts
  }
  return { ...table, tally }
}

/** Data keeps the status words that programs know, and a document tells a partly filled mediator apart. */
function marketTables(model: MarketExport, inDocument: boolean): ExportTable[] {
  const label: typeof standingLabel = inDocument ? standingLabel : (row, finished) => statusLabel(row.status, finished)
  const { ledger } = model
  const { totals } = model.overview.moment
  const [charged, paid, forwarded] = [money(totals.charged), money(totals.paid), money(totals.forwarded)]
  const charges = table('charges', ledger.advertisers, ({ name, word, count, amount }) => [
    name('Advertiser', 'id'),
    word(STATUS_COLUMN, statusAtEnd(model)),
    count('Arrival', 'arrival'),
    amount('Value', 'value'),
    count('Capacity', 'capacity'),
    count('Trades', 'trades', { total: totals.trades }),
    amount('Charge', 'price'),
    amount('Charged', 'charged', { total: charged, ranks: true }),
    amount('Utility', 'utility'),
    quantityColumn(model),
  ])
  const payouts = table('payouts', ledger.mediators, ({ name, word, count, amount }) => [
    name('Mediator', 'id'),
    word(STATUS_COLUMN, (row) => label(row, model.session.phase === 'finished')),
    count('Arrival', 'arrival'),
    count('Users', 'users'),
    count('Trades', 'trades', { total: totals.trades }),
    amount('Payout', 'price'),
    amount('Paid', 'paid', { total: paid, ranks: true }),
    amount('Level', 'level'),
    amount('Forwarded', 'forwarded', { total: forwarded }),
    amount('Kept', 'kept', { total: money(subtract(totals.paid, totals.forwarded)) }),
    quantityColumn(model),
  ])
  return [
    pricesTable(model),
    gainTable(model),
    tallied(charges, model, 'advertisers'),
    tallied(payouts, model, 'mediators'),
    tallied(usersTable(model, ledger.users, forwarded, inDocument), model, 'users'),
    scheduleTable(model, ledger.forwarding, forwarded),
    table('trades', ledger.trades, ({ name, count, amount }) => [
      count('Trade', 'trade', { dataOnly: true }),
      count('Arrival', 'arrival'),
      name('Advertiser', 'advertiser'),
      name('Mediator', 'mediator'),
      name('User', 'user'),
      amount('Value', 'value'),
      amount('Cost', 'cost'),
      amount('Charge', 'charge', { total: charged }),
      amount('Payout', 'payout', { total: paid }),
      amount('Gain', 'gain', { total: money(totals.gain) }),
    ]),
    table('arrivals', ledger.arrivals, ({ name, word, count, amount }) => [
      count('Arrival', 'arrival'),
      name('Name', 'id'),
      word('Role', ({ role }) => role),
      count('Slots or users', 'size'),
      word('On arrival', (row) => label(row)),
      amount('Price', 'price'),
      count('Trades', 'trades', { total: totals.trades }),
      amount('Charged so far', 'charged'),
      amount('Paid so far', 'paid'),
      amount('Forwarded so far', 'forwarded', { dataOnly: true }),
      model.overview.request.window !== null && word('Time', ({ time }) => time),
    ]),
    participantsTable(model),
    settlementTable(model),
  ]
}

function statementTables(model: StatementExport): ExportTable[] {
  const { statement } = model
  const total = money(listedTotal(statement))
  const trades = table('trades', model.trades, ({ name, count, amount, figure }) =>
    statement.kind === 'advertiser'
      ? [count('Arrival', 'arrival'), name('Mediator', 'counterparty'), amount('Charge', 'price', { total })]
      : [
          count('Arrival', 'arrival'),
          name('User', 'user'),
          name('Advertiser', 'counterparty'),
          amount('Payout', 'price', statement.kind === 'mediator' ? { total } : {}),
          statement.kind === 'user' && figure('Owed to the user', () => money(statement.row.received)),
        ],
  )
  if (statement.kind === 'advertiser') return [trades]
  if (statement.kind === 'mediator') {
    if (statement.stretch) return [...paymentList(model).map(({ table }) => table), trades]
    const forwarded = money(statement.row.forwarded)
    return [usersTable(model, model.users, forwarded), scheduleTable(model, model.schedule, forwarded), trades]
  }
  const payments = table('schedule', model.payments, ({ count, amount }) => [
    count('Arrival', 'arrival'),
    amount('Due now', 'amount', { total }),
    amount('Received so far', 'total'),
    amount('Owed so far', 'total'),
  ])
  return [payments, trades]
}

export function exportTables(model: ExportModel, { inDocument = false } = {}): ExportTable[] {
  return [summaryTable(model), ...(model.kind === 'market' ? marketTables(model, inDocument) : statementTables(model))]
}
