// The tables with a row for each advertiser, mediator or user.
import { type Amount, moneyTimes, toMoney } from '#shared/money'
import type { Status } from '#shared/views/tables'
import { moneyOrNull } from '../../engine/views'
import {
  ADVERTISER_TRADES,
  ARRIVAL_AND_LATER,
  ASSIGNABLE,
  PRICE,
  USER_STATUS,
  entityStatus,
  latestForwarding,
} from './standing-sql'
import { BY_ENTITY, BY_USER, type TableSource } from './table-source'

type Standing = [arrival: number | null, price: Amount | null, assignable: number, trades: number, status: Status]
type StoredAdvertiser = [entity: number, id: string, value: Amount, capacity: number, ...Standing]
type StoredMediator = [entity: number, id: string, users: number, level: Amount | null, ...Standing]
type StoredUser = [
  entity: number,
  position: number,
  id: string,
  mediator: string,
  cost: Amount,
  assignedAt: number | null,
  received: Amount,
  status: Status,
]

const standing = (trades: string): string =>
  `a.arrival, ${PRICE} AS price, ${ASSIGNABLE} AS assignable, ${trades} AS trades, ${entityStatus(trades)} AS status`
const LATEST = latestForwarding('f', 'e.entity', '@at')

export const advertisers: TableSource<'advertisers'> = {
  ...BY_ENTITY,
  select: `SELECT e.entity, e.id, e.value, e.size AS capacity, ${standing(ADVERTISER_TRADES)}
    FROM entities e ${ARRIVAL_AND_LATER} WHERE e.role = 'advertiser'`,
  sortBy: { charged: 'trades * coalesce(price, 0)', utility: 'trades * coalesce(value - price, 0)' },
  searchIn: ['id'],
  hasStatus: true,
  toRow: ([entity, id, value, capacity, arrival, price, assignable, trades, status]: StoredAdvertiser) => ({
    entity,
    id,
    value: toMoney(value),
    capacity,
    arrival,
    price: moneyOrNull(price),
    assignable,
    trades,
    status,
    charged: moneyTimes(price ?? 0, trades),
    utility: moneyTimes(value - (price ?? 0), trades),
  }),
}

export const mediators: TableSource<'mediators'> = {
  ...BY_ENTITY,
  select: `SELECT e.entity, e.id, e.size AS users, f.per_user AS level, ${standing('coalesce(f.assigned, 0)')}
    FROM entities e ${ARRIVAL_AND_LATER} ${LATEST} WHERE e.role = 'mediator'`,
  sortBy: {
    paid: 'trades * coalesce(price, 0)',
    forwarded: 'trades * coalesce(level, 0)',
    kept: 'trades * coalesce(price - level, 0)',
  },
  searchIn: ['id'],
  hasStatus: true,
  toRow: ([entity, id, users, level, arrival, price, assignable, trades, status]: StoredMediator) => ({
    entity,
    id,
    users,
    arrival,
    price: moneyOrNull(price),
    assignable,
    trades,
    level: moneyOrNull(level),
    status,
    paid: moneyTimes(price ?? 0, trades),
    forwarded: moneyTimes(level ?? 0, trades),
    kept: moneyTimes((price ?? 0) - (level ?? 0), trades),
  }),
}

// It starts from the mediators, so that what their users share is looked up once.
export const users: TableSource<'users'> = {
  ...BY_USER,
  select: `SELECT e.entity, u.position, u.id, e.id AS mediator, u.cost, t.arrival AS assignedAt,
      iif(t.trade IS NULL, 0, f.per_user) AS received, ${USER_STATUS} AS status
    FROM entities e ${ARRIVAL_AND_LATER} ${LATEST} CROSS JOIN users u ON u.mediator = e.entity
      LEFT JOIN trades t ON t.mediator = e.entity AND t.position = u.position AND t.trade <= @trades
    WHERE e.role = 'mediator'`,
  sortBy: { utility: 'iif(assignedAt, received - cost, 0)' },
  searchIn: ['id', 'mediator'],
  hasStatus: true,
  toRow: ([entity, position, id, mediator, cost, assignedAt, received, status]: StoredUser) => ({
    entity,
    position,
    id,
    mediator,
    cost: toMoney(cost),
    assignedAt,
    received: toMoney(received),
    status,
    utility: toMoney(assignedAt ? received - cost : 0),
  }),
}
