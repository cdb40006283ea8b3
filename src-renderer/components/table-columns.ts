import type { PartyRef, TableName, TableRows } from '#shared/views/tables'

export interface Column<Row> {
  key: keyof Row & string
  label: string
  /** `instruction` is a forwarding row told in words. */
  kind: 'advertiser' | 'mediator' | 'user' | 'participant' | 'money' | 'count' | 'status' | 'text' | 'instruction'
  /** Whose statement a name leads to. */
  link?: (row: Row) => PartyRef
}

const itself = ({ entity }: { entity: number }): PartyRef => ({ entity })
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
    { key: 'charge', label: 'Charge', kind: 'money' },
    { key: 'payout', label: 'Payout', kind: 'money' },
    { key: 'cost', label: 'Cost', kind: 'money' },
    { key: 'gain', label: 'Gain', kind: 'money' },
  ],
  advertisers: [
    { key: 'id', label: 'Advertiser', kind: 'advertiser', link: itself },
    { key: 'status', label: 'Status', kind: 'status' },
    { key: 'arrival', label: 'Arrival', kind: 'count' },
    { key: 'value', label: 'Value', kind: 'money' },
    { key: 'capacity', label: 'Capacity', kind: 'count' },
    { key: 'trades', label: 'Trades', kind: 'count' },
    { key: 'charged', label: 'Charged', kind: 'money' },
    { key: 'utility', label: 'Utility', kind: 'money' },
  ],
  mediators: [
    { key: 'id', label: 'Mediator', kind: 'mediator', link: itself },
    { key: 'status', label: 'Status', kind: 'status' },
    { key: 'arrival', label: 'Arrival', kind: 'count' },
    { key: 'users', label: 'Users', kind: 'count' },
    { key: 'trades', label: 'Trades', kind: 'count' },
    { key: 'paid', label: 'Paid', kind: 'money' },
    { key: 'level', label: 'To each user', kind: 'money' },
    { key: 'forwarded', label: 'Forwarded', kind: 'money' },
    { key: 'kept', label: 'Keeps', kind: 'money' },
  ],
  users: [
    { key: 'id', label: 'User', kind: 'user', link: ({ entity, position }) => ({ entity, position }) },
    { key: 'mediator', label: 'Mediator', kind: 'mediator', link: itself },
    { key: 'status', label: 'Status', kind: 'status' },
    { key: 'cost', label: 'Cost', kind: 'money' },
    { key: 'assignedAt', label: 'Assigned at', kind: 'count' },
    { key: 'received', label: 'Received', kind: 'money' },
    { key: 'utility', label: 'Utility', kind: 'money' },
  ],
  forwarding: [
    { key: 'arrival', label: 'Arrival', kind: 'count' },
    { key: 'mediator', label: 'Mediator', kind: 'mediator', link: itsMediator },
    { key: 'addedUsers', label: 'Forward now', kind: 'instruction' },
    { key: 'assigned', label: 'Users so far', kind: 'count' },
    { key: 'perUser', label: 'Each so far', kind: 'money' },
    { key: 'forwarded', label: 'Forwarded so far', kind: 'money' },
    { key: 'paid', label: 'Paid so far', kind: 'money' },
    { key: 'kept', label: 'Keeps', kind: 'money' },
  ],
  arrivals: [
    { key: 'arrival', label: 'Arrival', kind: 'count' },
    { key: 'id', label: 'Participant', kind: 'participant', link: itself },
    { key: 'role', label: 'Role', kind: 'text' },
    { key: 'status', label: 'On arrival', kind: 'status' },
    { key: 'price', label: 'Its price', kind: 'money' },
    { key: 'trades', label: 'Trades', kind: 'count' },
    { key: 'charged', label: 'Charged so far', kind: 'money' },
    { key: 'paid', label: 'Paid so far', kind: 'money' },
  ],
}
