import { type Fraction, parseDecimal } from '#shared/decimal'
import type { Problem } from '#shared/errors'
import { formatCount } from '#shared/format'
import { type CurrencyTally, currencyIn } from '#shared/import/currency'
import { cleanId, isPlainId, unguard } from '#shared/import/id-text'
import { plainMillionths, readingsOf, roundToMillionths, withoutNoise } from '#shared/import/number-text'
import { LIMITS } from '#shared/limits'
import { type Amount, MAX_AMOUNT, MILLIONTHS, toMoney } from '#shared/money'
import type { Findings } from '../findings'
import { product } from '../orders/order'
import { type Cell, type Table, textOf } from '../table'
import { type FileNumberStyle, inFileStyle } from './number-style'
import type { TimeReader } from './time-reader'

const POINT = '.'.charCodeAt(0)
const AN_AMOUNT = 'expected a number like 2.50'
const A_CAPACITY = `expected a whole number from 1 to the limit of ${formatCount(LIMITS.capacity)}`
const NO_NEGATIVES = ', since the mechanism and its guarantees are defined for amounts from 0 up'

/** A `signed` count may have a minus, which is dropped. */
type NumberKind = 'money' | 'count' | 'signed'

const numberText = (cell: Cell): string => (typeof cell === 'string' ? cell : (cell.number ?? ''))

export interface ReaderContext {
  findings: Findings
  currency: CurrencyTally
  numbers: FileNumberStyle
  times: TimeReader
}

/** Reads the cells of a table's current row. A bad cell is reported, and gives NaN or '' so that reading goes on. */
export class RowReader {
  cells: readonly Cell[] = []
  row = 0
  /** Whether the participant or order in hand has a problem. */
  isBad = false
  readonly findings: Findings
  readonly times: TimeReader
  #isRowCounted = false
  #priceFactor: Fraction | undefined
  readonly #currency: CurrencyTally
  readonly #numbers: FileNumberStyle

  constructor(
    readonly table: Table,
    readonly names: readonly string[],
    { findings, currency, numbers, times }: ReaderContext,
  ) {
    this.findings = findings
    this.times = times
    this.#currency = currency
    this.#numbers = numbers
  }

  start(cells: readonly Cell[], row: number): void {
    this.cells = cells
    this.row = row
    this.isBad = this.#isRowCounted = false
  }

  /** Where a row holds both sides, a problem in one leaves the other alone. */
  startPart(): void {
    this.isBad = false
  }

  get isLeftOut(): boolean {
    return this.isBad && this.findings.skipsBadRows
  }

  describeRow(): string {
    const { file, sheet } = this.table.place
    return `row ${this.row} of ${sheet ?? file}`
  }

  /** A column of -1, which the table lacks, is empty. */
  cell(column: number): Cell {
    return column >= 0 && column < this.cells.length ? this.cells[column]! : ''
  }

  text(column: number): string {
    return textOf(this.cell(column))
  }

