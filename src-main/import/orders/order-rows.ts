import { type Fraction, toFraction } from '#shared/decimal'
import { countOf } from '#shared/format'
import { isPlaceholder } from '#shared/import/header-words'
import { type Mapping, type RoleValues, valueKey } from '#shared/import/mapping'
import { ROLES, type Role } from '#shared/market'
import { MILLIONTHS } from '#shared/money'
import type { RowReader } from '../cells/row-reader'
import { ColumnProfile, type Profiles } from '../doubts/column-profile'
import { columnsNamed, isNumber, referenceTo } from '../layout/header'
import { type Layout, type OrderColumns, listNames } from '../layout/layout'
import { MOST_ORDER_COLUMNS, sideNamed } from '../layout/order-words'
import { Totals, skipsAsTotals } from '../rows/totals'
import { NOTHING, type Order, type OrderSink, approximate, minus, product } from './order'

const A_QUANTITY = 'expected a quantity like 100'

export interface OrderContext {
  sink: OrderSink
  /** With its number in the list, it names an order that has no trader. Title rows thus change no name. */
  prefix: string
  /** Gathers the evidence for doubts. */
  profiles?: Profiles
}

/** The values that a mapping names in one column. */
interface Filter {
  column: number
  values: Set<string>
}

function watchedColumns(reader: RowReader, layout: Layout, profiles: Profiles): [number, ColumnProfile][] {
  const { names, columns } = layout
  const { mapping, unread } = layout.orders!
  const uses = new Map<number, ColumnProfile['use']>(
    unread.slice(0, MOST_ORDER_COLUMNS).map((column) => [column, undefined]),
  )
  uses.set(columns.id, 'id').set(columns.time, 'time')
  for (const reference of Object.keys(mapping.cancel ?? {})) uses.set(columnsNamed(reference, names)[0]!, 'cancel')
  const settled = [...(mapping.pool ?? []), ...Object.keys(mapping.keep ?? {})]
  for (const column of [-1, columns.role, ...settled.flatMap((reference) => columnsNamed(reference, names))])
    uses.delete(column)
  return [...uses].map(([column, use]) => {
    const reference = referenceTo(names, column)!
    const side = mapping.sides && sideNamed(reference)
    if (!profiles.has(reference)) profiles.set(reference, new ColumnProfile(reference, reader.table.place, use, side))
    return [column, profiles.get(reference)!]
  })
}

/** Reads the orders in a table's rows, through its mapping. */
export class OrderRows {
  readonly #mapping: Mapping
  readonly #sets: OrderColumns[]
  readonly #roleColumn: number
  readonly #currencyColumn: number
  readonly #roles = new Map<string, Role | 'skip'>()
  readonly #orderIdColumn: number
  readonly #filters: Filter[]
  readonly #withdrawals: Filter[]
  readonly #watched: [column: number, profile: ColumnProfile][]
  readonly #totals: Record<Role, Totals>
  readonly #mark: string
  #sellsAreNegative: boolean | undefined
  #leftOut = 0
  #count = 0

