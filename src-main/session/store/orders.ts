// What participants from an order list really ordered, where whole lots made another quantity of it.
// An edit drops it with the report, since the edited report no longer comes from that order.
import type { Report } from '#shared/market'
import type { SessionFile } from './session-file'

export const readOrdered = (file: SessionFile, entity: number): string | null =>
  file.value<string>('SELECT quantity FROM orders WHERE entity = ?', entity) ?? null

/** For copying reports: gives each its quantity back, since the engine reads them without it. */
export function withOrdered(file: SessionFile): (report: Report) => Report {
  const named = "SELECT role || ' ' || id, quantity FROM orders JOIN entities USING (entity)"
  const quantities = new Map(file.rows<[string, string]>(named))
  return (report) => (quantities.size ? { ...report, ordered: quantities.get(`${report.role} ${report.id}`) } : report)
}
