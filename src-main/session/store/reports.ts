// The participants' reports in the session file.
import { type Market, type Report, type Role, sizeOf } from '#shared/market'
import { type Amount, DECIMALS } from '#shared/money'
import { type OnProgress, ignoreProgress } from '#shared/progress'
import type { Settings } from '#shared/settings'
import { type Entity, entityMaker } from '../../engine/order'
import type { Properties } from './properties'
import { RowBatch } from './row-batch'
import type { SessionFile } from './session-file'
import { inSpan, spansOf } from './spans'

export interface NumberedReport {
  readonly number: number
  readonly report: Report
}

const PROGRESS_EVERY = 4096
export const ROWS_A_STEP = 2048
/** Selects the next few thousand entities after a given number. */
export const NEXT_ENTITIES = `e.entity IN (SELECT entity FROM entities WHERE entity > ? ORDER BY entity LIMIT ${ROWS_A_STEP})`
/** Selects the entities in a JSON list of numbers. */
export const LISTED_ENTITIES = 'e.entity IN (SELECT value FROM json_each(?))'

export function insertReports(
  file: SessionFile,
  reports: readonly NumberedReport[],
  onProgress: OnProgress = ignoreProgress,
): void {
  const entities = new RowBatch(file, 'entities')
  const users = new RowBatch(file, 'users')
  const orders = new RowBatch(file, 'orders')
  reports.forEach(({ number, report }, done) => {
    if (done % PROGRESS_EVERY === 0) onProgress({ label: 'Saving participants', done, total: reports.length })
    const value = report.role === 'advertiser' ? report.value : null
    entities.add([number, report.role, report.id, value, sizeOf(report), report.time ?? null])
    if (report.ordered) orders.add([number, report.ordered])
    if (report.role === 'advertiser') return
    report.costs.forEach((cost, position) => users.add([number, position, report.userIds[position]!, cost]))
  })
  entities.flush()
  users.flush()
  orders.flush()
}

export function deleteReport(file: SessionFile, entity: number): void {
  file.run('DELETE FROM users WHERE mediator = ?', entity)
  file.run('DELETE FROM orders WHERE entity = ?', entity)
  file.run('DELETE FROM entities WHERE entity = ?', entity)
}

type EntityRow = [entity: number, role: Role, id: string, value: Amount | null, size: number, time: number | null]

/** The query gives one JSON text with three lists: the entities' rows, their users' ids, and those users' costs. */
const reportsWhere = (condition: string): string => `SELECT '[' || (
    SELECT json_group_array(json_array(entity, role, id, value, size, time))
    FROM (SELECT * FROM entities e WHERE ${condition} ORDER BY e.entity)
  ) || ',' || json_group_array(id) || ',' || json_group_array(cost) || ']'
  FROM (SELECT u.id, u.cost FROM entities e CROSS JOIN users u ON u.mediator = e.entity
    WHERE (${condition}) AND e.role = 'mediator' ORDER BY e.entity, u.position)`

function parseReports(json: string): NumberedReport[] {
  const [rows, userIds, costs] = JSON.parse(json) as [EntityRow[], string[], Amount[]]
  let end = 0
  const reports = rows.map(([number, role, id, value, size, time]) => {
    const start = end
    if (role !== 'advertiser') end += size
    const report: Report =
      role === 'advertiser'
        ? { role, id, value: value!, capacity: size }
        : { role, id, userIds: userIds.slice(start, end), costs: costs.slice(start, end) }
    return { number, report: time === null ? report : { ...report, time } }
  })
  if (end !== costs.length) throw new Error("The mediators' sizes do not match their users.")
  return reports
}

/** `condition` is SQL of our own about the entity `e`. Reports come in the order in which they were entered. */
export function* readReports(file: SessionFile, condition?: string, ...params: unknown[]): Generator<NumberedReport> {
  const texts = condition
    ? [file.value<string>(reportsWhere(condition), ...params, ...params)!]
    : file.readEach<string>(reportsWhere(inSpan('e.entity')), spansOf(file, 'entities', 'entity'))
  for (const json of texts) yield* parseReports(json)
}

export function* readRole(file: SessionFile, role: Role): Generator<Report> {
  const spans = spansOf(file, 'entities', 'entity').map((span) => ({ ...span, role }))
  for (const json of file.readEach<string>(reportsWhere(`${inSpan('e.entity')} AND e.role = @role`), spans)) {
    for (const { report } of parseReports(json)) yield report
  }
}

/**
 * The reports of one revision, and what `alongside` reads at that revision. It takes many short transactions, because a
 * long one would keep the back end from writing to the session.
 */
export function readMarket<More extends object>(
  file: SessionFile,
  alongside: (properties: Properties) => More,
  onProgress: OnProgress = ignoreProgress,
): More & { market: Market } {
  let read: NumberedReport[] = []
  for (let revision: number | undefined; ;) {
    const { total, more } = file.read(() => {
      const properties = file.properties()
      if (properties.revision !== revision) read = []
      revision = properties.revision
      const next = [...readReports(file, NEXT_ENTITIES, read.at(-1)?.number ?? 0)]
      read.push(...next)
      const { advertisers, mediators } = properties.facts
      return { total: advertisers + mediators, more: next.length < ROWS_A_STEP ? alongside(properties) : null }
    })
    if (more) return { ...more, market: read.map(({ report }) => report) }
    onProgress({ label: 'Reading participants', done: read.length, total })
  }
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

export const FEWEST_DECIMALS = 2

/** Every payment is a reported amount, so no payment has more decimals than the reports do. */
export function decimalsNeeded(reports: readonly NumberedReport[]): number {
  let decimals = FEWEST_DECIMALS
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

export function idOf(file: SessionFile, entity: unknown): string | undefined {
  return file.value<string>('SELECT id FROM entities WHERE entity = ?', entity)
}

/** The participant's name in quotes, for use in a sentence. */
export function nameOf(file: SessionFile, entity: unknown): string {
  const id = idOf(file, entity)
  return id === undefined ? `an unknown participant (number ${entity})` : JSON.stringify(id)
}

/** Reads the reports one by one in order of arrival, because most callers stop after the first few. */
export function arrivedReports(file: SessionFile, count: number): Iterable<Report> {
  return {
    *[Symbol.iterator](): Generator<Report> {
      for (let arrival = 1; arrival <= count; arrival++) {
        const found = [...readReports(file, 'e.entity = (SELECT entity FROM arrivals WHERE arrival = ?)', arrival)]
        yield* found.map(({ report }) => report)
      }
    },
  }
}
