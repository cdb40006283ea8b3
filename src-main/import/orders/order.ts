import { type Fraction, scaledText } from '#shared/decimal'
import type { Problem } from '#shared/errors'
import { formatMoney } from '#shared/format'
import type { Role } from '#shared/market'
import type { Amount } from '#shared/money'
import type { Table } from '../table'

export interface Order {
  role: Role
  /** After its number in the list. */
  name: string
  /** '' when it names none. */
  trader: string
  /** The value under the mapping's `orderId`, or ''. */
  orderId: string
  /** The row only withdraws the order with this id. */
  isWithdrawal?: boolean
  /** Of one slot or user. */
  amount: Amount
  /** Undefined for one lot. */
  quantity: Fraction | undefined
  time: number | undefined
  place: Table['place']
  row: number
  sizeHeader: string | undefined
}

/** One step on the way from an order list's rows to a market. */
export interface OrderSink {
  take(order: Order): void
  /** After the last table. */
  finish(): void
}

export const problemAt = ({ place, row }: Order, message: string): Problem => ({ ...place, row, message })

// Quantities are decimals, so that one denominator always divides the other.
export const NOTHING: Fraction = { numerator: 0n, denominator: 1n }

export function plus(a: Fraction, b: Fraction): Fraction {
  if (a.denominator < b.denominator) return plus(b, a)
  return { numerator: a.numerator + b.numerator * (a.denominator / b.denominator), denominator: a.denominator }
}

export const minus = (a: Fraction, b: Fraction): Fraction => plus(a, { ...b, numerator: -b.numerator })

export const product = (a: Fraction, b: Fraction): Fraction => ({
  numerator: a.numerator * b.numerator,
  denominator: a.denominator * b.denominator,
})

export const toDecimal = ({ numerator, denominator }: Fraction): string =>
  scaledText(numerator, String(denominator).length - 1)

export const formatQuantity = (quantity: Fraction): string => formatMoney(toDecimal(quantity), 0)

/** For proposals and messages only. */
export const approximate = ({ numerator, denominator }: Fraction): number => Number(numerator) / Number(denominator)
