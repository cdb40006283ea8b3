// Who owes whom after arrival @at, as three tables. Nobody is listed who owes, or is owed, nothing.
import { type Amount, times, toMoney } from '#shared/money'
import type { DebtRow, DebtTable } from '#shared/views/tables'
import type { TableSource } from './table-sources'

/** A party keeps one price, so each debt is a product. */
type StoredDebt = Omit<DebtRow, 'amount'> & { price: Amount }

const latest = (column: string, mediator: string): string =>
  `(SELECT ${column} FROM forwarding WHERE mediator = ${mediator} AND arrival <= @at ORDER BY arrival DESC LIMIT 1)`

/** The latest recommendation of each mediator that has placed users and owes them nothing. */
const OWING_NOTHING = `FROM forwarding f WHERE per_user = 0 AND arrival = ${latest('arrival', 'f.mediator')}`

// A count is everyone who traded, which an index alone gives, less the few whose amount is zero.
const debts = {
  naturalOrder: 'entity',
  sortBy: { amount: 'trades * price' },
  searchIn: ['id'],
  hasStatus: false,
  concerning: () => 'entity = @entity',
  toRow: ({ entity, id, trades, price }: StoredDebt) => ({ entity, id, trades, amount: toMoney(times(price, trades)) }),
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
    select: `SELECT e.entity, e.id, ${latest('assigned', 'e.entity')} AS trades,
        (SELECT payout FROM trades WHERE mediator = e.entity AND trade <= @trades) AS price
      FROM entities e WHERE e.role = 'mediator' AND price > 0`,
    count: `SELECT count(DISTINCT mediator)
        - (SELECT count(*) ${OWING_NOTHING} AND (SELECT payout FROM trades WHERE mediator = f.mediator) = 0)
      FROM forwarding WHERE +arrival <= @at`,
  },
  mediatorDebts: {
    ...debts,
    select: `SELECT t.mediator AS entity, t.position, u.id, e.id AS mediator, 1 AS trades,
        ${latest('per_user', 't.mediator')} AS price
      FROM trades t CROSS JOIN entities e ON e.entity = t.mediator
        CROSS JOIN users u ON u.mediator = t.mediator AND u.position = t.position
      WHERE t.trade <= @trades AND t.mediator NOT IN (SELECT mediator ${OWING_NOTHING})`,
    count: `SELECT @trades - coalesce(sum(assigned), 0) ${OWING_NOTHING}`,
    naturalOrder: 'entity, position',
    searchIn: ['id', 'mediator'],
    concerning: ({ position }) => `entity = @entity${position === undefined ? '' : ' AND position = @position'}`,
    toRow: ({ price, ...row }: StoredDebt & { position: number; mediator: string }) => ({
      ...row,
      amount: toMoney(price),
    }),
  },
}
