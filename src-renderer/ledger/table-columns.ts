import { type Money, subtract } from '#shared/money'
import type { MarketSummary, Overview, TotalsView } from '#shared/views/overview'
import type { PartyRef, TableName, TableRows } from '#shared/views/tables'

/** What the ledger and the market already know, so that no column is added up to show its total. */
export type KnownTotals = TotalsView & MarketSummary & { kept: Money }

export function knownTotals({ market, moment: { totals } }: Overview): KnownTotals {
  return { ...market, ...totals, kept: subtract(totals.paid, totals.forwarded) }
}

export interface Column<Row> {
  key: keyof Row & string
  label: string
  /** `instruction` is a forwarding row told in words. */
  kind: 'advertiser' | 'mediator' | 'user' | 'participant' | 'money' | 'count' | 'status' | 'text' | 'instruction'
  /** Whose statement a name leads to. */
  link?: (row: Row) => PartyRef
  total?: keyof KnownTotals
  /** Of a status that is not the final one, even in a finished market. */
  isPast?: boolean
}

const itself = ({ entity }: { entity: number }): PartyRef => ({ entity })
const herself = ({ entity, position }: Required<PartyRef>): PartyRef => ({ entity, position })
const itsMediator = ({ mediatorEntity }: { mediatorEntity: number }): PartyRef => ({ entity: mediatorEntity })

export const COLUMNS: { [Name in TableName]: Column<TableRows[Name]>[] } = {
  trades: [
    { key: 'trade', label: 'Trade', kind: 'count' },
    { key: 'arrival', label: 'Arrival', kind: 'count' },
    { key: 'advertiser', label: 'Advertiser', kind: 'advertiser', link: (row) => ({ entity: row.advertiserEntity }) },
    { key: 'mediator', label: 'Mediator', kind: 'mediator', link: itsMediator },
    {
      key: 'user',
      label: 'User',
      kind: 'user',
      link: (row) => ({ entity: row.mediatorEntity, position: row.position }),
    },
    { key: 'value', label: 'Value', kind: 'money' },
    { key: 'charge', label: 'Charge', kind: 'money', total: 'charged' },
    { key: 'payout', label: 'Payout', kind: 'money', total: 'paid' },
    { key: 'cost', label: 'Cost', kind: 'money' },
    { key: 'gain', label: 'Gain', kind: 'money', total: 'gain' },
  ],
  advertisers: [
    { key: 'id', label: 'Advertiser', kind: 'advertiser', link: itself },
    { key: 'status', label: 'Status', kind: 'status' },
    { key: 'arrival', label: 'Arrival', kind: 'count' },
    { key: 'value', label: 'Value', kind: 'money' },
    { key: 'capacity', label: 'Capacity', kind: 'count', total: 'slots' },
    { key: 'trades', label: 'Trades', kind: 'count', total: 'trades' },
    { key: 'charged', label: 'Owes', kind: 'money', total: 'charged' },
    { key: 'utility', label: 'Utility', kind: 'money' },
  ],
  mediators: [
    { key: 'id', label: 'Mediator', kind: 'mediator', link: itself },
    { key: 'status', label: 'Status', kind: 'status' },
    { key: 'arrival', label: 'Arrival', kind: 'count' },
    { key: 'users', label: 'Users', kind: 'count', total: 'users' },
    { key: 'trades', label: 'Trades', kind: 'count', total: 'trades' },
    { key: 'paid', label: 'Is owed', kind: 'money', total: 'paid' },
    { key: 'level', label: 'To each user', kind: 'money' },
    { key: 'forwarded', label: 'Owes its users', kind: 'money', total: 'forwarded' },
    { key: 'kept', label: 'Keeps', kind: 'money', total: 'kept' },
  ],
  users: [
    { key: 'id', label: 'User', kind: 'user', link: herself },
    { key: 'mediator', label: 'Mediator', kind: 'mediator', link: itself },
    { key: 'status', label: 'Status', kind: 'status' },
    { key: 'cost', label: 'Cost', kind: 'money' },
    { key: 'assignedAt', label: 'Assigned at', kind: 'count' },
    { key: 'received', label: 'Is owed', kind: 'money', total: 'forwarded' },
    { key: 'utility', label: 'Utility', kind: 'money' },
  ],
  forwarding: [
    { key: 'arrival', label: 'Arrival', kind: 'count' },
    { key: 'mediator', label: 'Mediator', kind: 'mediator', link: itsMediator },
    { key: 'addedUsers', label: 'Forward now', kind: 'instruction' },
    { key: 'assigned', label: 'Users so far', kind: 'count' },
    { key: 'perUser', label: 'Each so far', kind: 'money' },
    { key: 'forwarded', label: 'Owes its users', kind: 'money' },
    { key: 'paid', label: 'Is owed', kind: 'money' },
    { key: 'kept', label: 'Keeps', kind: 'money' },
  ],
  arrivals: [
    { key: 'arrival', label: 'Arrival', kind: 'count' },
    { key: 'time', label: 'Time', kind: 'text' },
    { key: 'id', label: 'Participant', kind: 'participant', link: itself },
    { key: 'role', label: 'Role', kind: 'text' },
    { key: 'status', label: 'On arrival', kind: 'status', isPast: true },
    { key: 'price', label: 'Price on arrival', kind: 'money' },
    { key: 'trades', label: 'Trades on arrival', kind: 'count', total: 'trades' },
    { key: 'charged', label: 'Charged so far', kind: 'money' },
    { key: 'paid', label: 'Paid so far', kind: 'money' },
  ],
  advertiserDebts: [
    { key: 'id', label: 'Advertiser', kind: 'advertiser', link: itself },
    { key: 'amount', label: 'Owes', kind: 'money', total: 'charged' },
  ],
  operatorDebts: [
    { key: 'id', label: 'Mediator', kind: 'mediator', link: itself },
    { key: 'amount', label: 'Is owed', kind: 'money', total: 'paid' },
  ],
  mediatorDebts: [
    { key: 'mediator', label: 'Mediator', kind: 'mediator', link: itself },
    { key: 'id', label: 'User', kind: 'user', link: herself },
    { key: 'amount', label: 'Is owed', kind: 'money', total: 'forwarded' },
  ],
}
