// Participants' reports in the layouts that the importer reads, as chunks of text.
import { formatTime } from '#shared/import/clock'
import type { Times } from '#shared/import/provenance'
import { ROLES, type Report, type Role } from '#shared/market'
import { toMoney } from '#shared/money'
import { inChunks } from './chunks'

/** Text as one CSV cell. What a spreadsheet would take for a formula gets an apostrophe, which the importer strips. */
export function csvText(text: string): string {
  if (/^\w[\w.-]*$/.test(text)) return text
  const inert = /^'*[=+\-@\t\r]/.test(text) ? `'${text}` : text
  return /[",;\t\r\n]|^\s|\s$/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert
}

const timeOf = ({ time }: Report, times: Times | null = null): string | undefined =>
  time === undefined ? undefined : formatTime(time, times)

function* csvRows(reports: Iterable<Report>, timed: boolean): Generator<string> {
  yield `role,id,value,capacity,user,cost${timed ? ',time' : ''}\n`
  for (const report of reports) {
    const start = `${report.role},${csvText(report.id)}`
    const end = timed ? `,${timeOf(report) ?? ''}\n` : '\n'
    if (report.role === 'advertiser') yield `${start},${toMoney(report.value)},${report.capacity},,${end}`
    else if (report.costs.length === 0) yield `${start},,,,${end}`
    else {
      for (const [index, cost] of report.costs.entries()) {
        yield `${start},,,${csvText(report.userIds[index]!)},${toMoney(cost)}${end}`
      }
    }
  }
}

/** One table. A list gets a `time` column if a report has a time; a stream cannot be asked, and gets none. */
export function marketCsv(reports: Iterable<Report>): Generator<string> {
  const timed = Array.isArray(reports) && reports.some(({ time }: Report) => time !== undefined)
  return inChunks(csvRows(reports, timed))
}

function toJson(report: Report, times: Times | null): string {
  const { id } = report
  const time = timeOf(report, times)
  if (report.role === 'advertiser') {
    return JSON.stringify({ id, value: toMoney(report.value), capacity: report.capacity, time })
  }
  const users = report.costs.map((cost, index) => ({ id: report.userIds[index], cost: toMoney(cost) }))
  return JSON.stringify({ id, users, time })
}

function* jsonLines(reportsOf: (role: Role) => Iterable<Report>, times: Times | null): Generator<string> {
  for (const role of ROLES) {
    yield `${role === 'advertiser' ? '{' : ','}\n  "${role}s": [`
    let separator = ''
    for (const report of reportsOf(role)) {
      yield `${separator}\n    ${toJson(report, times)}`
      separator = ','
    }
    yield '\n  ]'
  }
  yield '\n}\n'
}

/** The layout lists advertisers first, so the order between the two roles is not kept. */
export function marketJson(reports: readonly Report[], times: Times | null = null): Generator<string> {
  return marketJsonByRole((role) => reports.filter((report) => report.role === role), times)
}

/** For a market that is not held whole. */
export function marketJsonByRole(reportsOf: (role: Role) => Iterable<Report>, times: Times | null): Generator<string> {
  return inChunks(jsonLines(reportsOf, times))
}
