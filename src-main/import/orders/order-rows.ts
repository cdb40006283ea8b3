import { toFraction } from '#shared/decimal'
import { countOf } from '#shared/format'
import { isPlaceholder } from '#shared/import/header-words'
import { type Mapping, type RoleValues, valueKey } from '#shared/import/mapping'
import type { Role } from '#shared/market'
import { MILLIONTHS } from '#shared/money'
import type { RowReader } from '../cells/row-reader'
import { columnsNamed, isNumber } from '../layout/header'
import { type Layout, listNames } from '../layout/layout'
import type { OrderColumns } from '../layout/order-layout'
import { Totals, skipsAsTotals } from '../rows/totals'
import { type Order, type OrderSink, approximate, product } from './order'

const A_QUANTITY = 'expected a quantity like 100'

/** Reads the orders in a table's rows, through its mapping. */
export class OrderRows {
  readonly #mapping: Mapping
  readonly #sets: OrderColumns[]
  readonly #roleColumn: number
  readonly #currencyColumn: number
  readonly #roles = new Map<string, Role | 'skip'>()
  readonly #filters: { column: number; kept: Set<string> }[]
  readonly #totals: Record<Role, Totals>
  readonly #mark: string
  #leftOut = 0
  #count = 0

  /** `prefix` and its number in the list name an order that has no id. Title rows thus change no name. */
  constructor(
    readonly reader: RowReader,
    readonly sink: OrderSink,
    { columns, names, orders }: Layout,
    readonly prefix: string,
  ) {
    const { mapping, sets } = orders!
    const { roles, keep = {}, lot, scale = '1', pricePer } = mapping
    this.#mapping = mapping
    this.#sets = sets
    this.#roleColumn = columns.role
    this.#currencyColumn = columns.currency
    this.#mark = reader.table.usualNumbers === 'point' ? '.' : ''
    for (const role of ['advertiser', 'mediator', 'skip'] as const) {
      for (const text of (roles !== 'sign' && roles?.[role]) || []) this.#roles.set(valueKey(text, this.#mark), role)
    }
    this.#filters = Object.entries(keep).map(([reference, values]) => ({
      column: columnsNamed(reference, names)[0]!,
      kept: new Set(values.map((value) => valueKey(value, this.#mark))),
    }))
    const totalsOf = (side: Role): Totals => {
      const { size, amount } = sets.find(({ role }) => role === side) ?? sets[0]!
      return new Totals(reader, [size < 0 ? amount : size, -1])
    }
    this.#totals = { advertiser: totalsOf('advertiser'), mediator: totalsOf('mediator') }
    reader.multiplyPrices(product(toFraction(scale), toFraction(pricePer === 'unit' ? lot : '1')))
  }

  read(): void {
    const number = ++this.#count
    const role = this.#roleColumn < 0 ? undefined : this.#roles.get(this.#key(this.#roleColumn))
    if (role === 'skip' || this.#filters.some(({ column, kept }) => !kept.has(this.#key(column)))) {
      return void this.#leftOut++
    }
    for (const set of this.#sets) {
      this.reader.startPart()
      if (set.role && this.#isAbsent(set)) continue
      const suffix = this.#sets.length === 1 ? '' : set.role === 'advertiser' ? '-buy' : '-sell'
      this.#readOrder(set, set.role ?? role, this.prefix + number + suffix)
    }
  }

  /** Returns the remarks. */
  finish(): string[] {
    return this.#leftOut > 0 ? [`the mapping left out ${countOf(this.#leftOut, 'row')}`] : []
  }

  #key(column: number): string {
    return valueKey(this.reader.text(column), this.#mark)
  }

  /** One side of a book is often longer than the other, and on a ladder both share the price. */
  #isAbsent({ amount, size }: OrderColumns): boolean {
    const isBlank = (column: number): boolean =>
      this.reader.cell(column) === '' || isPlaceholder(this.reader.text(column))
    const isLadder = this.#sets.length > 1 && this.#sets.every((set) => set.amount === amount)
    if (size >= 0 && !isBlank(size) && this.reader.peek(size) !== 0) return false
    return isLadder || isBlank(amount)
  }

  #readOrder(columns: OrderColumns, stated: Role | undefined, name: string): void {
    const { reader } = this
    const isSigned = this.#mapping.roles === 'sign'
    const isNegative = reader.isNegative(columns.size)
    const role = isSigned ? (isNegative ? 'mediator' : 'advertiser') : stated
    const hasPrice = reader.plain(columns.amount) >= 0 || isNumber(reader.cell(columns.amount))
    if ((!role || !hasPrice) && skipsAsTotals(reader)) return
    if (!role) return void reader.complain(this.#roleColumn, this.#expectedRole())
    const totals = this.#totals[role]
    if (totals.skips(columns.id) || (columns.id !== 0 && totals.skips(0))) return

    reader.currency(this.#currencyColumn)
    const amount = reader.price(columns.amount)
    const expected = isNegative && role === 'advertiser' ? `${A_QUANTITY} for a buy order` : A_QUANTITY
    const quantity = columns.size < 0 ? undefined : reader.quantity(columns.size, expected, role === 'mediator')
    const time = reader.time(columns.time)
    const trader = reader.cell(columns.id) === '' ? '' : reader.id(columns.id, 'expected an id')
    totals.add(trader, quantity ? approximate(quantity) * MILLIONTHS : reader.peek(columns.amount))
    if (reader.isBad) return
    const order: Order = { role, name, trader, amount, quantity, time, place: reader.table.place, row: reader.row }
    this.sink.take(order)
  }

  #expectedRole(): string {
    const { advertiser, mediator } = this.#mapping.roles as RoleValues
    return `expected one of ${listNames([...advertiser, ...mediator])}; add it to the mapping's roles, or have the mapping skip it`
  }
}
