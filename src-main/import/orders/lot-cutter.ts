import { type Fraction, toFraction } from '#shared/decimal'
import { countOf, formatCount, formatShare } from '#shared/format'
import type { Mapping } from '#shared/import/mapping'
import type { Lot } from '#shared/import/provenance'
import { LIMITS } from '#shared/limits'
import type { Findings } from '../findings'
import type { MarketBuilder } from '../rows/market-builder'
import { NOTHING, type Order, type OrderSink, approximate, formatQuantity, plus, problemAt, toDecimal } from './order'

const LARGER_LOT = '; choose a larger lot'
const IF_REVISED = 'if later orders replace earlier ones, count only the last ("latest": true)'

/** Makes participants of orders: a slot or a user for each lot. */
export class LotCutter implements OrderSink {
  readonly #lot: Fraction
  readonly #roundsUp: boolean
  #ordered = NOTHING
  /** What rounding added or dropped. */
  #rounding = NOTHING
  #partLots = 0
  #vanished = 0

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
    if (order.quantity?.numerator === 0n) return this.#warn('empty order', order, 'an order for nothing was skipped')
    const size = order.quantity ? this.#cut(order.quantity) : 1
    if (size === 0) return void this.#vanished++
    this.builder.startTable(order.place)
    if (order.role === 'mediator') this.#sell(order, size)
    else this.#buy(order, size)
  }

  finish(): void {
    const lot = formatQuantity(this.#lot)
    if (lot !== '1' && !this.mapping.pricePer) {
      const message = `each price is taken as that of a whole lot of ${lot}; if it is the price of one unit, all money is off by a factor of ${lot}, so say what the price is for ("pricePer": "unit" or "lot")`
      this.findings.warn('price per', () => ({ message }))
    }
    if (this.#partLots === 0) return
    const share = approximate(this.#rounding) / approximate(this.#ordered)
    const how = `rounding ${countOf(this.#partLots, 'order')} ${this.#roundsUp ? 'up' : 'down'} to whole lots of ${lot}`
    const quantity = `${formatQuantity(this.#rounding)} ${this.unit}`.trim()
    const part = `${share < 0.001 ? 'under 0.1%' : formatShare(share)} of the ${formatQuantity(this.#ordered)} ordered`
    const gone = this.#vanished > 0 ? `, and with it ${countOf(this.#vanished, 'order')} below one lot` : ''
    const message = `${how} ${this.#roundsUp ? 'added' : 'dropped'} ${quantity} (${part})${gone}; a smaller lot rounds less`
    this.findings.warn('part lots', () => ({ message }))
  }

  #cut(quantity: Fraction): number {
    const dividend = quantity.numerator * this.#lot.denominator
    const divisor = quantity.denominator * this.#lot.numerator
    const rest = dividend % divisor
    this.#ordered = plus(this.#ordered, quantity)
    if (rest === 0n) return Number(dividend / divisor)
    this.#partLots++
    const denominator = quantity.denominator * this.#lot.denominator
    this.#rounding = plus(this.#rounding, { numerator: this.#roundsUp ? divisor - rest : rest, denominator })
    return Number(dividend / divisor) + (this.#roundsUp ? 1 : 0)
  }

  #sell(order: Order, size: number): void {
    const { builder } = this
    const { trader, name, amount, time, row } = order
    builder.expectUsers(size, row, LARGER_LOT)
    if (trader && this.mapping.latest === undefined && builder.has('mediator', trader)) {
      this.#warn('repeated seller', order, `this seller's orders all count; ${IF_REVISED}`, trader)
    }
    const mediator = builder.mediator(trader || name, row)
    for (let count = 0; count < size; count++) builder.addUser(mediator, '', amount, row)
    if (builder.setTime(mediator, time)) {
      this.#warn('times', order, "this seller's orders have several times, and it arrives at the first", trader)
    }
  }

  #buy(order: Order, size: number): void {
    const { builder } = this
    const { trader, name, amount, time, row } = order
    if (size > LIMITS.capacity) {
      const message = `this order is above the limit of ${formatCount(LIMITS.capacity)} lots${LARGER_LOT}`
      return this.findings.add(problemAt(order, message))
    }
    let id = trader || name
    if (trader && builder.has('advertiser', id)) {
      const apart =
        'each further order of a buyer is an advertiser of its own, and the guarantees assume that they act apart'
      this.#warn('repeated buyer', order, this.mapping.latest === undefined ? `${apart}; ${IF_REVISED}` : apart, trader)
      const suffix = ` (${name})`
      id = [...id].slice(0, LIMITS.idLength - suffix.length).join('') + suffix
    }
    builder.addAdvertiser(id, amount, size, time, row)
  }

  #warn(kind: string, order: Order, message: string, found?: string): void {
    this.findings.warn(kind, () => ({ ...problemAt(order, message), found }))
  }
}
