// The engine's figures as exact text.
import { toMoney } from '#shared/money'
import type { ResultTotals } from '#shared/result'
import type { TotalsView } from '#shared/views/overview'
import type { Optimum } from './canonical'
import type { Totals } from './events'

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
