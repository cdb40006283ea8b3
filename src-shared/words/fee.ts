// The operator's fee, in figures and in words.
import { type MoneyStyle, formatCount, withCurrency } from '../format'
import type { Role } from '../market'
import { type Money, moneyTimes, subtract, toAmount } from '../money'

/** For whatever explains a price, since the mechanism's own words know of no fee. */
export const explainFee = (fee: Money, style: MoneyStyle): string =>
  `Every cost counts ${withCurrency(fee, style)} higher here, for the operator's fee, which then comes off the payout.`

export const NO_PAYOUT = "the operator's fee leaves no payout"

/** The price of the waiting participant from whom one with this role took its own. */
export const facedPrice = (price: Money, role: Role, fee: Money = '0'): Money =>
  subtract(price, role === 'advertiser' ? fee : subtract('0', fee))

/** What the operator keeps, as the fees and the rest. */
export function splitSurplus({ trades, surplus }: { trades: number; surplus: Money }, fee: Money): [Money, Money] {
  const fees = moneyTimes(toAmount(fee), trades)
  return [fees, subtract(surplus, fees)]
}

/** `3 × 2.00 = 6.00 in fees, and 4.00 from the gap between the prices` */
export function describeFees(totals: { trades: number; surplus: Money }, fee: Money, style: MoneyStyle): string {
  const [fees, rest] = splitSurplus(totals, fee)
  const sum = `${formatCount(totals.trades)} × ${withCurrency(fee, style)} = ${withCurrency(fees, style)} in fees`
  return rest === '0' ? sum : `${sum}, and ${withCurrency(rest, style)} from the gap between the prices`
}
