// What falls due in a stretch of arrivals: each debt as it stands, less what it was when the stretch began.
import { type Amount, type Money, subtract, times, toMoney } from '#shared/money'
import type { Owed, Since, Stretch } from '#shared/views/stretch'
import type { DebtTable, PartyRef, TableRows } from '#shared/views/tables'
import type { Properties } from '../store/properties'
import { SessionFile } from '../store/session-file'
import { totalsViewAt } from './moment'
import { DEBT_SOURCES, storedDebts } from './settlement'
import type { TableSource } from './table-source'

/** The last settlement that was marked before arrival `at`. One at `at` itself does not count, so it can be exported again. */
function lastSettled({ settlements, corrects }: Properties, at: number): Pick<Stretch, 'since' | 'isCarried'> {
  const own = settlements.findLast((arrival) => arrival < at)
  // At an earlier moment, what was paid for later arrivals would look like refunds.
  if (own === undefined && corrects?.settled && at >= Math.min(corrects.settled.at, corrects.arrived))
    return { since: corrects.settled.at, isCarried: true }
  return { since: own ?? null, isCarried: false }
}

/** Without `since`, or from the very start, it is the whole market. */
export function startOf(file: SessionFile, at: number, since?: Since): Pick<Stretch, 'since' | 'isCarried'> {
  return since === 'last'
    ? lastSettled(file.properties(), at)
    : { since: Math.min(since ?? 0, at) || null, isCarried: false }
}

const PARTS_OF_CENTS = `SELECT 1 FROM trades WHERE arrival <= @at AND (charge % 10000 OR payout % 10000)
  UNION ALL SELECT 1 FROM forwarding WHERE arrival <= @at AND per_user % 10000
  UNION ALL SELECT 1 FROM settled WHERE price % 10000`

/** With a fee no charge is 0, so every trade is in an advertiser's debt. */
const TRADES_SETTLED = "SELECT total(trades) FROM settled WHERE part = 'advertiserDebts'"

export function readStretch(file: SessionFile, moment: number, since?: Since): Stretch {
  const at = Math.min(moment, file.arrivedCount())
  const properties = file.properties()
  const [start, last] = [startOf(file, at, since), lastSettled(properties, at)]
  const { fee } = properties.request
  const before = start.isCarried
    ? { ...properties.corrects!.settled!, trades: file.value<number>(TRADES_SETTLED)! }
    : totalsViewAt(file, start.since ?? 0)
  const now = totalsViewAt(file, at)
  const due = (total: keyof Owed): Money => subtract(now[total], before[total])
  return {
    ...start,
    at,
    isNext: start.since === last.since && start.isCarried === last.isCarried,
    isMarked: properties.settlements.includes(at),
    totals: { charged: due('charged'), paid: due('paid'), forwarded: due('forwarded') },
    fees: fee ? { each: fee, trades: now.trades - before.trades } : null,
    hasPartsOfCents: file.value(PARTS_OF_CENTS, { at }) !== undefined,
  }
}

type Stored = [
  entity: number,
  position: number | null,
  id: string,
  mediator: string,
  ...terms: [number, Amount, number, Amount],
]

/** What was settled before a correction. Whoever it removed may have entered again, and is then found by name. */
function settledDebts(table: DebtTable): string {
  const role = table === 'advertiserDebts' ? 'advertiser' : 'mediator'
  return `SELECT entity, position, id, mediator, trades, price FROM settled WHERE part = '${table}' AND entity > 0
    UNION ALL SELECT coalesce(e.entity, 0), u.position, s.id, s.mediator, s.trades, s.price FROM settled s
      LEFT JOIN entities e ON e.role = '${role}' AND e.id = ${table === 'mediatorDebts' ? 's.mediator' : 's.id'}
      LEFT JOIN users u ON s.part = 'mediatorDebts' AND u.mediator = e.entity AND u.id = s.id
    WHERE s.part = '${table}' AND s.entity = 0`
}

/** A party that a correction removed has the entity 0, and a removed user no position. */
export function stretchSource<Name extends DebtTable>(
  table: Name,
  isCarried: boolean,
  of?: PartyRef,
): TableSource<Name> {
  const whole = DEBT_SOURCES[table]
  const now = storedDebts(table)
  const before = isCarried
    ? settledDebts(table)
    : now.replaceAll('@at', '@since').replaceAll('@trades', '@tradesBefore')
  // SQLite does not move a condition into the halves of this union, and would read every debt for each statement.
  const own = of ? `WHERE ${whole.concerning(of)}` : ''
  const party = 'entity, position, id, mediator'
  return {
    ...whole,
    // A product that overflows into a float could hide a difference, so its factors decide then.
    select: `SELECT ${party}, sum(n) AS trades, sum(p) AS price, sum(n0) AS tradesBefore, sum(p0) AS priceBefore
      FROM (SELECT ${party}, trades AS n, price AS p, 0 AS n0, 0 AS p0 FROM (${now}) ${own}
        UNION ALL SELECT ${party}, 0, 0, trades, price FROM (${before}) ${own})
      GROUP BY ${party}
      HAVING iif(typeof(trades * price) = 'real', (trades, price) <> (tradesBefore, priceBefore), trades * price <> tradesBefore * priceBefore)`,
    sortBy: { amount: 'trades * price - tradesBefore * priceBefore' },
    toRow: ([entity, position, id, mediator, trades, price, tradesBefore, priceBefore]: Stored) =>
      ({
        entity,
        id,
        ...(table === 'mediatorDebts' && { position, mediator }),
        trades: trades - tradesBefore,
        amount: toMoney(times(price, trades) - times(priceBefore, tradesBefore)),
      }) as TableRows[Name],
  }
}
