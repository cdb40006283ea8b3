// A statement as its reader gets it: the amount first, in the second person, and nothing that only an analyst wants.
import { type Money, toMoney, toTotal } from '#shared/money'
import type { Statement } from '#shared/views/statement'
import type { UserRow } from '#shared/views/tables'
import { duesOf, formatDay, totalOf } from '#shared/words/dues'
import { standingLabel, statusLabel } from '#shared/words/glossary'
import { forEachUnit, isWorthSaying } from '#shared/words/lots'
import { explainStatement } from '#shared/words/reasons'
import type { OwnTrade, Rows, StatementExport } from '../model'
import { type Fact, describeState, fact, factsTable, feeFact, known } from './facts'
import { type CountedTable, type ExportTable, money, table } from './table'

export const dueFacts = ({ statement }: StatementExport): Fact[] =>
  duesOf(statement).map(({ label, amount, note }) => fact(label, money(amount), note))

export const dayOf = ({ session }: StatementExport): string => formatDay(new Date(session.exportedAt))

export function reportFacts({ statement, session: { lot } }: StatementExport): Fact[] {
  const status = fact('Status', standingLabel(statement.row, statement.finished))
  const inLots = isWorthSaying(lot)
  const each = forEachUnit(lot)
  if (statement.kind === 'advertiser') {
    const { value, capacity, arrival, price } = statement.row
    const report = [fact('Your value', money(value), each), fact(inLots ? 'Lots wanted' : 'Users wanted', capacity)]
    return known([...report, fact('Your arrival', arrival), fact('Your charge', money(price), each), status])
  }
  if (statement.kind === 'mediator') {
    const { users, arrival, price } = statement.row
    const report = fact(inLots ? 'Lots offered' : 'Users offered', users)
    return known([
      report,
      fact('Your arrival', arrival),
      fact('Your payout', money(price), each),
      feeFact(statement),
      status,
    ])
  }
  const { mediator, cost } = statement.row
  const payout = fact("Your mediator's payout", money(statement.price), 'the most that you can get')
  return known([fact('Your mediator', mediator), fact('Your cost', money(cost)), payout, status])
}

const titled = (title: string, count: number, made: ExportTable): CountedTable[] =>
  count > 0 ? [{ table: { ...made, title }, count }] : []

/** A mediator's list of what to pay each user. */
export function paymentList({ statement, users, debts }: StatementExport): CountedTable[] {
  if (statement.kind !== 'mediator') return []
  const { stretch, row } = statement
  const total = money((stretch ?? row).forwarded)
  if (stretch) {
    const due = table('settlement', debts, ({ name, amount }) => [
      name('User', 'id'),
      amount('You owe now', 'amount', { total }),
    ])
    return titled('What to pay each user now', debts.count, due)
  }
  const list = table('users', usersOf(users, true), ({ name, amount }) => [
    name('User', 'id'),
    amount('Cost', 'cost'),
    amount('You owe', 'received', { total }),
  ])
  return titled('What to pay each user', row.trades, list)
}

const usersOf = (users: Rows<UserRow>, areAssigned: boolean): Iterable<UserRow> => ({
  [Symbol.iterator]: () => Iterator.from(users).filter(({ assignedAt }) => (assignedAt !== null) === areAssigned),
})

/** What the listed trades or payments add up to. After a correction they are all listed, as the earlier lists were wrong. */
export const listedTotal = (statement: Statement): Money =>
  statement.stretch && !statement.stretch.isCarried ? statement.stretch.amount : totalOf(statement)

/** Trades with one partner at one arrival make one line. */
function tradeLines({ statement, session, trades }: StatementExport): CountedTable[] {
  const lines: (OwnTrade & { units: number })[] = []
  for (const trade of trades) {
    const last = lines.at(-1)
    if (last?.arrival === trade.arrival && last.counterparty === trade.counterparty) last.units++
    else lines.push({ ...trade, units: 1 })
  }
  const sum = ({ price, units }: (typeof lines)[number]): string => toMoney(toTotal(price) * BigInt(units))
  const rows = lines.map((line) => ({ ...line, amount: sum(line) }))
  const isBuyer = statement.kind === 'advertiser'
  const made = table('trades', rows, ({ name, count, amount }) => [
    count('Arrival', 'arrival'),
    name(isBuyer ? 'Mediator' : 'Advertiser', 'counterparty'),
    ...(statement.kind === 'user'
      ? []
      : [
          count(isWorthSaying(session.lot) ? 'Lots' : 'Users', 'units', { total: trades.count }),
          amount(isBuyer ? 'Charge' : 'Payout', 'price'),
          amount('Amount', 'amount', { total: money(listedTotal(statement)) }),
        ]),
  ])
  return titled('Your trades', rows.length, made)
}

/** What backs the amount up. */
export function detailTables(model: StatementExport): CountedTable[] {
  const { statement, users, trades, payments } = model
  const others = table('users', usersOf(users, false), ({ name, word, amount }) => [
    name('User', 'id'),
    word('Why', ({ status }) => statusLabel(status, statement.finished)),
    amount('Cost', 'cost'),
  ])
  const rises = table('schedule', payments, ({ count, amount }) => [
    count('Arrival', 'arrival'),
    amount('Added', 'amount'),
    amount('Owed so far', 'total'),
  ])
  return [
    ...tradeLines(model),
    ...titled(
      'Your users without a trade',
      statement.kind === 'mediator' && !statement.stretch ? users.count - trades.count : 0,
      others,
    ),
    ...titled('How your amount rose', payments.length > 1 ? payments.length : 0, rises),
  ]
}

/** The statement as one table, for a format that holds no more than one. */
export function letterTable(model: StatementExport): ExportTable {
  const { statement, session } = model
  const payments = paymentList(model).flatMap(({ table }) =>
    Array.from(table.rows(), (row) => fact(String(row[0]), row.at(-1)!)),
  )
  return factsTable({
    Statement: known([
      fact('From', statement.issuer || null),
      fact('To', statement.row.id, statement.kind),
      fact('Date', dayOf(model)),
      fact('Reference', statement.reference),
      fact('Session', session.name, describeState(session)),
      fact('Currency', session.currency || null),
    ]),
    Amount: [...dueFacts(model), fact('Reason', null, explainStatement(statement, session).join(' '))],
    'What to pay each user': payments,
    'Your report': reportFacts(model),
    Caveats: session.caveats.filter(({ isNote }) => !isNote).map(({ label, meaning }) => fact(label, 'Yes', meaning)),
  })
}
