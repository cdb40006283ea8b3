// The tables with a row for each trade, recommendation or arrival.
import type { Role } from '#shared/market'
import { type Amount, moneyTimes, times, toMoney } from '#shared/money'
import type { Status } from '#shared/views/tables'
import { arrivalTime } from '../run/window-clock'
import { moneyOrNull } from '../../engine/views'
import { PRICE_MET } from './moment'
import { entityStatus, laterEvents, latestForwarding } from './standing-sql'
import { type TableSource, inLedgerOrder } from './table-source'

const NAMED_USERS = 20

type StoredTrade = [
  trade: number,
  arrival: number,
  advertiserEntity: number,
  advertiser: string,
  mediatorEntity: number,
  mediator: string,
  position: number,
  user: string,
  value: Amount,
  cost: Amount,
  charge: Amount,
  payout: Amount,
]

export const trades: TableSource<'trades'> = {
  ...inLedgerOrder('trades', 'trade', 'trades'),
  select: `SELECT t.trade, t.arrival, t.advertiser AS advertiserEntity, buyer.id AS advertiser,
      t.mediator AS mediatorEntity, seller.id AS mediator, t.position, u.id AS user,
      buyer.value, u.cost, t.charge, t.payout
    FROM trades t CROSS JOIN entities buyer ON buyer.entity = t.advertiser
      CROSS JOIN entities seller ON seller.entity = t.mediator
      CROSS JOIN users u ON u.mediator = t.mediator AND u.position = t.position
    WHERE t.trade <= @trades`,
  sortBy: { gain: 'value - cost', arrival: 'trade' },
  searchIn: ['advertiser', 'mediator', 'user'],
  hasStatus: false,
  concerning: ({ position }) =>
    position === undefined
      ? 'trade IN (SELECT trade FROM trades WHERE advertiser = @entity OR mediator = @entity)'
      : 'mediatorEntity = @entity AND position = @position',
  toRow(stored: StoredTrade) {
    const [trade, arrival, advertiserEntity, advertiser, mediatorEntity, mediator, position, user, ...amounts] = stored
    const [value, cost, charge, payout] = amounts
    return {
      trade,
      arrival,
      advertiserEntity,
      advertiser,
      mediatorEntity,
      mediator,
      position,
      user,
      value: toMoney(value),
      cost: toMoney(cost),
      charge: toMoney(charge),
      payout: toMoney(payout),
      gain: toMoney(value - cost),
    }
  },
}

type StoredForwarding = [
  arrival: number,
  mediatorEntity: number,
  mediator: string,
  assigned: number,
  perUser: Amount,
  payout: Amount,
  earlier: number,
  levelBefore: Amount,
]

const ADDED_USERS = `SELECT u.id FROM trades t CROSS JOIN users u ON u.mediator = t.mediator AND u.position = t.position
  WHERE t.trade > coalesce((SELECT trades FROM arrivals WHERE arrival = @arrival - 1), 0)
    AND t.trade <= (SELECT trades FROM arrivals WHERE arrival = @arrival) AND t.mediator = @mediatorEntity
  ORDER BY t.trade LIMIT ${NAMED_USERS}`

export const forwarding: TableSource<'forwarding'> = {
  ...inLedgerOrder('forwarding', 'arrival', 'at'),
  select: `SELECT f.arrival, f.mediator AS mediatorEntity, e.id AS mediator, f.assigned, f.per_user AS perUser,
      ${PRICE_MET} AS payout, coalesce(b.assigned, 0) AS earlier, coalesce(b.per_user, 0) AS levelBefore,
      a.arrival AS mediatorArrival
    FROM forwarding f CROSS JOIN entities e ON e.entity = f.mediator CROSS JOIN arrivals a ON a.entity = f.mediator
      ${latestForwarding('b', 'f.mediator', 'f.arrival - 1')}
    WHERE f.arrival <= @at`,
  naturalOrder: 'arrival, mediatorArrival',
  sortBy: { forwarded: 'assigned * perUser', paid: 'assigned * payout', kept: 'assigned * (payout - perUser)' },
  searchIn: ['mediator'],
  hasStatus: false,
  concerning: ({ position }) =>
    position === undefined
      ? 'mediatorEntity = @entity'
      : 'mediatorEntity = @entity AND arrival >= (SELECT arrival FROM trades WHERE mediator = @entity AND position = @position)',
  toRow(stored: StoredForwarding, file, inBulk) {
    const [arrival, mediatorEntity, mediator, assigned, perUser, payout, earlier, levelBefore] = stored
    return {
      arrival,
      mediatorEntity,
      mediator,
      assigned,
      earlier,
      added: assigned - earlier,
      addedUsers: inBulk ? [] : file.values<string>(ADDED_USERS, { arrival, mediatorEntity }),
      perUser: toMoney(perUser),
      raise: toMoney(earlier > 0 ? perUser - levelBefore : 0),
      due: toMoney(times(perUser, assigned) - times(levelBefore, earlier)),
      forwarded: moneyTimes(perUser, assigned),
      paid: moneyTimes(payout, assigned),
      kept: moneyTimes(payout - perUser, assigned),
    }
  },
}

type StoredArrival = [
  arrival: number,
  entity: number,
  role: Role,
  id: string,
  size: number,
  value: Amount | null,
  time: number | null,
  price: Amount | null,
  assignable: number,
  trades: number,
  status: Status,
  charged: string,
  paid: string,
  forwarded: string,
]

const NEW_TRADES = 'a.trades - coalesce(earlier.trades, 0)'
const SAFE_DIGITS = 15

const totalAsMoney = (digits: string): string => toMoney(digits.length <= SAFE_DIGITS ? Number(digits) : BigInt(digits))

export const arrivals: TableSource<'arrivals'> = {
  ...inLedgerOrder('arrivals', 'arrival', 'at'),
  select: `SELECT a.arrival, a.entity, e.role, e.id, e.size, e.value, e.time, a.price, a.assignable, ${NEW_TRADES} AS trades,
      ${entityStatus(NEW_TRADES)} AS status, a.charged, a.paid, a.forwarded
    FROM arrivals a CROSS JOIN entities e ON e.entity = a.entity ${laterEvents('a.arrival')}
      LEFT JOIN arrivals earlier ON earlier.arrival = a.arrival - 1
    WHERE a.arrival <= @at`,
  sortBy: {},
  searchIn: ['id'],
  hasStatus: true,
  concerning: () => 'entity = @entity',
  toRow(stored: StoredArrival, file) {
    const [arrival, entity, role, id, size, value, time, price, assignable, trades, status, charged, paid, forwarded] =
      stored
    return {
      arrival,
      entity,
      role,
      id,
      size,
      value: moneyOrNull(value),
      time: arrivalTime(file, { role, id, time }),
      price: moneyOrNull(price),
      assignable,
      trades,
      status,
      charged: totalAsMoney(charged),
      paid: totalAsMoney(paid),
      forwarded: totalAsMoney(forwarded),
    }
  },
}
