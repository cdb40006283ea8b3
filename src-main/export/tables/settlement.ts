// Who owes whom: as one table for spreadsheets and programs, and as three with their totals for documents.
import type { Money } from '#shared/money'
import type { DebtTable } from '#shared/views/tables'
import { DEBT_WORDS, nameStretch } from '#shared/words/settlement'
import type { Rows, SettlementModel } from '../model'
import { type CountedTable, type ExportTable, money, table } from './table'

export interface Debt {
  fromRole: 'advertiser' | 'operator' | 'mediator'
  from: string
  toRole: 'operator' | 'mediator' | 'user'
  to: string
  amount: Money
}

export function* debtsOf({ ledger, overview }: SettlementModel): Generator<Debt> {
  const operator = overview.issuer || 'Operator'
  for (const { id, amount } of ledger.advertiserDebts)
    yield { fromRole: 'advertiser', from: id, toRole: 'operator', to: operator, amount }
  for (const { id, amount } of ledger.operatorDebts)
    yield { fromRole: 'operator', from: operator, toRole: 'mediator', to: id, amount }
  for (const { mediator, id, amount } of ledger.mediatorDebts)
    yield { fromRole: 'mediator', from: mediator, toRole: 'user', to: id, amount }
}

export function settlementTable(model: SettlementModel): ExportTable {
  return table('settlement', { [Symbol.iterator]: () => debtsOf(model) }, ({ word, name, amount }) => [
    word('From role', ({ fromRole }) => fromRole),
    name('From', 'from'),
    word('To role', ({ toRole }) => toRole),
    name('To', 'to'),
    amount('Amount', 'amount'),
    word('Currency', () => model.overview.currency || null),
  ])
}

export function settlementParts({ ledger, stretch }: SettlementModel): CountedTable[] {
  const part = (name: DebtTable, party: string, verb: string): CountedTable => {
    const { title, total } = DEBT_WORDS[name]
    const rows: Rows<{ id: string; mediator?: string; amount: Money }> = ledger[name]
    const debts = table('settlement', rows, (column) => [
      name === 'mediatorDebts' && column.name('Mediator', 'mediator'),
      column.name(party, 'id'),
      column.amount(verb, 'amount', { total: money(stretch.totals[total]), ranks: true }),
    ])
    return {
      table: {
        ...debts,
        title: `Settlement${stretch.since ? `, ${nameStretch(stretch)}` : ''}: ${title.toLowerCase()}`,
      },
      count: ledger[name].count,
    }
  }
  return [
    part('advertiserDebts', 'Advertiser', 'Owes'),
    part('operatorDebts', 'Mediator', 'Is owed'),
    part('mediatorDebts', 'User', 'Is owed'),
  ]
}
