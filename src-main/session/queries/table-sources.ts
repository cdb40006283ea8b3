// Each table as SQL over the ledger as it stood after arrival @at, when @trades trades had been made.
import { type Amount, times, toMoney } from '#shared/money'
import type { PartyRef, SortKey, TableName, TableRows } from '#shared/views/tables'
import type { SessionFile } from '../session-file'
import { arrivalTime } from '../window-clock'
import { PRICE_MET, moneyOrNull } from './moment'
import { DEBT_SOURCES } from './settlement'

/** A row as SQL gives it. The columns named in `Amounts` hold millionths; the rest is worked out exactly in `toRow`. */
type Stored<Row, Amounts extends string> = Omit<Row, Amounts> & Record<Amounts, Amount>

export interface TableSource<Name extends TableName> {
  select: string
  /** Counts the rows of `select` more quickly than running it. */
  count?: string
  naturalOrder: string
  /** Sort keys that are not columns of `select`. Products may overflow into floats, which only orders them. */
  sortBy: Partial<Record<SortKey<Name>, string>>
  searchIn: string[]
  hasStatus: boolean
  /** A condition that keeps the rows about @entity, or about its user @position. */
  concerning(participant: PartyRef): string
  /** `inBulk` leaves out what would take a query a row. */
  toRow(stored: never, file: SessionFile, inBulk?: boolean): TableRows[Name]
}

const NAMED_USERS = 20

/** In place: in a large export, copying each row took a fifth of the time. */
function converted<Row extends object, Fields>(row: Row, fields: Fields): Omit<Row, keyof Fields> & Fields {
  return Object.assign(row, fields)
}

/** The turn of the entity `a` if that came after its arrival, and its expiry, as they stood after arrival `until`. */
const laterEvents = (
  until: string,
): string => `LEFT JOIN turns n ON a.sealed AND n.entity = a.entity AND n.arrival <= ${until}
  LEFT JOIN expiries x ON x.entity = a.entity AND x.arrival <= ${until}`
const ARRIVAL_AND_LATER = `LEFT JOIN arrivals a ON a.entity = e.entity AND a.arrival <= @at ${laterEvents('@at')}`
const PRICE = 'coalesce(n.price, a.price)'
const ASSIGNABLE = 'coalesce(n.assignable, a.assignable, 0)'

const BEFORE_JUDGING = `WHEN a.arrival IS NULL THEN 'pending' WHEN a.observed THEN 'observed'
  WHEN a.sealed AND n.entity IS NULL THEN 'sealed' WHEN ${PRICE} IS NULL THEN 'no-price'`

function entityStatus(trades: string): string {
  const metThePrice = `e.value = ${PRICE} OR EXISTS (SELECT 1 FROM users WHERE mediator = e.entity AND cost = ${PRICE})`
  return `CASE ${BEFORE_JUDGING} WHEN e.size = 0 THEN 'no-users'
    WHEN ${ASSIGNABLE} = 0 THEN iif(${metThePrice}, 'lost-tie', 'priced-out')
    WHEN ${trades} = ${ASSIGNABLE} THEN 'filled' WHEN x.arrival THEN 'expired' ELSE 'waiting' END`
}

function latestForwarding(column: string, mediator: string, until: string): string {
  return `(SELECT ${column} FROM forwarding WHERE mediator = ${mediator} AND arrival <= ${until} ORDER BY arrival DESC LIMIT 1)`
}

const ADVERTISER_TRADES = '(SELECT count(*) FROM trades WHERE advertiser = e.entity AND trade <= @trades)'

const advertisers: TableSource<'advertisers'> = {
  select: `SELECT e.entity, e.id, e.value, e.size AS capacity, a.arrival, ${PRICE} AS price, ${ASSIGNABLE} AS assignable,
      ${ADVERTISER_TRADES} AS trades, ${entityStatus(ADVERTISER_TRADES)} AS status
    FROM entities e ${ARRIVAL_AND_LATER} WHERE e.role = 'advertiser'`,
  naturalOrder: 'entity',
  sortBy: { charged: 'trades * coalesce(price, 0)', utility: 'trades * coalesce(value - price, 0)' },
  searchIn: ['id'],
  hasStatus: true,
  concerning: () => 'entity = @entity',
  toRow: (row: Stored<TableRows['advertisers'], 'value' | 'price'>) =>
    converted(row, {
      value: toMoney(row.value),
      price: moneyOrNull(row.price),
      charged: toMoney(times(row.price ?? 0, row.trades)),
      utility: toMoney(times(row.value - row.price, row.trades)),
    }),
}

