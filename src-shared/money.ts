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

const THREE_DIGITS = Array.from({ length: 1000 }, (_, digits) => String(digits).padStart(3, '0'))
const LAST_DIGITS = THREE_DIGITS.map((digits) => digits.replace(/0+$/, ''))

export function toMoney(millionths: Amount | Total): Money {
  if (typeof millionths === 'bigint' || millionths < 0) return scaledText(millionths, DECIMALS)
  // An export writes millions of amounts, and looking digits up is much quicker than trimming text.
  const fraction = millionths % MILLIONTHS
  const whole = (millionths - fraction) / MILLIONTHS
  if (fraction === 0) return `${whole}`
  const low = fraction % 1000
  const high = (fraction - low) / 1000
  return low === 0 ? `${whole}.${LAST_DIGITS[high]}` : `${whole}.${THREE_DIGITS[high]}${LAST_DIGITS[low]}`
}

/** `toMoney(times(amount, count))`, without a BigInt where the product is safe. */
export function moneyTimes(amount: Amount, count: number): Money {
  const product = amount * count
  return toMoney(Number.isSafeInteger(product) ? product : times(amount, count))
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
  const sum = new ExactSum()
  for (let index = 0; index < amounts.length; index++) sum.add(amounts[index]!, 1)
  return sum.total
}

/** A sum of products, which turns to BigInt only when plain numbers would no longer be exact. */
export class ExactSum {
  #partial = 0

  constructor(private carried: Total = 0n) {}

  add(amount: Amount, count: number): void {
    const product = amount * count
    if (Math.abs(product) + Math.abs(this.#partial) <= Number.MAX_SAFE_INTEGER) this.#partial += product
    else [this.carried, this.#partial] = [this.total + times(amount, count), 0]
  }

  get total(): Total {
    return this.carried + BigInt(this.#partial)
  }
}

/** Rounded half up. It informs or proposes, and is never a payment. */
export function meanOf(total: Money, count: number, decimals: number): Money {
  const step = BigInt(count) * 10n ** BigInt(DECIMALS - decimals)
  return scaledText((2n * toTotal(total) + step) / (2n * step), decimals)
}

export function subtract(a: Money, b: Money): Money {
  return toMoney(toTotal(a) - toTotal(b))
}
