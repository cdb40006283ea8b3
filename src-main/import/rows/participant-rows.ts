import type { Role } from '#shared/market'
import type { RowReader } from '../cells/row-reader'
import type { Columns, Layout } from '../layout/layout'
import { isPlaceholder, isTotalLabel, roleOf } from '../layout/words'
import type { Cell } from '../table'
import type { MarketBuilder } from './market-builder'

const NO_MEDIATOR =
  "expected the mediator's id; if such rows belong to the mediator above, turn on filling down (--fill-down)"
const NOT_AN_ORDER = "a mediator's row is one user, with no capacity; for an order list, use a mapping (--mapping)"

/** Reads rows that are each one advertiser, one user, or a mediator without users. */
export class ParticipantRows {
  readonly #columns: Columns
  readonly #sides: Role[]
  /** The latest mediator, whose rows mostly follow one another. */
  #mediator = -1
  #mediatorCell: Cell = ''
  #isUnderHeading = false
  /** To tell a row of totals from a participant that is called Total. */
  readonly #sums = { rows: 0, value: 0, capacity: 0, cost: 0 }

  constructor(
    readonly reader: RowReader,
    readonly builder: MarketBuilder,
    { columns, sides }: Layout,
    readonly fillDown: boolean,
  ) {
    this.#columns = columns
    this.#sides = sides
  }

  read(): void {
    const { reader } = this
    const columns = this.#columns
    if (columns.role < 0) return this.#readWithoutRole()

    const text = reader.text(columns.role)
    const role = roleOf(text) ?? (text === '' && this.#continuesMediator() ? 'mediator' : undefined)
    if (role === undefined) {
      if (reader.cells.some((cell) => typeof cell === 'string' && isTotalLabel(cell))) this.#skipTotals(columns.role)
      else reader.complain(columns.role, 'expected advertiser or mediator')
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

  /** One side's table, or both tables side by side. */
  #readWithoutRole(): void {
    const { reader } = this
    const { advertiser, value, capacity, mediator, user, cost } = this.#columns
    const isAlone = this.#sides.length === 1
    const hasAny = (a: number, b: number, c: number): boolean =>
      reader.cell(a) !== '' || reader.cell(b) !== '' || reader.cell(c) !== ''
    const [buys, sells] = [hasAny(advertiser, value, capacity), hasAny(mediator, user, cost)]
    if (!buys && !sells) reader.warn('no participant', -1, 'the row names no participant, and was skipped')
    if (buys && !this.#isTotals(advertiser, 'value', 'capacity')) this.#readAdvertiser(isAlone)
    if (!sells || this.#isTotals(mediator, 'cost')) return
    this.#readMediator()
    // A footnote would look the same.
    if (!hasAny(user, cost, -1) && !this.#isUnderHeading && !this.fillDown) {
      reader.warn('no users', mediator, 'this row was read as a mediator, and lists no user')
    }
  }

  #readAdvertiser(endsMediator = true): void {
    const { reader, builder } = this
    const columns = this.#columns
    const id = reader.id(columns.advertiser, "expected the advertiser's id")
    const value = reader.amount(columns.value)
    const capacity = reader.capacity(columns.capacity)
    const time = reader.time(columns.time)
    if (id !== '') builder.setTime(builder.addAdvertiser(id, value, capacity, reader.row), time)
    if (endsMediator) this.#mediator = -1
    this.#sums.rows++
    this.#sums.value += value
    this.#sums.capacity += capacity
  }

  #readMediator(): void {
    const { reader, builder } = this
    const columns = this.#columns
    const cell = reader.cell(columns.mediator)
    const isSame = cell === '' ? this.#continuesMediator() : this.#mediator >= 0 && cell === this.#mediatorCell
    if (!isSame) {
      const id = reader.id(
        columns.mediator,
        reader.table.format === 'json' ? "expected the mediator's id" : NO_MEDIATOR,
      )
      this.#mediator = id === '' ? -1 : builder.mediator(id, reader.row)
      this.#mediatorCell = cell
      this.#isUnderHeading = reader.table.isHeading?.(reader.row, columns.mediator) ?? false
    }
    const mediator = this.#mediator
    const time = reader.time(columns.time)
    const clash = mediator < 0 ? undefined : builder.setTime(mediator, time)
    if (clash) reader.complain(columns.time, clash)

    const isNamed = reader.cell(columns.user) !== ''
    if (!isNamed && reader.cell(columns.cost) === '') return
    const user = isNamed ? reader.id(columns.user, "expected the user's id") : ''
    if (!isNamed && columns.user >= 0 && reader.table.format !== 'json') {
      reader.warn('unnamed user', columns.user, 'the user got her number within the mediator as her id')
    }
    const cost = reader.amount(columns.cost)
    if (mediator >= 0) builder.addUser(mediator, user, cost, reader.row)
    this.#sums.rows++
    this.#sums.cost += cost
  }

  #continuesMediator(): boolean {
    return this.#mediator >= 0 && (this.fillDown || this.#isUnderHeading)
  }

  #mustBeEmpty(column: number, message: string): void {
    const { reader } = this
    if (reader.cell(column) !== '' && !isPlaceholder(reader.text(column))) reader.complain(column, message)
  }

  #isTotals(idColumn: number, ...fields: ('value' | 'capacity' | 'cost')[]): boolean {
    const { reader } = this
    if (!isTotalLabel(reader.text(idColumn))) return false
    const addsUp = fields.some((field) => {
      const column = this.#columns[field]
      if (reader.cell(column) === '') return false
      return (field === 'capacity' ? reader.capacity(column) : reader.amount(column)) === this.#sums[field]
    })
    if (addsUp && this.#sums.rows > 1) return this.#skipTotals(idColumn)
    reader.warn('called total', idColumn, 'this row was read as a participant; delete it if it holds totals')
    return false
  }

  #skipTotals(column: number): true {
    this.reader.warn('totals', column, 'this row holds totals, and was skipped')
    return true
  }
}
