import { isPlaceholder, roleOf } from '#shared/import/header-words'
import type { Role } from '#shared/market'
import { MILLIONTHS, toMoney } from '#shared/money'
import type { RowReader } from '../cells/row-reader'
import { quote } from '../findings'
import type { Columns, Layout } from '../layout/layout'
import { type Cell, NO_CAPACITY } from '../table'
import type { MarketBuilder } from './market-builder'
import { Totals, skipsAsTotals } from './totals'

const NO_MEDIATOR =
  "expected the mediator's id; if such rows belong to the mediator above, turn on filling down (--fill-down)"
const NOT_AN_ORDER = "a mediator's row is one user, with no capacity; for an order list, use a mapping (--mapping)"

/** Reads rows that are each one advertiser, one user, or a mediator without users. */
export class ParticipantRows {
  readonly #columns: Columns
  readonly #sides: Role[]
  readonly #buyTotals: Totals
  readonly #sellTotals: Totals
  /** The latest mediator, whose rows mostly follow one another. It has no index until one of its rows counts. */
  #mediatorId = ''
  #mediator = -1
  #mediatorCell: Cell = ''
  #isUnderHeading = false

  constructor(
    readonly reader: RowReader,
    readonly builder: MarketBuilder,
    { columns, sides }: Layout,
    readonly fillDown: boolean,
  ) {
    this.#columns = columns
    this.#sides = sides
    this.#buyTotals = new Totals(reader, [columns.value, columns.capacity])
    this.#sellTotals = new Totals(reader, [columns.cost, -1], columns.mediator)
  }

  read(): void {
    const { reader } = this
    const columns = this.#columns
    if (columns.currency >= 0) reader.currency(columns.currency)
    if (columns.role < 0) return this.#readWithoutRole()

    const text = reader.text(columns.role)
    const role = roleOf(text) ?? (text === '' && this.#continuesMediator() ? 'mediator' : undefined)
    if (role === undefined) {
      if (!skipsAsTotals(reader)) reader.complain(columns.role, 'expected advertiser or mediator')
    } else if (columns[role] < 0) reader.complain(columns.role, `the table lacks the columns for ${role}s`)
    else if (role === 'advertiser') {
      this.#mustBeEmpty(columns.user, "an advertiser's row has no user")
      if (columns.cost !== columns.value) this.#mustBeEmpty(columns.cost, "an advertiser's row has no cost")
      this.#readAdvertiser()
    } else {
      if (columns.value !== columns.cost) this.#mustBeEmpty(columns.value, "a mediator's row has a cost, not a value")
      this.#mustBeEmpty(columns.capacity, NOT_AN_ORDER)
      this.#readMediator()
    }
  }

  finish(): void {
    this.#buyTotals.finish()
    this.#sellTotals.finish()
  }

  /** One side's table, or both tables side by side. */
  #readWithoutRole(): void {
    const { reader } = this
    const { advertiser, value, capacity, mediator, user, cost } = this.#columns
    const isAlone = this.#sides.length === 1
    const hasAny = (a: number, b: number, c: number): boolean =>
      reader.cell(a) !== '' || reader.cell(b) !== '' || reader.cell(c) !== ''
    const [buys, sells] = [hasAny(advertiser, value, capacity), hasAny(mediator, user, cost)]
    if (!buys && !sells) reader.warn('no participant', -1, 'the row names no participant, and was skipped')
    if (buys) this.#readAdvertiser(isAlone)
    reader.startPart()
    // A footnote would look the same.
    if (sells && this.#readMediator() && !hasAny(user, cost, -1) && !this.#isUnderHeading && !this.fillDown) {
      reader.warn('no users', mediator, 'this row was read as a mediator, and lists no user')
    }
  }

  #readAdvertiser(endsMediator = true): void {
    const { reader } = this
    const columns = this.#columns
    if (reader.cell(columns.advertiser) === '' ? skipsAsTotals(reader) : this.#buyTotals.skips(columns.advertiser))
      return
    const id = reader.id(columns.advertiser, "expected the advertiser's id")
    const value = reader.amount(columns.value)
    const capacity = this.#readCapacity()
    const time = reader.time(columns.time)
    if (id !== '' && !reader.isLeftOut) this.builder.addAdvertiser(id, value, capacity, time, reader.row)
    if (endsMediator) this.#mediatorId = ''
    this.#buyTotals.add('', value, columns.capacity < 0 ? 0 : capacity * MILLIONTHS)
  }

  #readCapacity(): number {
    const { reader } = this
    const column = this.#columns.capacity
    if (column >= 0 && reader.cell(column) !== NO_CAPACITY) return reader.capacity(column)
    reader.warn(`no capacity ${reader.table.place.file}`, -1, 'no capacity is given, so this advertiser takes one user')
    return 1
  }

  /** Returns whether the row counts. */
  #readMediator(): boolean {
    const { reader, builder } = this
    const columns = this.#columns
    const totals = this.#sellTotals
    const cell = reader.cell(columns.mediator)
    const isSame = cell === '' ? this.#continuesMediator() : this.#mediatorId !== '' && cell === this.#mediatorCell
    if (!isSame && (cell === '' ? skipsAsTotals(reader) : totals.skips(columns.mediator))) return false
    if (totals.skips(columns.user)) return false
    if (!isSame) this.#startMediator(cell)

    const time = reader.time(columns.time)
    const isNamed = reader.cell(columns.user) !== ''
    const hasUser = isNamed || reader.cell(columns.cost) !== ''
    const user = isNamed ? reader.id(columns.user, "expected the user's id") : ''
    const cost = hasUser ? reader.amount(columns.cost) : 0
    if (hasUser) totals.add(this.#mediatorId, cost)
    if (this.#mediatorId === '' || reader.isLeftOut) return false

    if (this.#mediator < 0) this.#mediator = builder.mediator(this.#mediatorId, reader.row)
    if (time !== undefined) this.#setMediatorTime(time)
    if (!hasUser || reader.isLeftOut) return !reader.isLeftOut
    if (!isNamed && columns.user >= 0 && reader.table.format !== 'json') {
      reader.warn('unnamed user', columns.user, 'the user got her number within the mediator as her id')
    }
    builder.addUser(this.#mediator, user, cost, reader.row)
    return true
  }

  #startMediator(cell: Cell): void {
    const { reader } = this
    const column = this.#columns.mediator
    this.#mediatorId = reader.id(column, reader.table.format === 'json' ? "expected the mediator's id" : NO_MEDIATOR)
    this.#mediator = -1
    this.#mediatorCell = cell
    this.#isUnderHeading = reader.table.isHeading?.(reader.row, column) ?? false
  }

  /** Clock times are mostly a system's stamps on each row; numbers were given for the window. */
  #setMediatorTime(time: number): void {
    const { reader, builder } = this
    const column = this.#columns.time
    const earlier = builder.timeOf(this.#mediator) ?? time
    if (earlier !== time && !Number.isNaN(time) && !reader.times.isClock) {
      const clash = `an earlier row of ${quote(this.#mediatorId)} has ${toMoney(earlier)}`
      reader.complain(column, `a mediator's rows share one time, and ${clash}`)
    } else if (builder.setTime(this.#mediator, time)) {
      reader.warn('times', column, "this mediator's rows have several times, and it arrives at the first")
    }
  }

  #continuesMediator(): boolean {
    return this.#mediatorId !== '' && (this.fillDown || this.#isUnderHeading)
  }

  #mustBeEmpty(column: number, message: string): void {
    const { reader } = this
    if (reader.cell(column) !== '' && !isPlaceholder(reader.text(column))) reader.complain(column, message)
  }
}
