// The engine's figures as exact text.
import { type Amount, type Money, toMoney } from '#shared/money'
import type { ResultTotals } from '#shared/result'
import type { TotalsView } from '#shared/views/overview'
import type { Optimum } from './canonical'
import type { Totals } from './events'

/** A price that a fee has taken below 0 is none. */
export function moneyOrNull(price: Amount | null): Money | null {
  return price === null || price < 0 ? null : toMoney(price)
}

export function viewTotals({ trades, charged, paid, forwarded, gain, waitingSlots, waitingUsers }: Totals): TotalsView {
  return {
    trades,
    charged: toMoney(charged),
    paid: toMoney(paid),
    forwarded: toMoney(forwarded),
    surplus: toMoney(charged - paid),
    gain: toMoney(gain),
    waitingSlots,
    waitingUsers,
  }
}

export function resultTotals(totals: Totals, optimum: Optimum): ResultTotals {
  const { trades, charged, paid, forwarded, surplus, gain } = viewTotals(totals)
  const optimal = { optimalTrades: optimum.trades, optimalGain: toMoney(optimum.gain) }
  return { trades, charged, paid, forwarded, surplus, gain, ...optimal }
}
