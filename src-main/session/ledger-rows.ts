// The engine's events as rows of the ledger's tables, in the schema's column order.
import type { Arrival, Price } from '../engine/events'
import { type Cell, RowBatch } from './row-batch'
import type { SessionFile } from './session-file'

const LEDGER_TABLES = ['arrivals', 'prices', 'trades', 'forwarding', 'expiries'] as const
export type LedgerTable = (typeof LEDGER_TABLES)[number]
export type RowSink = Record<LedgerTable, { add(row: Cell[]): void }>

export function addArrivalRows(sink: RowSink, arrival: Arrival): void {
  const { number, entity, terms, totals } = arrival
  sink.arrivals.add([
    number,
    entity.number,
    arrival.observed ? 1 : 0,
    terms?.price ?? null,
    terms?.winsTie ? 1 : 0,
    terms?.assignable ?? 0,
    totals.trades,
    String(totals.charged),
    String(totals.paid),
    String(totals.forwarded),
    String(totals.gain),
    totals.waitingSlots,
    totals.waitingUsers,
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

export function addPriceRow(sink: RowSink, { after, pairs, location, thresholds }: Price): void {
  const { slot, user } = thresholds ?? {}
  const setters = [slot?.amount, user?.amount, slot?.entity.number, user?.entity.number, user?.index]
  sink.prices.add([after, pairs, location, ...setters.map((cell) => cell ?? null)])
}

/** Appends arrivals, and those of the mechanism's prices that the file lacks. Call it inside a transaction. */
export function appendToLedger(file: SessionFile, arrivals: Iterable<Arrival>, prices: readonly Price[]): void {
  const entries = LEDGER_TABLES.map((table) => [table, new RowBatch(file, table)] as const)
  const batches = Object.fromEntries(entries) as Record<LedgerTable, RowBatch>
  for (const arrival of arrivals) addArrivalRows(batches, arrival)
  for (const price of prices.slice(file.value<number>('SELECT count(*) FROM prices'))) addPriceRow(batches, price)
  for (const [, batch] of entries) batch.flush()
}
