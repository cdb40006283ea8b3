import { toMoney } from '#shared/money'
import type { FeedEntry } from '#shared/views/statement'
import type { SessionFile } from '../session-file'
import { readPrices, totalsAt } from './moment'
import { TABLE_SOURCES } from './table-sources'
import { readPage } from './tables'

const NAMED = 3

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
    const forwarding = file.all<never>(
      `SELECT * FROM (${select}) WHERE arrival = @at ORDER BY ${naturalOrder} LIMIT ${NAMED}`,
      {
        at: row.arrival,
      },
    )
    return {
      ...row,
      newCharges: toMoney(after.charged - before.charged),
      newPayouts: toMoney(after.paid - before.paid),
      partners: partners.map(({ id }) => id),
      partnerCount: partners[0]?.count ?? 0,
      forwarding: forwarding.map((stored) => toRow(stored, file)),
      forwardingCount: file.value<number>('SELECT count(*) FROM forwarding WHERE arrival = ?', row.arrival)!,
      expired: file.value<number>('SELECT count(*) FROM expiries WHERE arrival = ?', row.arrival)!,
      posted: prices.findLast(({ arrival }) => arrival === row.arrival) ?? null,
    }
  })
}
