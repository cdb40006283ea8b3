// Who owes whom after arrival @at, as three tables. Nobody is listed who owes, or is owed, nothing.
import { type Amount, moneyTimes, toMoney } from '#shared/money'
import type { DebtTable } from '#shared/views/tables'
import { latestForwarding } from './standing-sql'
import { BY_ENTITY, BY_USER, type TableSource } from './table-source'

/** A party keeps one price, so each debt is a product. */
type StoredDebt = [entity: number, id: string, trades: number, price: Amount]
type StoredUserDebt = [entity: number, position: number, id: string, mediator: string, price: Amount]

const latest = (column: string, mediator: string): string =>
  `(SELECT ${column} FROM forwarding WHERE mediator = ${mediator} AND arrival <= @at ORDER BY arrival DESC LIMIT 1)`

/** The latest recommendation of each mediator that has placed users and owes them nothing. */
const OWING_NOTHING = `FROM forwarding f WHERE per_user = 0 AND arrival = ${latest('arrival', 'f.mediator')}`

// A count is everyone who traded, which an index alone gives, less the few whose amount is zero.
const debts = {
  ...BY_ENTITY,
  sortBy: { amount: 'trades * price' },
  searchIn: ['id'],
  hasStatus: false,
  toRow: ([entity, id, trades, price]: StoredDebt) => ({ entity, id, trades, amount: moneyTimes(price, trades) }),
}

export const DEBT_SOURCES: { [Name in DebtTable]: TableSource<Name> } = {
  advertiserDebts: {
    ...debts,
    select: `SELECT e.entity, e.id,
        (SELECT count(*) FROM trades WHERE advertiser = e.entity AND trade <= @trades) AS trades,
        (SELECT charge FROM trades WHERE advertiser = e.entity AND trade <= @trades) AS price
      FROM entities e WHERE e.role = 'advertiser' AND price > 0`,
    count: `SELECT count(DISTINCT advertiser)
        - (SELECT count(DISTINCT +advertiser) FROM trades WHERE trade <= @trades AND charge = 0)
      FROM trades WHERE +trade <= @trades`,
  },
  operatorDebts: {
    ...debts,
    select: `SELECT e.entity, e.id, f.assigned AS trades, t.payout AS price
      FROM entities e ${latestForwarding('f', 'e.entity', '@at')}
        CROSS JOIN trades t ON t.trade = (SELECT trade FROM trades WHERE mediator = e.entity)
      WHERE e.role = 'mediator' AND f.assigned > 0 AND t.payout > 0`,
    count: `SELECT count(DISTINCT mediator)
        - (SELECT count(*) ${OWING_NOTHING} AND (SELECT payout FROM trades WHERE mediator = f.mediator) = 0)
      FROM forwarding WHERE +arrival <= @at`,
  },
  mediatorDebts: {
    ...debts,
    ...BY_USER,
    select: `SELECT e.entity, t.position, u.id, e.id AS mediator, f.per_user AS price
      FROM entities e ${latestForwarding('f', 'e.entity', '@at')} CROSS JOIN trades t ON t.mediator = e.entity
        CROSS JOIN users u ON u.mediator = e.entity AND u.position = t.position
      WHERE e.role = 'mediator' AND f.per_user > 0 AND t.trade <= @trades`,
    count: `SELECT @trades - coalesce(sum(assigned), 0) ${OWING_NOTHING}`,
    sortBy: { amount: 'price' },
    searchIn: ['id', 'mediator'],
    toRow: ([entity, position, id, mediator, price]: StoredUserDebt) => ({
      entity,
      position,
      id,
      mediator,
      trades: 1,
      amount: toMoney(price),
    }),
  },
}

/** Any of the three tables in one shape, which is also that in which a correction keeps what was settled. */
export function storedDebts(table: DebtTable): string {
  const columns =
    table === 'mediatorDebts' ? 'position, id, mediator, 1 AS trades' : "NULL AS position, id, '' AS mediator, trades"
  return `SELECT entity, ${columns}, price FROM (${DEBT_SOURCES[table].select})`
}