const MEDIATOR_TRADES = `coalesce(${latestForwarding('assigned', 'e.entity', '@at')}, 0)`

const mediators: TableSource<'mediators'> = {
  select: `SELECT e.entity, e.id, e.size AS users, a.arrival, ${PRICE} AS price, ${ASSIGNABLE} AS assignable,
      ${MEDIATOR_TRADES} AS trades, ${latestForwarding('per_user', 'e.entity', '@at')} AS level,
      ${entityStatus(MEDIATOR_TRADES)} AS status
    FROM entities e ${ARRIVAL_AND_LATER} WHERE e.role = 'mediator'`,
  naturalOrder: 'entity',
  sortBy: {
    paid: 'trades * coalesce(price, 0)',
    forwarded: 'trades * coalesce(level, 0)',
    kept: 'trades * coalesce(price - level, 0)',
  },
  searchIn: ['id'],
  hasStatus: true,
  concerning: () => 'entity = @entity',
  toRow(row: Stored<TableRows['mediators'], 'price' | 'level'>) {
    const paid = times(row.price ?? 0, row.trades)
    const forwarded = times(row.level ?? 0, row.trades)
    const money = { paid: toMoney(paid), forwarded: toMoney(forwarded), kept: toMoney(paid - forwarded) }
    return converted(converted(row, money), { price: moneyOrNull(row.price), level: moneyOrNull(row.level) })
  },
}

const users: TableSource<'users'> = {
  select: `SELECT u.mediator AS entity, u.position, u.id, e.id AS mediator, u.cost, t.arrival AS assignedAt,
      iif(t.trade IS NULL, 0, ${latestForwarding('per_user', 'u.mediator', '@at')}) AS received,
      CASE ${BEFORE_JUDGING} WHEN t.trade THEN 'filled' WHEN u.cost > ${PRICE} THEN 'priced-out'
        WHEN u.cost = ${PRICE} AND NOT coalesce(n.wins_tie, a.wins_tie) THEN 'lost-tie'
        WHEN x.arrival THEN 'expired' ELSE 'waiting' END AS status
    FROM users u CROSS JOIN entities e ON e.entity = u.mediator ${ARRIVAL_AND_LATER}
      LEFT JOIN trades t ON t.mediator = u.mediator AND t.position = u.position AND t.trade <= @trades`,
  naturalOrder: 'entity, position',
  sortBy: { utility: 'iif(assignedAt, received - cost, 0)' },
  searchIn: ['id', 'mediator'],
  hasStatus: true,
  concerning: ({ position }) => `entity = @entity${position === undefined ? '' : ' AND position = @position'}`,
  toRow: (row: Stored<TableRows['users'], 'cost' | 'received'>) =>
    converted(row, {
      cost: toMoney(row.cost),
      received: toMoney(row.received),
      utility: toMoney(row.assignedAt ? row.received - row.cost : 0),
    }),
}

const trades: TableSource<'trades'> = {
  select: `SELECT t.trade, t.arrival, t.advertiser AS advertiserEntity, buyer.id AS advertiser,
      t.mediator AS mediatorEntity, seller.id AS mediator, t.position, u.id AS user,
      buyer.value, u.cost, t.charge, t.payout
    FROM trades t CROSS JOIN entities buyer ON buyer.entity = t.advertiser
      CROSS JOIN entities seller ON seller.entity = t.mediator
      CROSS JOIN users u ON u.mediator = t.mediator AND u.position = t.position
    WHERE t.trade <= @trades`,
  naturalOrder: 'trade',
  sortBy: { gain: 'value - cost', arrival: 'trade' },
  searchIn: ['advertiser', 'mediator', 'user'],
  hasStatus: false,
  concerning: ({ position }) =>
    position === undefined
      ? 'trade IN (SELECT trade FROM trades WHERE advertiser = @entity OR mediator = @entity)'
      : 'mediatorEntity = @entity AND position = @position',
  toRow: (row: Stored<TableRows['trades'], 'value' | 'cost' | 'charge' | 'payout'>) =>
    converted(row, {
      value: toMoney(row.value),
      cost: toMoney(row.cost),
      charge: toMoney(row.charge),
      payout: toMoney(row.payout),
      gain: toMoney(row.value - row.cost),
    }),
}

