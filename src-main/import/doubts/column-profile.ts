// What the orders say about a column that the mapping does not explain. It is gathered while they are read.
import { parseClock } from '#shared/import/clock'
import { valueKey } from '#shared/import/mapping'
import type { Role } from '#shared/market'
import { MILLIONTHS } from '#shared/money'
import type { RowReader } from '../cells/row-reader'
import { type Order, approximate } from '../orders/order'
import type { Table } from '../table'
import { PriceSpread } from './price-spread'

const MOST_GROUPS = 20_000
/** A column is not searched for numbers once it has this many more words than numbers. */
const WORDS_THAT_TELL = 5
const QUARTER_HOUR = 900 * MILLIONTHS

/** The orders that share one value. */
export interface Group {
  text: string
  firstRow: number
  lastRow: number
  rows: number
  buys: number
  sells: number
  lowest: number
  highest: number
}

class Ratio {
  #lowest = Infinity
  #highest = 0

  add(ratio: number): void {
    this.#lowest = Math.min(this.#lowest, ratio)
    this.#highest = Math.max(this.#highest, ratio)
  }

  /** But for rounding. */
  get isConstant(): boolean {
    return this.#highest > 0 && this.#highest / this.#lowest < 1.005
  }
}

export class ColumnProfile {
  readonly #groups = new Map<string, Group>()
  #latest: Group | undefined
  #latestNumber = -Infinity
  orders = 0
  /** The orders that have no value here. */
  blanks = 0
  /** Set once there are more values than are remembered. */
  hasMore = false
  /** The first value that a later row of the same side has too. */
  repeat: { text: string; firstRow: number; row: number } | undefined
  readonly spread = new PriceSpread()
  words = 0
  readonly numbers = { count: 0, whole: 0, zero: 0, rising: 0, wholeQuantities: 0 }
  /** How the column's number compares with the order's quantity. `shares` adds up the one divided by the other. */
  readonly toQuantity = { below: 0, equal: 0, above: 0, shares: 0 }
  /** The quantity divided by this number and by the amount. It is the same in every order where the quantity is money. */
  readonly #moneyRatio = new Ratio()
  /** This number divided by the quantity and by the amount. It is the same in every order where the number is money. */
  readonly #worthRatio = new Ratio()

  constructor(
    /** What a mapping calls the column. */
    readonly reference: string,
    readonly place: Table['place'],
    /** What the mapping reads it as, if anything. */
    readonly use?: 'id' | 'time' | 'cancel',
    /** Where bids and asks share a row, a column such as "Bid left" speaks of one of them only. */
    readonly side?: Role,
  ) {}

  /** In the order of first appearance. */
  get groups(): Group[] {
    return [...this.#groups.values()]
  }

  get isNumeric(): boolean {
    return this.numbers.count > this.words
  }

  get holdsWholeNumbers(): boolean {
    return this.isNumeric && this.numbers.whole === this.numbers.count
  }

  /** Whether what was read as the quantity is, but for rounding, this number times the price. */
  get makesQuantityMoney(): boolean {
    return (
      this.blanks === 0 && this.#groups.size > 1 && this.#moneyRatio.isConstant && this.toQuantity.equal < this.orders
    )
  }

  get holdsOrdersWorth(): boolean {
    return this.#worthRatio.isConstant
  }

  get holdsClockTimes(): boolean {
    return parseClock(this.#latest?.text ?? '', 'dayFirst') !== undefined
  }

  /** Times of delivery fall on the quarter hour, and times of entry do not. */
  get holdsRoundTimes(): boolean {
    return this.groups.every(({ text }) => {
      const clock = parseClock(text, 'dayFirst') ?? parseClock(text, 'monthFirst')
      return clock && clock.at % QUARTER_HOUR === 0
    })
  }

  add(reader: RowReader, column: number, order: Order): void {
    if (this.side && order.role !== this.side) return
    const text = reader.text(column)
    this.orders++
    if (text === '') this.blanks++
    else this.#addNumber(reader, column, order)
    const group = text === this.#latest?.text ? this.#latest : this.#groupOf(text, order)
    if (!group) return
    this.#latest = group
    const { row, role, amount } = order
    const ofSide = role === 'advertiser' ? group.buys++ : group.sells++
    if (row !== group.lastRow) {
      group.rows++
      if (ofSide > 0 && text !== '') this.repeat ??= { text, firstRow: group.firstRow, row }
    }
    if (text !== '') this.spread.add(group, order)
    group.lastRow = row
    group.lowest = Math.min(group.lowest, amount)
    group.highest = Math.max(group.highest, amount)
  }

  #groupOf(text: string, { row }: Order): Group | undefined {
    const known = this.#groups.get(text)
    if (known) return known
    this.hasMore = this.#groups.size >= MOST_GROUPS
    if (this.hasMore) return undefined
    const group = { text, firstRow: row, lastRow: 0, rows: 0, buys: 0, sells: 0, lowest: Infinity, highest: 0 }
    this.#groups.set(text, group)
    return group
  }

  #addNumber(reader: RowReader, column: number, { quantity, amount }: Order): void {
    const { numbers, toQuantity } = this
    if (this.words > numbers.count + WORDS_THAT_TELL) return
    const plain = reader.plain(column)
    const number = Math.abs(plain >= 0 ? plain : reader.peek(column))
    if (Number.isNaN(number)) return void this.words++
    numbers.count++
    if (number % MILLIONTHS === 0) numbers.whole++
    if (number === 0) numbers.zero++
    if (number > this.#latestNumber) numbers.rising++
    this.#latestNumber = number
    if (!quantity) return
    const size = Math.round(approximate(quantity) * MILLIONTHS)
    if (size % MILLIONTHS === 0) numbers.wholeQuantities++
    toQuantity[number < size ? 'below' : number > size ? 'above' : 'equal']++
    if (size === 0 || number === 0 || amount === 0) return
    toQuantity.shares += number / size
    this.#moneyRatio.add(size / number / amount)
    this.#worthRatio.add(number / size / amount)
  }
}

/** Whether the values differ in more than a filter would overlook, such as letter case. */
export const differ = (groups: Group[]): boolean =>
  groups.some(({ text }) => valueKey(text) !== valueKey(groups[0]!.text))

/** By reference, so that the tables of one list share them. */
export type Profiles = Map<string, ColumnProfile>
