// The participants' reports in the session file.
import { type Market, type Report, type Role, sizeOf } from '../../src-shared/market'
import { type Amount, DECIMALS } from '../../src-shared/money'
import { type OnProgress, ignoreProgress } from '../../src-shared/progress'
import type { Settings } from '../../src-shared/settings'
import { type Entity, entityMaker } from '../engine/order'
import { RowBatch } from './row-batch'
import type { SessionFile } from './session-file'

export interface NumberedReport {
  readonly number: number
  readonly report: Report
}

const PROGRESS_EVERY = 4096

export function insertReports(
  file: SessionFile,
  reports: readonly NumberedReport[],
  onProgress: OnProgress = ignoreProgress,
): void {
  const entities = new RowBatch(file, 'entities')
  const users = new RowBatch(file, 'users')
  reports.forEach(({ number, report }, done) => {
    if (done % PROGRESS_EVERY === 0) onProgress({ label: 'Saving participants', done, total: reports.length })
    const value = report.role === 'advertiser' ? report.value : null
    entities.add([number, report.role, report.id, value, sizeOf(report), report.time ?? null])
    if (report.role === 'advertiser') return
    report.costs.forEach((cost, position) => users.add([number, position, report.userIds[position]!, cost]))
  })
  entities.flush()
  users.flush()
}

export function deleteReport(file: SessionFile, entity: number): void {
  file.run('DELETE FROM users WHERE mediator = ?', entity)
  file.run('DELETE FROM entities WHERE entity = ?', entity)
}

type ReportRow = [
  entity: number,
  role: Role,
  id: string,
  value: Amount | null,
  size: number,
  time: number | null,
  userIds: string | null,
  costs: string | null,
]

/** `condition` is SQL of our own about the entity `e`. Reports come in the order in which they were entered. */
export function* readReports(file: SessionFile, condition = 'TRUE', ...params: unknown[]): Generator<NumberedReport> {
  // A mediator's users come as JSON arrays: one row an entity is much quicker than one row a user.
  const usersAs = (column: string): string => `CASE e.role WHEN 'mediator' THEN
    (SELECT json_group_array(${column}) FROM (SELECT ${column} FROM users WHERE mediator = e.entity ORDER BY position)) END`
  const rows = file.prepare<ReportRow>(
    `SELECT e.entity, e.role, e.id, e.value, e.size, e.time, ${usersAs('id')}, ${usersAs('cost')}
     FROM entities e WHERE ${condition} ORDER BY e.entity`,
  )
  for (const [number, role, id, value, size, time, userIds, costs] of rows.raw().iterate(...params)) {
    const report: Report =
      role === 'advertiser'
        ? { role, id, value: value!, capacity: size }
        : { role, id, userIds: JSON.parse(userIds!), costs: JSON.parse(costs!) }
    yield { number, report: time === null ? report : { ...report, time } }
  }
}

export function readMarket(file: SessionFile): Market {
  return Array.from(readReports(file), ({ report }) => report)
}

export function readEntities(
  file: SessionFile,
  settings: Pick<Settings, 'seed' | 'ties'>,
  condition?: string,
  ...params: unknown[]
): Entity[] {
  const makeEntity = entityMaker(settings)
  return Array.from(readReports(file, condition, ...params), ({ report, number }) => makeEntity(report, number))
}

/** Every payment is a reported amount, so no payment has more decimals than the reports do. */
export function decimalsNeeded(reports: readonly NumberedReport[]): number {
  let decimals = 2
  let step = 10 ** (DECIMALS - decimals)
  const fit = (amount: Amount): void => {
    for (; amount % step !== 0; step /= 10) decimals++
  }
  for (const { report } of reports) {
    if (step === 1) break
    if (report.role === 'advertiser') fit(report.value)
    else report.costs.forEach(fit)
  }
  return decimals
}
