// The ledger's rows and cells in the operator's words.
import { toMoney } from '#shared/money'
import type { LedgerTable } from '../store/ledger-rows'
import { nameOf } from '../store/reports'
import type { Cell } from '../store/row-batch'
import type { SessionFile } from '../store/session-file'

type Kind = 'money' | 'entity' | 'flag' | 'count'

const COLUMNS: Record<string, [words: string, kind: Kind]> = {
  arrival: ['the arrival', 'count'],
  observed: ['"observed"', 'flag'],
  sealed: ['"sealed"', 'flag'],
  after: ['the number of earlier arrivals', 'count'],
  price: ['the price met', 'money'],
  wins_tie: ['"wins a tie"', 'flag'],
  assignable: ['the number of assignable units', 'count'],
  trades: ['the number of trades so far', 'count'],
  charged: ['the total charged', 'money'],
  paid: ['the total paid', 'money'],
  forwarded: ['the total forwarded', 'money'],
  gain: ['the total gain', 'money'],
  waiting_slots: ['the number of waiting slots', 'count'],
  waiting_users: ['the number of waiting users', 'count'],
  pairs: ['the number of pairs', 'count'],
  location: ["the thresholds' location", 'count'],
  charge: ['the charge', 'money'],
  payout: ['the payout', 'money'],
  advertiser: ['the advertiser', 'entity'],
  mediator: ['the mediator', 'entity'],
  position: ["the user's position", 'count'],
  assigned: ['the number of assigned users', 'count'],
  per_user: ['the amount per user', 'money'],
}

export function describeRow(file: SessionFile, table: LedgerTable, [first, second, third]: Cell[]): string {
  switch (table) {
    case 'arrivals':
      return `arrival ${first}`
    case 'prices':
      return `the price after arrival ${third}`
    case 'turns':
      return `the turn of ${nameOf(file, first)} at arrival ${second}`
    case 'trades':
      return `trade ${first} at arrival ${second}`
    case 'forwarding':
      return `the forwarding of ${nameOf(file, second)} at arrival ${first}`
    case 'expiries':
      return `the expiry of ${nameOf(file, first)} at arrival ${second}`
  }
}

export function describeCells(file: SessionFile, column: string, stored: Cell, replayed: Cell): string {
  const [words, kind] = COLUMNS[column] ?? [column, 'count']
  const show = (cell: Cell): string => {
    if (cell === null) return 'empty'
    if (kind === 'entity') return nameOf(file, cell)
    if (kind === 'flag' && (cell === 0 || cell === 1)) return cell ? 'yes' : 'no'
    return kind === 'money' && /^(0|[1-9]\d{0,40})$/.test(String(cell)) ? toMoney(BigInt(cell)) : JSON.stringify(cell)
  }
  return `${words} is ${show(stored)} in the file, but ${show(replayed)} in the replay`
}
