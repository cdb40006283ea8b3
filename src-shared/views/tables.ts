import type { Role } from '../market'
import type { Money } from '../money'
import type { Since } from './stretch'

export const STATUSES = [
  'pending',
  'observed',
  'sealed',
  'no-price',
  'priced-out',
  'lost-tie',
  'no-users',
  'waiting',
  'expired',
  'filled',
] as const
export type Status = (typeof STATUSES)[number]

export interface StatusCount {
  status: Status
  /** Of mediators, some of whose users have not traded. */
  isPartly?: boolean
  count: number
}

/** An advertiser or mediator by its number, or with `position` one of that mediator's users. */
export interface PartyRef {
  entity: number
  position?: number
}

interface EntityRow {
  entity: number
  id: string
  status: Status
  arrival: number | null
  /** The price that it was offered, on arrival or when its turn came. */
  price: Money | null
  assignable: number
  trades: number
}

export interface AdvertiserRow extends EntityRow {
  value: Money
  capacity: number
  charged: Money
  utility: Money
}

export interface MediatorRow extends EntityRow {
  users: number
  paid: Money
  level: Money | null
  forwarded: Money
  kept: Money
}

export interface UserRow {
  entity: number
  position: number
  id: string
  mediator: string
  cost: Money
  status: Status
  /** The arrival at which she was assigned. */
  assignedAt: number | null
  received: Money
  utility: Money
}

export interface TradeRow {
  trade: number
  arrival: number
  advertiserEntity: number
  advertiser: string
  mediatorEntity: number
  mediator: string
  position: number
  user: string
  value: Money
  cost: Money
  charge: Money
  payout: Money
  gain: Money
}

/** One recommendation: the `earlier` users get `raise` more, and the `added` ones get `perUser`. */
export interface ForwardingRow {
  arrival: number
  mediatorEntity: number
  mediator: string
  assigned: number
  perUser: Money
  earlier: number
  raise: Money
  added: number
  /** The first few of the added users. */
  addedUsers: string[]
  due: Money
  forwarded: Money
  paid: Money
  kept: Money
}

export interface ArrivalRow {
  arrival: number
  entity: number
  role: Role
  id: string
  size: number
  value: Money | null
  /** Written like the input's times. Null without a time window. */
  time: string | null
  /** As it stood right after the arrival. */
  status: Status
  price: Money | null
  assignable: number
  trades: number
  /** Running totals. */
  charged: Money
  paid: Money
  forwarded: Money
}

/** What the party `id` owes or is owed in all. */
export interface DebtRow {
  entity: number
  id: string
  trades: number
  amount: Money
}

/** The settlement's three parts, named after those who owe. */
interface DebtRows {
  advertiserDebts: DebtRow
  operatorDebts: DebtRow
  mediatorDebts: DebtRow & { position: number; mediator: string }
}

export type DebtTable = keyof DebtRows

export interface TableRows extends DebtRows {
  trades: TradeRow
  advertisers: AdvertiserRow
  mediators: MediatorRow
  users: UserRow
  forwarding: ForwardingRow
  arrivals: ArrivalRow
}

export type TableName = keyof TableRows

export const SORT_KEYS = {
  trades: ['trade', 'arrival', 'advertiser', 'mediator', 'user', 'value', 'cost', 'charge', 'payout', 'gain'],
  advertisers: ['id', 'status', 'arrival', 'value', 'capacity', 'trades', 'charged', 'utility'],
  mediators: ['id', 'status', 'arrival', 'users', 'trades', 'paid', 'level', 'forwarded', 'kept'],
  users: ['id', 'mediator', 'cost', 'status', 'assignedAt', 'received', 'utility'],
  forwarding: ['arrival', 'mediator', 'assigned', 'perUser', 'forwarded', 'paid', 'kept'],
  arrivals: ['arrival', 'id', 'role', 'status', 'trades'],
  advertiserDebts: ['id', 'amount'],
  operatorDebts: ['id', 'amount'],
  mediatorDebts: ['id', 'mediator', 'amount'],
} as const satisfies { [Name in TableName]: readonly (keyof TableRows[Name])[] }

export type SortKey<Name extends TableName> = (typeof SORT_KEYS)[Name][number]

export interface TableQuery {
  at: number
  search?: string
  status?: Status
  /** Only the rows that concern this participant. */
  of?: PartyRef
  /** For the settlement's tables: only what fell due after this. */
  since?: Since
  sort?: { key: string; descending: boolean }
}

export interface Page<Row> {
  rows: Row[]
  total: number
}
