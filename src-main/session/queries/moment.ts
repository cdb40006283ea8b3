// The running totals and the price as they stood after an arrival.
import { type Amount, toMoney } from '#shared/money'
import type { MechanismName } from '#shared/settings'
import type { PriceView, TotalsView } from '#shared/views/overview'
import { NO_TOTALS, type Totals } from '../../engine/events'
import { viewTotals } from '../../engine/views'
import type { SessionFile } from '../session-file'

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

export function moneyOrNull(amount: Amount | null): string | null {
  return amount === null ? null : toMoney(amount)
}

export function readPrices(file: SessionFile): PriceView[] {
  type Row = Omit<PriceView, 'charge' | 'payout'> & { charge: Amount | null; payout: Amount | null }
  return file
    .all<Row>('SELECT after, charge, payout, pairs, location FROM prices ORDER BY after')
    .map((row) => ({ ...row, charge: moneyOrNull(row.charge), payout: moneyOrNull(row.payout) }))
}

/** OPM posts its price as the last observed entity arrives; a rolling round starts with the next arrival. */
export function postedAt({ after }: PriceView, mechanism: MechanismName): number {
  return mechanism === 'rolling' ? after + 1 : after
}

export function priceAt(file: SessionFile, at: number, mechanism: MechanismName): PriceView | null {
  return readPrices(file).findLast((price) => postedAt(price, mechanism) <= at) ?? null
}
