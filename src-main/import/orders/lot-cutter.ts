import { type Fraction, toFraction } from '#shared/decimal'
import { countOf, formatCount, formatShare } from '#shared/format'
import type { Mapping } from '#shared/import/mapping'
import type { Lot } from '#shared/import/provenance'
import { LIMITS } from '#shared/limits'
import { type Market, ROLES, type Role, sizeOf } from '#shared/market'
import type { Findings } from '../findings'
import type { MarketBuilder } from '../rows/market-builder'
import { Book, sumOf } from './book'
import {
  NOTHING,
  type Order,
  type OrderSink,
  approximate,
  formatQuantity,
  minus,
  plus,
  problemAt,
  product,
  toDecimal,
} from './order'

const LARGER_LOT = '; choose a larger lot'
const IF_REVISED = 'if later orders replace earlier ones, count only the last ("latest": true)'

/** An order that is no whole number of lots. */
export interface PartLot {
  order: Order
  /** The participant that it belongs to. */
  id: string
  /** What rounding added or dropped. */
  change: Fraction
  isBelowOneLot: boolean
}

/** Makes participants of orders: a slot or a user for each lot. */
export class LotCutter implements OrderSink {
  readonly book = new Book()
  readonly #lot: Fraction
  readonly #roundsUp: boolean
  readonly #partLots: PartLot[] = []
  #rounding = NOTHING

  constructor(
    readonly mapping: Mapping,
    readonly unit: string,
    readonly builder: MarketBuilder,
    readonly findings: Findings,
  ) {
    this.#lot = toFraction(mapping.lot)
    this.#roundsUp = mapping.partLots !== 'down'
  }

