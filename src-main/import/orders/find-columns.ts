// Which of a table's columns hold an order's price, quantity, trader and time.
import type { Level, MappedSide } from '#shared/import/mapping'
import { readingsOf } from '#shared/import/number-text'
import type { Role } from '#shared/market'
import { holdsTimes } from '../cells/time-reader'
import { type HeadedTable, isNumber, referenceTo } from '../layout/header'
import {
  MOST_ORDER_COLUMNS,
  type Topic,
  claimOf,
  isAbout,
  isOrderId,
  isWordFor,
  namesTrader,
} from '../layout/order-words'
import { totalLabel } from '../layout/total-words'
import { unitOf } from '../layout/units'
import { type Cell, isFilled, textOf } from '../table'

export const columnsOf = ({ header }: HeadedTable): number[] =>
  header.names.slice(0, MOST_ORDER_COLUMNS).map((_, column) => column)

/** -1 if none of them has a claim. */
export function bestFor({ header: { names } }: HeadedTable, topic: Topic, among: number[]): number {
  const claim = (column: number): number => {
    const name = names[column]!
    const isAside = (['derived', 'filled', 'cumulative'] as const).some((other) => isAbout(name, other))
    return claimOf(name, topic) + (isAside || /(lot|contract|tick)[ _]?size/i.test(name) ? 100 : 0)
  }
  return among.filter((column) => claim(column) < Infinity).sort((a, b) => claim(a) - claim(b))[0] ?? -1
}

const filledCells = ({ header }: HeadedTable, column: number): Cell[] =>
  header.sample.map(({ cells }) => cells[column] ?? '').filter(isFilled)

/** The numbers in the first rows of a column, roughly. */
export function numbersIn(headed: HeadedTable, column: number): number[] {
  return filledCells(headed, column).flatMap((cell) => {
    const readings = readingsOf(typeof cell === 'string' ? cell : (cell.number ?? ''))
    return readings ? Number(readings.point ?? readings.comma) : []
  })
}

/** Most cells decide, so that a bad one is reported instead of costing the column. */
export const numericAmong = (headed: HeadedTable, among: number[]): number[] =>
  among.filter((column) => numbersIn(headed, column).length >= filledCells(headed, column).length / 2)

/** Columns with a number in nearly every row that is neither a time, nor a row's number, nor named as something else. */
export function unexplainedNumbers(headed: HeadedTable, among: number[]): number[] {
  const { names, sample } = headed.header
  return among.filter((column) => {
    const [name, numbers] = [names[column]!, numbersIn(headed, column)]
    const isNamed =
      isOrderId(name) ||
      (['trader', 'time', 'period', 'instrument', 'side'] as const).some((topic) => isAbout(name, topic))
    const isCounter = numbers.length > 1 && numbers.every((number, at) => number === numbers[0]! + at)
    return !isNamed && !isCounter && numbers.length > sample.length * 0.7 && numbers.some((number) => number < 1e9)
  })
}

/** The other levels of a book beside one, such as `bid_price_2` and `bid_size_2` beside `bid_price_1` and `bid_size_1`. */
export function furtherLevels(names: readonly string[], { amount, size }: Level): Level[] | undefined {
  const stemOf = (name: string): string => name.replace(/[\W_]*\d+[\W_]*|[\W_]+/gu, '')
  const numberOf = (name: string): string | undefined => /\d+/.exec(name)?.[0]
  const like = (first: string): string[] =>
    stemOf(first) ? names.filter((name) => name !== first && numberOf(name) && stemOf(name) === stemOf(first)) : []
  const levels = like(amount).flatMap((other) => {
    const otherSize = size && like(size).find((name) => numberOf(name) === numberOf(other))
    return otherSize ? { amount: other, size: otherSize } : []
  })
  return levels.length > 0 ? levels : undefined
}

function findQuantity(headed: HeadedTable, numeric: number[]): { size: number; filled: number } {
  const { names } = headed.header
  const remaining = numeric.find((column) => {
    const name = names[column]!
    return isAbout(name, 'remaining') && (isAbout(name, 'quantity') || isWordFor(name, 'remaining'))
  })
  // "Open" alone is a day's first price.
  if (remaining !== undefined && !/^open$/i.test(names[remaining]!)) return { size: remaining, filled: -1 }
  const named = bestFor(headed, 'quantity', numeric)
  const size = named >= 0 ? named : (numeric.find((at) => unitOf(names[at]!) && !isAbout(names[at]!, 'price')) ?? -1)
  const filled = numeric.find((column) => {
    const name = names[column]!
    const isQuantity = isWordFor(name, 'filled') || (isAbout(name, 'filled') && isAbout(name, 'quantity'))
    return size >= 0 && column !== size && isQuantity && numbersIn(headed, column).some(Boolean)
  })
  return { size, filled: filled ?? -1 }
}

/** The columns of an order, among some of the table's. `price` is given where the header does not say it. */
export function findColumns(
  headed: HeadedTable,
  among = columnsOf(headed),
  price?: Role | number,
): MappedSide | undefined {
  const { names, sample } = headed.header
  const numeric = numericAmong(headed, among)
  let amount = typeof price === 'number' ? price : bestFor(headed, 'price', numeric)
  // Among the columns of one side, a bare "Bid" is the price.
  if (amount < 0 && typeof price === 'string') {
    amount = numeric.find((column) => isWordFor(names[column]!, price)) ?? -1
  }
  if (amount < 0 || sample.length === 0) return undefined
  const { size, filled } = findQuantity(
    headed,
    numeric.filter((column) => column !== amount),
  )
  // Rows of units or totals would make any column look patchy.
  const orders = sample.filter(
    ({ cells }) => isNumber(cells[amount]) && !cells.some((cell) => totalLabel(textOf(cell))),
  )
  const used = among.filter(
    (column) => orders.filter(({ cells }) => isFilled(cells[column])).length * 2 >= (orders.length || 1),
  )
  const traders = used.filter((column) => namesTrader(names[column]!))
  const times = used.filter((column) => isAbout(names[column]!, 'time') && holdsTimes(orders, column))
  const level = { amount: referenceTo(names, amount)!, size: referenceTo(names, size) }
  return {
    ...level,
    filled: referenceTo(names, filled),
    id: referenceTo(names, bestFor(headed, 'trader', traders)),
    time: referenceTo(names, bestFor(headed, 'time', times)),
    levels: furtherLevels(names, level),
  }
}
