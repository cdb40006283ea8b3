// What participants from an order list really ordered, where whole lots made another quantity of it.
// An edit drops it with the report, since the edited report no longer comes from that order.
import type { Market } from '#shared/market'
import type { SessionFile } from './session-file'

export const readOrdered = (file: SessionFile, entity: number): string | null =>
  file.value<string>('SELECT quantity FROM orders WHERE entity = ?', entity) ?? null

/** For a copy of all the session's reports, which the engine reads without it. */
export function withOrdered(file: SessionFile, market: Market): Market {
  const rows = file.all<{ name: string; quantity: string }>(
    "SELECT role || ' ' || id AS name, quantity FROM orders JOIN entities USING (entity)",
  )
  if (rows.length === 0) return market
  const quantities = new Map(rows.map(({ name, quantity }) => [name, quantity]))
  return market.map((report) => ({ ...report, ordered: quantities.get(`${report.role} ${report.id}`) }))
}