  get lot(): Lot {
    const rounding = toDecimal(this.#rounding)
    const [added, dropped] = this.#roundsUp ? [rounding, '0'] : ['0', rounding]
    return { size: toDecimal(this.#lot), unit: this.unit, pricePer: this.mapping.pricePer ?? 'lot', added, dropped }
  }

  take(order: Order): void {
    const { role, quantity = this.#lot } = order
    if (quantity.numerator === 0n) return this.#warn('empty order', order, 'an order for nothing was skipped')
    const dividend = quantity.numerator * this.#lot.denominator
    const divisor = quantity.denominator * this.#lot.numerator
    const rest = dividend % divisor
    const size = Number(dividend / divisor) + (rest > 0n && this.#roundsUp ? 1 : 0)
    const limit = role === 'mediator' ? LIMITS.users : LIMITS.capacity
    if (size > limit) return this.#refuseAsHuge(order, limit)

    this.book.add(order)
    this.builder.startTable(order.place)
    const id = role === 'mediator' ? this.#sell(order, size) : this.#buy(order, size)
    if (rest === 0n) return
    const denominator = quantity.denominator * this.#lot.denominator
    const change = { numerator: this.#roundsUp ? divisor - rest : rest, denominator }
    this.#rounding = plus(this.#rounding, change)
    this.#partLots.push({ order, id, change, isBelowOneLot: dividend < divisor })
  }

  finish(): void {
    const lot = formatQuantity(this.#lot)
    if (lot !== '1' && !this.mapping.pricePer) {
      const message = `each price is taken as that of a whole lot of ${lot}; if it is the price of one unit, all money is off by a factor of ${lot}, so say what the price is for ("pricePer": "unit" or "lot")`
      this.findings.warn('price per', () => ({ message }))
    }
    const { length } = this.#partLots
    if (length === 0) return
    const how = `rounding ${countOf(length, 'order')} ${this.#roundsUp ? 'up' : 'down'} to whole lots of ${lot}`
    const quantity = `${formatQuantity(this.#rounding)} ${this.unit}`.trim()
    const vanished = this.#roundsUp ? 0 : this.#partLots.filter(({ isBelowOneLot }) => isBelowOneLot).length
    const gone = vanished > 0 ? `, and with it ${countOf(vanished, 'order')} below one lot` : ''
    const message = `${how} ${this.#roundsUp ? 'added' : 'dropped'} ${quantity}${gone}; ${this.#describeHarm()}`
    this.findings.warn('part lots', () => ({ message }))
  }

  tradablePartLots(): PartLot[] {
    return this.#partLots.filter(({ order }) => this.book.canTrade(order.role, order.amount))
  }

  /** The market, in which each report that was rounded says what was ordered. */
  withOrdered(market: Market): Market {
    if (this.#partLots.length === 0) return market
    const changes: Record<Role, Map<string, Fraction>> = { advertiser: new Map(), mediator: new Map() }
    for (const { order, id, change } of this.#partLots) {
      changes[order.role].set(id, plus(changes[order.role].get(id) ?? NOTHING, change))
    }
    return market.map((report) => {
      const change = changes[report.role].get(report.id)
      if (!change) return report
      const inLots = product(this.#lot, { numerator: BigInt(sizeOf(report)), denominator: 1n })
      return { ...report, ordered: toDecimal((this.#roundsUp ? minus : plus)(inLots, change)) }
    })
  }

  /** Each side is judged alone, and by its orders that can trade, since one huge order would hide the rest. */
  #describeHarm(): string {
    const tradable = this.tradablePartLots()
    if (tradable.length === 0) return 'none of these orders could trade with another in this list'
    const [buys, sells] = ROLES.map((role) => {
      const changes = tradable.flatMap(({ order, change }) => (order.role === role ? approximate(change) : []))
      return changes.length && sumOf(changes) / sumOf(this.book.tradable(role))
    }) as [number, number]
    const share = Math.max(buys, sells)
    const part = share < 0.001 ? 'under 0.1%' : formatShare(share)
    return `the ${buys >= sells ? 'buy' : 'sell'} orders that can trade ${this.#roundsUp ? 'grew' : 'shrank'} by ${part}, and a smaller lot rounds less`
  }

  #refuseAsHuge(order: Order, limit: number): void {
    const message = `this quantity is above the limit of ${formatCount(limit)} lots of ${formatQuantity(this.#lot)}; correct it, or choose a larger lot`
    const found = order.quantity && formatQuantity(order.quantity)
    this.findings.addToRow(() => ({ ...problemAt(order, message), column: order.sizeHeader, found }))
  }

  /** Returns the mediator's id. */
  #sell(order: Order, size: number): string {
    const { builder } = this
    const { trader, name, amount, time, row } = order
    const id = trader || name
    if (size === 0) return id
    builder.expectUsers(size, row, LARGER_LOT)
    if (trader && this.mapping.latest === undefined && builder.has('mediator', trader)) {
      this.#warn('repeated seller', order, `this seller's orders all count; ${IF_REVISED}`, trader)
    }
    const mediator = builder.mediator(id, row)
    for (let count = 0; count < size; count++) builder.addUser(mediator, '', amount, row)
    if (builder.setTime(mediator, time)) {
      this.#warn('times', order, "this seller's orders have several times, and it arrives at the first", trader)
    }
    return id
  }

  /** Returns the advertiser's id, or '' if the order makes none. */
  #buy(order: Order, size: number): string {
    if (size === 0) return ''
    const { builder } = this
    const { trader, name, amount, time, row } = order
    let id = trader || name
    if (trader && builder.has('advertiser', id)) {
      const apart =
        'each further order of a buyer is an advertiser of its own, and the guarantees assume that they act apart'
      this.#warn('repeated buyer', order, this.mapping.latest === undefined ? `${apart}; ${IF_REVISED}` : apart, trader)
      const suffix = ` (${name})`
      id = [...id].slice(0, LIMITS.idLength - suffix.length).join('') + suffix
    }
    builder.addAdvertiser(id, amount, size, time, row)
    return id
  }

  #warn(kind: string, order: Order, message: string, found?: string): void {
    this.findings.warn(kind, () => ({ ...problemAt(order, message), found }))
  }
}