  constructor(
    readonly reader: RowReader,
    layout: Layout,
    readonly context: OrderContext,
  ) {
    const { columns, names, orders } = layout
    const { mapping, sets } = orders!
    const { roles, keep, cancel, orderId, lot, scale = '1', pricePer } = mapping
    this.#mapping = mapping
    this.#sets = sets
    this.#roleColumn = columns.role
    this.#currencyColumn = columns.currency
    this.#mark = reader.table.usualNumbers === 'point' ? '.' : ''
    for (const role of ['advertiser', 'mediator', 'skip'] as const) {
      for (const text of (roles !== 'sign' && roles?.[role]) || []) this.#roles.set(valueKey(text, this.#mark), role)
    }
    const toFilters = (named: Mapping['keep'] = {}): Filter[] =>
      Object.entries(named).map(([reference, values]) => ({
        column: columnsNamed(reference, names)[0]!,
        values: new Set(values.map((value) => valueKey(value, this.#mark))),
      }))
    this.#filters = toFilters(keep)
    this.#withdrawals = toFilters(cancel)
    this.#orderIdColumn = orderId ? columnsNamed(orderId, names)[0]! : -1
    this.#watched = context.profiles ? watchedColumns(reader, layout, context.profiles) : []
    const totalsOf = (side: Role): Totals => {
      const { size, amount } = sets.find(({ role }) => role === side) ?? sets[0]!
      return new Totals(reader, [size < 0 ? amount : size, -1])
    }
    this.#totals = { advertiser: totalsOf('advertiser'), mediator: totalsOf('mediator') }
    reader.multiplyPrices(product(toFraction(scale), toFraction(pricePer === 'unit' ? lot : '1')))
  }

  read(): void {
    const name = this.context.prefix + ++this.#count
    const role = this.#roleColumn < 0 ? undefined : this.#roles.get(this.#key(this.#roleColumn))
    const matches = ({ column, values }: Filter): boolean => values.has(this.#key(column))
    if (!this.#filters.every(matches)) return void this.#leftOut++
    if (this.#withdrawals.some(matches)) return this.#withdraw(name, role === 'skip' ? undefined : role)
    if (role === 'skip') return void this.#leftOut++
    for (const set of this.#sets) {
      this.reader.startPart()
      if ((set.role || set.suffix) && this.#isAbsent(set)) continue
      this.#readOrder(set, set.role ?? role, name + set.suffix)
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

  /** Such a row often has no side, price or quantity. */
  #withdraw(name: string, stated: Role | undefined): void {
    const { reader } = this
    const orderId = reader.text(this.#orderIdColumn)
    if (orderId === '')
      return void reader.complain(this.#orderIdColumn, 'expected the id of the order that this row withdraws')
    const where = { time: reader.time(this.#sets[0]!.time), place: reader.table.place, row: reader.row }
    const nothing = { trader: '', amount: 0, quantity: NOTHING, sizeHeader: undefined }
    for (const role of stated ? [stated] : ROLES) {
      this.context.sink.take({ role, name, orderId, isWithdrawal: true, ...nothing, ...where })
    }
  }

  #readQuantity({ size, filled }: OrderColumns, role: Role, isNegative: boolean): Fraction | undefined {
    const { reader } = this
    if (size < 0) return undefined
    const ignoresSign = role === 'mediator' || this.#mapping.roles === 'sign'
    const quantity = reader.quantity(
      size,
      isNegative && !ignoresSign ? `${A_QUANTITY} for a buy order` : A_QUANTITY,
      ignoresSign,
    )
    const traded = quantity && reader.cell(filled) !== '' && reader.quantity(filled, A_QUANTITY, ignoresSign)
    if (!traded) return quantity
    const left = minus(quantity, traded)
    if (left.numerator < 0n) reader.complain(filled, "this is more than the order's quantity")
    return left
  }

  #readOrder(columns: OrderColumns, stated: Role | undefined, name: string): void {
    const { reader } = this
    const isSigned = this.#mapping.roles === 'sign'
    const isNegative = reader.isNegative(columns.size)
    const role = isSigned ? (isNegative === (this.#mapping.buySign === 'minus') ? 'advertiser' : 'mediator') : stated
    const hasPrice = reader.plain(columns.amount) >= 0 || isNumber(reader.cell(columns.amount))
    if ((!role || !hasPrice) && skipsAsTotals(reader)) return
    if (!role) return void reader.complain(this.#roleColumn, this.#expectedRole())
    const totals = this.#totals[role]
    if (totals.skips(columns.id) || (columns.id !== 0 && totals.skips(0))) return

    reader.currency(this.#currencyColumn)
    const amount = reader.price(columns.amount)
    const quantity = this.#readQuantity(columns, role, isNegative)
    const time = reader.time(columns.time)
    const trader = reader.cell(columns.id) === '' ? '' : reader.id(columns.id, 'expected an id')
    totals.add(trader, quantity ? approximate(quantity) * MILLIONTHS : reader.peek(columns.amount))
    if (reader.isBad) return
    if (role === 'mediator' && quantity?.numerator && (this.#sellsAreNegative ??= isNegative) !== isNegative) {
      const message =
        'only some sell orders have a minus sign, and it is ignored; if it takes an order back, remove those rows'
      reader.warn('mixed signs', columns.size, message)
    }
    const { table, row, names } = reader
    const orderId = reader.text(this.#orderIdColumn)
    const sizeHeader = columns.size < 0 ? undefined : names[columns.size] || `#${columns.size + 1}`
    const order: Order = { role, name, trader, orderId, amount, quantity, time, place: table.place, row, sizeHeader }
    for (const [column, profile] of this.#watched) profile.add(reader, column, order)
    this.context.sink.take(order)
  }

  #expectedRole(): string {
    const { advertiser, mediator } = this.#mapping.roles as RoleValues
    return `expected one of ${listNames([...advertiser, ...mediator])}; add it to the mapping's roles, or have the mapping skip it`
  }
}
