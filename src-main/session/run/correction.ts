// No trade is ever undone, so a correction is a new session: the same market, run again with the right reports.
import type { Lot } from '#shared/import/provenance'
import { type Amount, type Total, times, toMoney } from '#shared/money'
import type { OnProgress } from '#shared/progress'
import { type ChangedAmount, type Correction, type Settled, identityOf } from '#shared/views/correction'
import type { DebtTable } from '#shared/views/tables'
import { uncorrectedName } from '#shared/words/correction'
import { entityMaker } from '../../engine/order'
import { knownObservedCount } from '../../engine/run'
import { totalsAt, totalsViewAt } from '../queries/moment'
import { storedDebts } from '../queries/settlement'
import { sessionFingerprint } from '../store/fingerprint'
import { withOrdered } from '../store/orders'
import { type NumberedReport, readReports } from '../store/reports'
import { RowBatch } from '../store/row-batch'
import { SessionFile } from '../store/session-file'
import { carriedOver, writeSession } from './create'
import { SessionRunner } from './runner'

type Debt = [
  part: DebtTable,
  entity: number,
  position: number | null,
  id: string,
  mediator: string,
  trades: number,
  price: Amount,
]

export interface Corrections {
  changed: readonly NumberedReport[]
  remove: readonly number[]
  lot: Lot | null
  /** The arrival up to which the earlier session was settled, if that is not what it has marked. */
  settled?: number
}

const ROLE_IN = { advertiserDebts: 'advertiser', operatorDebts: 'mediator', mediatorDebts: 'user' } as const
const MOST_AMOUNTS_LISTED = 200

function debtsAt(file: SessionFile, at: number): Debt[] {
  const moment = { at, trades: totalsAt(file, at).trades }
  return (Object.keys(ROLE_IN) as DebtTable[]).flatMap((part) =>
    file.rows<Debt>(`SELECT '${part}', * FROM (${storedDebts(part)})`, moment),
  )
}

/** What has been paid under `from`: up to its own last settlement, or else what it took over from the one it corrects. */
function settledUnder(from: SessionFile, given?: number): { settled: Settled | null; debts: Debt[] } {
  const { settlements, corrects } = from.properties()
  const at = given ?? settlements.at(-1)
  if (at === undefined) return { settled: corrects?.settled ?? null, debts: from.rows<Debt>('SELECT * FROM settled') }
  const { charged, paid, forwarded } = totalsViewAt(from, at)
  return { settled: at === 0 ? null : { at, charged, paid, forwarded }, debts: debtsAt(from, at) }
}

/** A corrected mediator's users may stand in other places, and a removed participant's number may be used again. */
function storeSettled(file: SessionFile, debts: Debt[], { changed, remove }: Corrections): void {
  const positions = new Map(
    changed.map(({ number, report }) => [
      number,
      new Map(report.role === 'mediator' ? report.userIds.map((id, at) => [id, at]) : []),
    ]),
  )
  const rows = new RowBatch(file, 'settled')
  for (const [part, entity, position, id, ...rest] of debts) {
    const moved =
      part === 'mediatorDebts' && positions.has(entity) ? (positions.get(entity)!.get(id) ?? null) : position
    rows.add(remove.includes(entity) ? [part, 0, null, id, ...rest] : [part, entity, moved, id, ...rest])
  }
  rows.flush()
}

/** `from` must not change meanwhile. Like `createSession`, it writes a file that must be moved into place afterwards. */
export function createCorrection(
  from: SessionFile,
  path: string,
  corrections: Corrections,
  onProgress: OnProgress,
): void {
  const { changed, remove, lot } = corrections
  const properties = from.properties()
  const { request, settings, startedAt, closed, handOrdered, lateGroups, revision, previous } = properties
  const makeEntity = entityMaker(request)
  const corrected = new Map(changed.map(({ number, report }) => [number, report]))
  const asOrdered = withOrdered(from)
  const entities = [...readReports(from)]
    .filter(({ number }) => !remove.includes(number))
    .map(({ number, report }) => makeEntity(corrected.get(number) ?? asOrdered(report), number))
  const order = from
    .values<number>('SELECT entity FROM arrivals ORDER BY arrival')
    .filter((entity) => !remove.includes(entity))
  // In a time window the count follows from who is there, so a removal can change it.
  const observed =
    properties.observed === null
      ? null
      : knownObservedCount(entities, { ...settings!, live: settings!.window === null && settings!.live })
  const { settled, debts } = settledUnder(from, corrections.settled)
  const corrects = {
    name: properties.name,
    fingerprint: sessionFingerprint(from, onProgress),
    lineage: [...(properties.corrects?.lineage ?? []), identityOf(properties)],
    arrived: order.length,
    settled,
  }
  const name = `${uncorrectedName(properties.name).slice(0, 180)} (corrected)`
  const started = { settings, startedAt, observed, closed, handOrdered, lateGroups, revision: revision + 1 }
  const provenance = { ...properties.provenance, lot }
  const described = { ...carriedOver(properties), ...started, name, provenance, previous, corrects }
  writeSession(path, described, entities, onProgress, (file) => {
    const runner = new SessionRunner(file, entities)
    runner.commit(() => {
      storeSettled(file, debts, corrections)
      runner.postDuePrices()
      runner.letInThese(order, onProgress)
    })
  })
}

/** Everyone who owes, or is owed, another amount in `after` than in `before`. */
export function changedAmounts(before: SessionFile, after: SessionFile): Correction['amounts'] {
  const parties = new Map<string, { role: ChangedAmount['role']; name: string; amounts: Total[] }>()
  for (const [side, file] of [before, after].entries()) {
    for (const [part, entity, , id, mediator, trades, price] of debtsAt(file, file.arrivedCount())) {
      const key = `${part} ${entity} ${id}`
      if (!parties.has(key))
        parties.set(key, { role: ROLE_IN[part], name: mediator ? `${id} of ${mediator}` : id, amounts: [0n, 0n] })
      parties.get(key)!.amounts[side] = times(price, trades)
    }
  }
  const sizeOf = ({ amounts }: { amounts: Total[] }): number => Math.abs(Number(amounts[1]! - amounts[0]!))
  const differing = parties
    .values()
    .filter(sizeOf)
    .toArray()
    .sort((a, b) => sizeOf(b) - sizeOf(a))
  const rows = differing.slice(0, MOST_AMOUNTS_LISTED).map(({ amounts: [was, is], ...party }) => ({
    ...party,
    before: toMoney(was!),
    after: toMoney(is!),
    difference: toMoney(is! - was!),
  }))
  return { count: differing.length, rows }
}