type StoredForwarding = Stored<TableRows['forwarding'], 'perUser' | 'payout' | 'levelBefore' | 'mediatorArrival'>

const forwarding: TableSource<'forwarding'> = {
  select: `SELECT f.arrival, f.mediator AS mediatorEntity, e.id AS mediator, f.assigned, f.per_user AS perUser,
      ${PRICE_MET} AS payout, a.arrival AS mediatorArrival,
      coalesce(${latestForwarding('assigned', 'f.mediator', 'f.arrival - 1')}, 0) AS earlier,
      coalesce(${latestForwarding('per_user', 'f.mediator', 'f.arrival - 1')}, 0) AS levelBefore
    FROM forwarding f CROSS JOIN entities e ON e.entity = f.mediator CROSS JOIN arrivals a ON a.entity = f.mediator
    WHERE f.arrival <= @at`,
  naturalOrder: 'arrival, mediatorArrival',
  sortBy: { forwarded: 'assigned * perUser', paid: 'assigned * payout', kept: 'assigned * (payout - perUser)' },
  searchIn: ['mediator'],
  hasStatus: false,
  concerning: ({ position }) =>
    position === undefined
      ? 'mediatorEntity = @entity'
      : 'mediatorEntity = @entity AND arrival >= (SELECT arrival FROM trades WHERE mediator = @entity AND position = @position)',
  toRow(
    { arrival, mediatorEntity, mediator, assigned, earlier, perUser, payout, levelBefore }: StoredForwarding,
    file,
    inBulk,
  ) {
    const addedUsers = file.prepare<string>(
      `SELECT u.id FROM trades t CROSS JOIN users u ON u.mediator = t.mediator AND u.position = t.position
       WHERE t.trade > coalesce((SELECT trades FROM arrivals WHERE arrival = @arrival - 1), 0)
         AND t.trade <= (SELECT trades FROM arrivals WHERE arrival = @arrival) AND t.mediator = @mediatorEntity
       ORDER BY t.trade LIMIT ${NAMED_USERS}`,
    )
    const forwarded = times(perUser, assigned)
    return {
      arrival,
      mediatorEntity,
      mediator,
      assigned,
      earlier,
      added: assigned - earlier,
      addedUsers: inBulk ? [] : addedUsers.pluck().all({ arrival, mediatorEntity }),
      perUser: toMoney(perUser),
      raise: toMoney(earlier > 0 ? perUser - levelBefore : 0),
      due: toMoney(forwarded - times(levelBefore, earlier)),
      forwarded: toMoney(forwarded),
      paid: toMoney(times(payout, assigned)),
      kept: toMoney(times(payout - perUser, assigned)),
    }
  },
}

const NEW_TRADES = 'a.trades - coalesce((SELECT trades FROM arrivals WHERE arrival = a.arrival - 1), 0)'

const arrivals: TableSource<'arrivals'> = {
  select: `SELECT a.arrival, a.entity, e.role, e.id, e.size, e.value, e.time, a.price, a.assignable, ${NEW_TRADES} AS trades,
      ${entityStatus(NEW_TRADES)} AS status, a.charged, a.paid, a.forwarded
    FROM arrivals a CROSS JOIN entities e ON e.entity = a.entity ${laterEvents('a.arrival')} WHERE a.arrival <= @at`,
  naturalOrder: 'arrival',
  sortBy: {},
  searchIn: ['id'],
  hasStatus: true,
  concerning: () => 'entity = @entity',
  toRow: (row: Stored<TableRows['arrivals'], 'value' | 'price' | 'time'>, file) =>
    converted(row, {
      time: arrivalTime(file, row),
      value: moneyOrNull(row.value),
      price: moneyOrNull(row.price),
      charged: toMoney(BigInt(row.charged)),
      paid: toMoney(BigInt(row.paid)),
      forwarded: toMoney(BigInt(row.forwarded)),
    }),
}

export const TABLE_SOURCES: { [Name in TableName]: TableSource<Name> } = {
  advertisers,
  mediators,
  users,
  trades,
  forwarding,
  arrivals,
  ...DEBT_SOURCES,
}
