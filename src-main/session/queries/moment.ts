// The running totals and the price as they stood after an arrival.
import type { Amount } from '#shared/money'
import type { PriceView, TotalsView } from '#shared/views/overview'
import { NO_TOTALS, type Totals } from '../../engine/events'
import { moneyOrNull, viewTotals } from '../../engine/views'
import type { SessionFile } from '../store/session-file'

type StoredTotals = { [Name in keyof Totals]: Totals[Name] extends bigint ? string : number }

export function totalsAt(file: SessionFile, at: number): Totals {
  const row = file.get<StoredTotals>(
    `SELECT trades, charged, paid, forwarded, gain, waiting_slots AS waitingSlots, waiting_users AS waitingUsers
     FROM arrivals WHERE arrival <= ? ORDER BY arrival DESC LIMIT 1`,
    at,
  )
  if (!row) return NO_TOTALS
  const { charged, paid, forwarded, gain } = row
  return { ...row, charged: BigInt(charged), paid: BigInt(paid), forwarded: BigInt(forwarded), gain: BigInt(gain) }
}

export function totalsViewAt(file: SessionFile, at: number): TotalsView {
  return viewTotals(totalsAt(file, at))
}

/** The price of the arrived entity `a`, once it has had its turn. */
export const PRICE_MET = 'coalesce(a.price, (SELECT price FROM turns WHERE entity = a.entity))'

/** Those posted by arrival `at`. */
export function readPrices(file: SessionFile, at = Infinity): PriceView[] {
  type Row = Omit<PriceView, 'charge' | 'payout'> & { charge: Amount | null; payout: Amount | null }
  return file
    .all<Row>(
      'SELECT after, charge, payout, pairs, location, posting, arrival FROM prices WHERE arrival <= ? ORDER BY posting',
      at,
    )
    .map((row) => ({ ...row, charge: moneyOrNull(row.charge), payout: moneyOrNull(row.payout) }))
}

export function priceAt(file: SessionFile, at: number): PriceView | null {
  return readPrices(file, at).at(-1) ?? null
}
