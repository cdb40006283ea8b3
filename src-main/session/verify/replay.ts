// Runs the session again from its reports, and compares each row of the ledger as it falls due.
import type { OnProgress } from '#shared/progress'
import type { Entity } from '../../engine/order'
import { arrivalClock } from '../../engine/schedule'
import { LEDGER_TABLES } from '../store/ledger-tables'
import type { Properties } from '../store/properties'
import { nameOf } from '../store/reports'
import { ScheduledRun } from '../run/scheduled-run'
import type { SessionFile } from '../store/session-file'
import { findWrongCacheRow, storedPivot } from '../charts/cache/stored'
import { StoredRows } from './stored-rows'

const PROGRESS_EVERY = 1024

function firstIn(ledger: StoredRows[], ask: 'compare' | 'leftOver'): string | null {
  let difference: string | null = null
  for (const rows of ledger) difference ??= rows[ask]()
  return difference
}

export function findLedgerDifference(file: SessionFile, entities: Entity[], onProgress: OnProgress): string | null {
  const properties = file.properties()
  const ledger: StoredRows[] = []
  try {
    for (const table of LEDGER_TABLES) ledger.push(new StoredRows(file, table))
    const { settings, facts, observed } = properties
    const pivot = storedPivot(file) ?? facts.optimum.clearingPrice
    const run = settings && new ScheduledRun(entities, { settings, facts, observed }, pivot)
    const difference = run && replay(file, properties, run, entities, ledger, onProgress)
    return difference ?? firstIn(ledger, 'leftOver') ?? findWrongCacheRow(file, run)
  } finally {
    for (const rows of ledger) rows.close()
  }
}

function replay(
  file: SessionFile,
  { settings, handOrdered }: Properties,
  run: ScheduledRun,
  entities: Entity[],
  ledger: StoredRows[],
  onProgress: OnProgress,
): string | null {
  const total = file.arrivedCount()
  const { prices } = run
  const arrivals = ledger.find(({ table }) => table.name === 'arrivals')!
  const pending = new Map(entities.map(({ number, report }) => [number, report]))
  const timeOf = settings?.window ? arrivalClock(settings) : () => 0
  let now = 0
  for (let posted = 0; ;) {
    for (; posted < prices.length; posted++) for (const rows of ledger) rows.table.addPrice?.(rows, prices[posted]!)
    const difference = firstIn(ledger, 'compare')
    if (difference || !arrivals.next) return difference

    const [number, entity] = arrivals.next as [number, number]
    if (number <= run.arrived) return arrivals.leftOver()
    if (number > run.arrived + 1) return `The file lacks arrival ${run.arrived + 1}.`
    const wrongArrival = (why: string): string =>
      `Arrival ${number} is ${nameOf(file, entity)} in the file, but ${why}.`
    const report = pending.get(entity)
    if (!report) return wrongArrival('no such report was waiting to arrive')
    const inTurn = run.next()!.number
    if (!handOrdered && entity !== inTurn) return wrongArrival(`it was the turn of ${nameOf(file, inTurn)}`)
    if (timeOf(report) < now) return wrongArrival('its time had already passed')
    now = timeOf(report)
    pending.delete(entity)
    const arrival = run.letIn(entity)
    for (const rows of ledger) rows.table.addArrival?.(rows, arrival)
    if (number % PROGRESS_EVERY === 0) onProgress({ label: 'Replaying arrivals', done: number, total })
  }
}
