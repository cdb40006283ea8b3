// The engine's events as rows of the ledger's tables, in the schema's column order.
import type { Role } from '#shared/market'
import type { Arrival, Price, Turn } from '../../engine/events'
import type { Unit } from '../../engine/order'
import { type Cell, RowBatch } from './row-batch'
import type { SessionFile } from './session-file'

const LEDGER_TABLES = ['arrivals', 'turns', 'prices', 'trades', 'forwarding', 'expiries'] as const
export type LedgerTable = (typeof LEDGER_TABLES)[number]
export type RowSink = Record<LedgerTable, { add(row: Cell[]): void }>

export function addArrivalRows(sink: RowSink, arrival: Arrival): void {
  const { number, entity, observed, totals } = arrival
  let own: Turn | undefined
  for (const turn of arrival.turns) {
    if (turn.entity === entity) own = turn
    else sink.turns.add([turn.entity.number, number, turn.price, Number(turn.winsTie), turn.assignable])
  }
  sink.arrivals.add([
    number,
    entity.number,
    observed ? 1 : 0,
    own?.price ?? null,
    own?.winsTie ? 1 : 0,
    own?.assignable ?? 0,
    totals.trades,
    String(totals.charged),
    String(totals.paid),
    String(totals.forwarded),
    String(totals.gain),
    totals.waitingSlots,
    totals.waitingUsers,
    own || observed ? 0 : 1,
  ])
  let trade = totals.trades - arrival.trades.length
  for (const { advertiser, mediator, user, charge, payout } of arrival.trades) {
    sink.trades.add([++trade, number, advertiser.number, mediator.number, user, charge, payout])
  }
  for (const { mediator, assigned, perUser } of arrival.forwarding) {
    sink.forwarding.add([number, mediator.number, assigned, perUser])
  }
  for (const expired of arrival.expired) sink.expiries.add([expired.number, number])
}

/** A threshold that no participant set has the number 0. */
const setBy = (role: Role, unit?: Unit): Unit | undefined =>
  unit?.entity.number && unit.entity.report.role === role ? unit : undefined

export function addPriceRow(sink: RowSink, { posting, arrival, after, pairs, location, thresholds }: Price): void {
  const [slot, user] = [setBy('advertiser', thresholds?.slot), setBy('mediator', thresholds?.user)]
  const terms = [
    thresholds?.slot.amount,
    thresholds?.user.amount,
    slot?.entity.number,
    user?.entity.number,
    user?.index,
  ]
  sink.prices.add([posting, arrival, after, pairs, location, ...terms.map((cell) => cell ?? null)])
}

/** Appends arrivals, and those of the mechanism's prices that the file lacks. Call it inside a transaction. */
export function appendToLedger(file: SessionFile, arrivals: Iterable<Arrival>, prices: readonly Price[]): void {
  const entries = LEDGER_TABLES.map((table) => [table, new RowBatch(file, table)] as const)
  const batches = Object.fromEntries(entries) as Record<LedgerTable, RowBatch>
  for (const arrival of arrivals) addArrivalRows(batches, arrival)
  for (const price of prices.slice(file.value<number>('SELECT count(*) FROM prices'))) addPriceRow(batches, price)
  for (const [, batch] of entries) batch.flush()
}
