import { type Fraction, toFraction } from '#shared/decimal'
import { countOf, formatCount } from '#shared/format'
import type { Mapping } from '#shared/import/mapping'
import { LIMITS } from '#shared/limits'
import type { Role } from '#shared/market'
import type { RowReader } from '../cells/row-reader'
import { columnsNamed } from '../layout/header'
import { type Columns, type Layout, listNames } from '../layout/layout'
import type { MarketBuilder } from './market-builder'

const LARGER_LOT = '; choose a larger lot'

const keyOf = (text: string): string => text.normalize('NFC').toLowerCase()

/** Reads an order list through its mapping. */
export class OrderRows {
  readonly #columns: Columns
  readonly #lot: Fraction
  readonly #roles = new Map<string, Role | 'skip'>()
  readonly #filters: { column: number; kept: Set<string> }[]
  readonly #expectedRole: string
  #leftOut = 0
  #count = 0

  /** `prefix` and its number in the list name an order that has no id. Title rows thus change no name. */
  constructor(
    readonly reader: RowReader,
    readonly builder: MarketBuilder,
    { columns, names }: Layout,
    { roles, lot, keep = {} }: Mapping,
    readonly prefix: string,
  ) {
    this.#columns = columns
    this.#lot = toFraction(lot)
    for (const role of ['advertiser', 'mediator', 'skip'] as const) {
      for (const text of roles[role] ?? []) this.#roles.set(keyOf(text), role)
    }
    this.#filters = Object.entries(keep).map(([reference, values]) => ({
      column: columnsNamed(reference, names)[0]!,
      kept: new Set(values.map(keyOf)),
    }))
    const known = listNames([...roles.advertiser, ...roles.mediator])
    this.#expectedRole = `expected one of ${known}; add it to the mapping's roles, or have the mapping skip it`
  }

  read(): void {
    const { reader, builder } = this
    const { row } = reader
    const columns = this.#columns
    const name = this.prefix + ++this.#count
    const role = this.#roles.get(keyOf(reader.text(columns.role)))
    if (role === 'skip' || this.#filters.some(({ column, kept }) => !kept.has(keyOf(reader.text(column))))) {
      return void this.#leftOut++
    }
    if (!role) return void reader.complain(columns.role, this.#expectedRole)

    reader.currency(columns.currency)
    const amount = reader.amount(columns.price)
    const size = this.#size()
    const time = reader.time(columns.time)
    if (size === 0) return reader.warn('empty order', columns.capacity, 'an order for nothing was skipped')
    if (Number.isNaN(size)) return
    let id = reader.cell(columns.id) === '' ? name : reader.id(columns.id, 'expected an id')

    if (role === 'mediator') {
      builder.expectUsers(size, row, LARGER_LOT)
      const mediator = builder.mediator(id, row)
      for (let count = 0; count < size; count++) builder.addUser(mediator, '', amount, row)
      const clash = builder.setTime(mediator, time)
      if (clash) reader.complain(columns.time, clash)
      return
    }
    if (size > LIMITS.capacity) {
      reader.complain(columns.capacity, `this is above the limit of ${formatCount(LIMITS.capacity)} lots${LARGER_LOT}`)
    }
    if (columns.id >= 0 && builder.hasAdvertiser(id)) {
      const message =
        'each further order of a buyer is an advertiser of its own; the guarantees assume that they act apart'
      reader.warn('repeated buyer', columns.id, message)
      const suffix = ` (${name})`
      id = [...id].slice(0, LIMITS.idLength - suffix.length).join('') + suffix
    }
    builder.setTime(builder.addAdvertiser(id, amount, size, row), time)
  }

  remarks(): string[] {
    return this.#leftOut > 0 ? [`the mapping left out ${countOf(this.#leftOut, 'row')}`] : []
  }

  /** ⌈quantity ÷ lot⌉, or 1 without a size column. */
  #size(): number {
    if (this.#columns.capacity < 0) return 1
    const quantity = this.reader.quantity(this.#columns.capacity, 'expected a quantity like 100')
    if (!quantity) return NaN
    const divisor = quantity.denominator * this.#lot.numerator
    return Number((quantity.numerator * this.#lot.denominator + divisor - 1n) / divisor)
  }
}