  complain(column: number, message: string): number {
    this.findings.addToRow(() => this.#problem(column, message), !this.#isRowCounted)
    this.isBad = this.#isRowCounted = true
    return NaN
  }

  /** For a problem that casts doubt on the other rows too, so that leaving this one out would settle nothing. */
  refuse(column: number, message: string): number {
    this.findings.add(this.#problem(column, message))
    this.isBad = true
    return NaN
  }

  warn(kind: string, column: number, message: string): void {
    this.findings.warn(kind, () => this.#problem(column, message))
  }

  id(column: number, expected: string): string {
    const cell = this.cell(column)
    if (typeof cell === 'string' && cell !== '' && cell.length <= LIMITS.idLength && isPlainId(cell)) return cell
    const fault = this.#idFault(cell)
    const id = fault ? '' : cleanId(this.table.format === 'text' ? unguard(textOf(cell)) : textOf(cell))
    if (id === '') this.complain(column, fault ?? expected)
    else if (id.length > LIMITS.idLength && [...id].length > LIMITS.idLength) {
      this.complain(column, `an id is limited to ${LIMITS.idLength} characters`)
    } else if (/\p{Cc}/u.test(id))
      this.warn('control', column, 'this id holds a line break or another hidden character')
    return id
  }

  amount(column: number, expected = AN_AMOUNT): Amount {
    const plain = this.plain(column)
    if (plain >= 0) return plain
    const fraction = this.#fraction(column, expected, 'money')
    return fraction ? this.#rounded(column, fraction, '') : NaN
  }

  multiplyPrices(factor: Fraction): void {
    this.#priceFactor = factor.numerator === factor.denominator ? undefined : factor
  }

  /** An order's amount. It is multiplied before it is rounded or held to the limit. */
  price(column: number): Amount {
    const factor = this.#priceFactor
    if (!factor) return this.amount(column)
    const price = this.#exact(column, AN_AMOUNT, 'money')
    if (!price) return NaN
    return this.#rounded(column, product(withoutNoise(price), factor), 'as the amount for one lot, ')
  }

  capacity(column: number): number {
    const plain = this.plain(column)
    if (plain > 0 && plain % MILLIONTHS === 0) return plain / MILLIONTHS
    const fraction = this.quantity(column, A_CAPACITY)
    if (!fraction) return NaN
    const whole = fraction.numerator / fraction.denominator
    const isValid = fraction.numerator % fraction.denominator === 0n && whole >= 1n && whole <= LIMITS.capacity
    return isValid ? Number(whole) : this.complain(column, A_CAPACITY)
  }

  /** Exact, and of any size. */
  quantity(column: number, expected: string, ignoresSign = false): Fraction | undefined {
    const fraction = this.#exact(column, expected, ignoresSign ? 'signed' : 'count')
    return fraction && withoutNoise(fraction)
  }

  time(column: number): number | undefined {
    return column < 0 ? undefined : this.times.read(this, column)
  }

  isNegative(column: number): boolean {
    if (column < 0 || this.plain(column) >= 0) return false
    return readingsOf(numberText(this.cell(column)))?.isNegative ?? false
  }

  /** The millionths in a cell of bare digits, as nearly all are; else -1. */
  plain(column: number): number {
    const cell = this.cell(column)
    if (typeof cell === 'string') return plainMillionths(cell, this.#numbers.mark)
    return cell.number === undefined || cell.currency ? -1 : plainMillionths(cell.number, POINT)
  }

  /** Roughly the millionths in a cell, or NaN. It reports nothing and settles nothing. */
  peek(column: number, cells = this.cells): number {
    const cell = cells[column] ?? ''
    const style = typeof cell === 'string' ? this.#numbers.style : 'point'
    const readings = readingsOf(numberText(cell))
    return Math.round(Number(readings?.[style ?? 'point'] ?? readings?.point ?? readings?.comma) * MILLIONTHS)
  }

  /** For a column that names each row's currency. */
  currency(column: number): void {
    const text = this.text(column)
    if (text !== '' && text !== this.#currency.label) {
      this.noteCurrency(column, currencyIn(text) ?? text.toUpperCase().slice(0, 8))
    }
  }

  noteCurrency(column: number, currency: string): void {
    const complaint = this.#currency.note(currency, () => this.describeRow())
    if (complaint) this.refuse(column, complaint)
  }

  #problem(column: number, message: string): Problem {
    const { table, row, cells } = this
    const name = column < 0 ? undefined : (table.nameCell?.(cells, column) ?? (this.names[column] || `#${column + 1}`))
    const found = this.text(column)
    if (found !== '' || column < 0) return { ...table.place, row, column: name, found: found || undefined, message }
    return { ...table.place, row, column: name, message: `found nothing; ${message}` }
  }

  #idFault(cell: Cell): string | undefined {
    if (textOf(cell).length > 4 * LIMITS.idLength) return `an id is limited to ${LIMITS.idLength} characters`
    if (typeof cell === 'string') return undefined
    if (this.table.format === 'workbook' && Math.abs(Number(cell.number)) >= 1e15) {
      return 'a spreadsheet keeps only 15 digits of a number; format the cell as text, and retype the id'
    }
    return cell.fault
  }

  #rounded(column: number, fraction: Fraction, context: string): Amount {
    const { millionths, loss } = roundToMillionths(fraction)
    if (millionths > MAX_AMOUNT) {
      return this.complain(column, `${context}this is above the limit of ${formatCount(LIMITS.amount)}`)
    }
    if (loss === 'digits') this.warn('rounded', column, `${context}rounded to six decimals, ${toMoney(millionths)}`)
    return Number(millionths)
  }

  #exact(column: number, expected: string, kind: NumberKind): Fraction | undefined {
    const plain = this.plain(column)
    if (plain < 0) return this.#fraction(column, expected, kind)
    return { numerator: BigInt(plain), denominator: BigInt(MILLIONTHS) }
  }

  #fraction(column: number, expected: string, kind: NumberKind): Fraction | undefined {
    const isMoney = kind === 'money'
    const cell = this.cell(column)
    const refuse = (message: string): undefined => void this.complain(column, message)
    if (typeof cell === 'object' && cell.number === undefined) return refuse(cell.fault ?? expected)
    const readings = readingsOf(numberText(cell))
    if (!readings) {
      const isFormula = typeof cell === 'string' && cell.startsWith('=')
      return refuse(isFormula ? 'a formula in text is not calculated; put its result here' : expected)
    }
    if (readings.isNegative && kind !== 'signed' && /[1-9]/.test(readings.point ?? readings.comma!)) {
      return refuse(`${expected}, not a negative one${expected === AN_AMOUNT ? NO_NEGATIVES : ''}`)
    }
    if (readings.currency && !isMoney) return refuse(`${expected}, not money`)
    const currency = typeof cell === 'string' ? readings.currency : cell.currency
    if (currency && isMoney) this.noteCurrency(column, currency)

    const decimal =
      typeof cell === 'string' ? inFileStyle(this, this.#numbers, column, readings) : (readings.point ?? '')
    if (decimal === undefined) return undefined
    return parseDecimal(decimal.replace(/(e[+-]?)0+(?=\d)/i, '$1')) ?? refuse(`${expected}, of an ordinary size`)
  }
}
