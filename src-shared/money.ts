import { parseDecimal, scaledText } from './decimal'
import { LIMITS } from './limits'

/** One reported amount or price: a whole number of millionths, small enough to be a safe integer. */
export type Amount = number
/** A sum of amounts in millionths. Sums outgrow both safe integers and SQLite's integers. */
export type Total = bigint
/** Money as it travels in files, JSON and the API: exact decimal text such as `9.5`. */
export type Money = string

export const DECIMALS = 6
export const MILLIONTHS = 10 ** DECIMALS
export const MAX_AMOUNT: Amount = LIMITS.amount * MILLIONTHS

export function toMoney(millionths: Amount | Total): Money {
  return scaledText(millionths, DECIMALS)
}

/** Null unless the text is a plain decimal from 0 to the limit, with at most six decimals. */
export function parseAmount(text: string): Amount | null {
  const fraction = parseDecimal(text)
  if (!fraction) return null
  const scaled = fraction.numerator * BigInt(MILLIONTHS)
  const amount = scaled / fraction.denominator
  return scaled % fraction.denominator === 0n && amount <= MAX_AMOUNT ? Number(amount) : null
}

/** The inverse of `toMoney`. */
export function toTotal(money: Money): Total {
  const [whole = '', decimals = ''] = money.split('.')
  return BigInt(whole + decimals.padEnd(DECIMALS, '0'))
}

/** For text that has already been validated. */
export function toAmount(text: string): Amount {
  const amount = parseAmount(text)
  if (amount === null) throw new Error(`Not an amount: ${text}`)
  return amount
}

export function times(amount: Amount, count: number): Total {
  return BigInt(amount) * BigInt(count)
}

export function sumAmounts(amounts: ArrayLike<Amount>): Total {
  let total = 0n
  let partial = 0
  for (let index = 0; index < amounts.length; index++) {
    partial += amounts[index]!
    // Plain addition is much quicker than BigInt, and exact for as long as one more amount stays safe.
    if (partial > Number.MAX_SAFE_INTEGER - MAX_AMOUNT) {
      total += BigInt(partial)
      partial = 0
    }
  }
  return total + BigInt(partial)
}

export function subtract(a: Money, b: Money): Money {
  return toMoney(toTotal(a) - toTotal(b))
}
