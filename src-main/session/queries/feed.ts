import type { Role } from '#shared/market'
import { toMoney } from '#shared/money'
import type { FeedEntry, TurnEntry } from '#shared/views/statement'
import type { SessionFile } from '../store/session-file'
import { readPrices, totalsAt } from './moment'
import { NAMED } from './parties'
import { TABLE_SOURCES, readPage, readRows } from './tables'

const EXPIRED = `SELECT id FROM expiries JOIN entities USING (entity) WHERE arrival = ? LIMIT ${NAMED}`

function turnsAt(file: SessionFile, at: number): TurnEntry[] {
  const first = file.all<{ entity: number; role: Role }>(
    `SELECT entity, role FROM turns n JOIN entities USING (entity) JOIN arrivals a USING (entity)
     WHERE n.arrival = ? ORDER BY a.arrival LIMIT ${NAMED}`,
    at,
  )
  return first.map(({ entity, role }) => {
    const [row] = readRows(file, `${role}s`, { at, of: { entity } })
    const { id, status, price, assignable, trades } = row!
    return { entity, role, id, status, price, assignable, trades }
  })
}

/** The latest arrivals up to `at`, newest first. */
export function readFeed(file: SessionFile, at: number, limit: number): FeedEntry[] {
  const prices = readPrices(file)
  const { select, naturalOrder, toRow } = TABLE_SOURCES.forwarding
  const { rows } = readPage(file, 'arrivals', { at, sort: { key: 'arrival', descending: true }, offset: 0, limit })

  return rows.map((row) => {
    const before = totalsAt(file, row.arrival - 1)
    const after = totalsAt(file, row.arrival)
    const partner = row.role === 'advertiser' ? 't.mediator' : 't.advertiser'
    const partners = file.all<{ id: string; count: number }>(
      `SELECT e.id, count(*) OVER () AS count FROM trades t CROSS JOIN entities e ON e.entity = ${partner}
       WHERE t.trade > ? AND t.trade <= ? GROUP BY e.entity ORDER BY min(t.trade) LIMIT ${NAMED}`,
      before.trades,
      after.trades,
    )
    const forwarding = file.rows<never>(
      `SELECT * FROM (${select}) WHERE arrival = @at ORDER BY ${naturalOrder} LIMIT ${NAMED}`,
      { at: row.arrival },
    )
    const countIn = (table: string): number =>
      file.value<number>(`SELECT count(*) FROM ${table} WHERE arrival = ?`, row.arrival)!
    return {
      ...row,
      newCharges: toMoney(after.charged - before.charged),
      newPayouts: toMoney(after.paid - before.paid),
      partners: partners.map(({ id }) => id),
      partnerCount: partners[0]?.count ?? 0,
      forwarding: forwarding.map((stored) => toRow(stored, file)),
      forwardingCount: countIn('forwarding'),
      turns: turnsAt(file, row.arrival),
      turnCount: countIn('turns'),
      expired: countIn('expiries'),
      expiredNames: file.values<string>(EXPIRED, row.arrival),
      posted: prices.findLast(({ arrival }) => arrival === row.arrival) ?? null,
    }
  })
}
