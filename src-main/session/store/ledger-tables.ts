// The ledger's tables. Writing, the fingerprint and the replay all work from these descriptions.
import type { Role } from '#shared/market'
import type { Arrival, Price } from '../../engine/events'
import type { Unit } from '../../engine/order'
import { type Cell, RowBatch } from './row-batch'
import type { SessionFile } from './session-file'

/** What verification calls a column, and how it prints the cells. A column without a kind holds a count. */
export type Column = [words: string, kind?: 'money' | 'entity' | 'flag']

export interface RowSink {
  add(row: Cell[]): void
}

export interface LedgerTable {
  name: string
  /** In the schema's order. */
  columns: Record<string, Column>
  /** The columns that tell rows apart, and in whose order a run makes them. */
  key: string[]
  /** Only where the fingerprint takes the rows in another order than the key's. */
  hashOrder?: string[]
  describe(row: Cell[], nameOf: (entity: unknown) => string): string
  addArrival?(sink: RowSink, arrival: Arrival): void
  addPrice?(sink: RowSink, price: Price): void
}

const arrival: Column = ['the arrival']
const entity: Column = ['the participant', 'entity']
const mediator: Column = ['the mediator', 'entity']
const PARTIES = {
  advertiser: ['the advertiser', 'entity'] as Column,
  mediator,
  position: ["the user's position"] as Column,
}
const AMOUNTS: Record<string, Column> = { charge: ['the charge', 'money'], payout: ['the payout', 'money'] }
const TERMS: Record<string, Column> = {
  price: ['the price met', 'money'],
  wins_tie: ['"wins a tie"', 'flag'],
  assignable: ['the number of assignable units'],
}

/** A threshold that no participant set has the number 0. */
const setBy = (role: Role, unit?: Unit): Unit | undefined =>
  unit?.entity.number && unit.entity.report.role === role ? unit : undefined

/** Causes come before their sums, so that verification names a changed trade and not the totals that it spoils. */
export const LEDGER_TABLES: readonly LedgerTable[] = [
  {
    name: 'prices',
    columns: {
      posting: ['the posting'],
      arrival,
      after: ['the number of earlier arrivals'],
      pairs: ['the number of pairs'],
      location: ["the thresholds' location"],
      ...AMOUNTS,
      ...PARTIES,
    },
    key: ['posting'],
    describe: ([, , after]) => `the price after arrival ${after}`,
    addPrice(sink, { posting, arrival, after, pairs, location, thresholds }) {
      const [slot, user] = [setBy('advertiser', thresholds?.slot), setBy('mediator', thresholds?.user)]
      const amounts = [thresholds?.slot.amount, thresholds?.user.amount]
      const terms = [...amounts, slot?.entity.number, user?.entity.number, user?.index]
      sink.add([posting, arrival, after, pairs, location, ...terms.map((cell) => cell ?? null)])
    },
  },
  {
    name: 'turns',
    columns: { entity, arrival, ...TERMS },
    key: ['arrival', 'entity'],
    hashOrder: ['entity'],
    describe: ([entity, arrival], nameOf) => `the turn of ${nameOf(entity)} at arrival ${arrival}`,
    addArrival(sink, { number, entity: newcomer, turns }) {
      for (const { entity, price, winsTie, assignable } of turns) {
        if (entity !== newcomer) sink.add([entity.number, number, price, Number(winsTie), assignable])
      }
    },
  },
  {
    name: 'expiries',
    columns: { entity, arrival },
    key: ['arrival', 'entity'],
    describe: ([entity, arrival], nameOf) => `the expiry of ${nameOf(entity)} at arrival ${arrival}`,
    addArrival(sink, { number, expired }) {
      for (const entity of expired) sink.add([entity.number, number])
    },
  },
  {
    name: 'trades',
    columns: { trade: ['the trade'], arrival, ...PARTIES, ...AMOUNTS },
    key: ['trade'],
    describe: ([trade, arrival]) => `trade ${trade} at arrival ${arrival}`,
    addArrival(sink, { number, trades, totals }) {
      let trade = totals.trades - trades.length
      for (const { advertiser, mediator, user, charge, payout } of trades) {
        sink.add([++trade, number, advertiser.number, mediator.number, user, charge, payout])
      }
    },
  },
  {
    name: 'forwarding',
    columns: {
      arrival,
      mediator,
      assigned: ['the number of assigned users'],
      per_user: ['the amount per user', 'money'],
    },
    key: ['arrival', 'mediator'],
    describe: ([arrival, mediator], nameOf) => `the forwarding of ${nameOf(mediator)} at arrival ${arrival}`,
    addArrival(sink, { number, forwarding }) {
      for (const { mediator, assigned, perUser } of forwarding) sink.add([number, mediator.number, assigned, perUser])
    },
  },
  {
    name: 'arrivals',
    columns: {
      arrival,
      entity,
      observed: ['"observed"', 'flag'],
      ...TERMS,
      trades: ['the number of trades so far'],
      charged: ['the total charged', 'money'],
      paid: ['the total paid', 'money'],
      forwarded: ['the total forwarded', 'money'],
      gain: ['the total gain', 'money'],
      waiting_slots: ['the number of waiting slots'],
      waiting_users: ['the number of waiting users'],
      sealed: ['"sealed"', 'flag'],
    },
    key: ['arrival'],
    describe: ([arrival]) => `arrival ${arrival}`,
    addArrival(sink, { number, entity, observed, turns, totals }) {
      const own = turns.find((turn) => turn.entity === entity)
      sink.add([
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
    },
  },
]

/** Appends arrivals, and those of the mechanism's prices that the file lacks. Call it inside a transaction. */
export function appendToLedger(file: SessionFile, arrivals: Iterable<Arrival>, prices: readonly Price[]): void {
  const batches = LEDGER_TABLES.map((table) => ({ table, batch: new RowBatch(file, table.name) }))
  for (const arrival of arrivals) for (const { table, batch } of batches) table.addArrival?.(batch, arrival)
  const newPrices = prices.slice(file.value<number>('SELECT count(*) FROM prices'))
  for (const { table, batch } of batches) {
    for (const price of newPrices) table.addPrice?.(batch, price)
    batch.flush()
  }
}
