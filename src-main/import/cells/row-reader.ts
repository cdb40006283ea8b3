import { type Fraction, parseDecimal, plainDecimal } from '#shared/decimal'
import type { Problem } from '#shared/errors'
import { formatCount } from '#shared/format'
import { LIMITS } from '#shared/limits'
import { type Amount, MAX_AMOUNT, MILLIONTHS, toMoney } from '#shared/money'
import { type Findings, quote } from '../findings'
import { type Cell, type Table, textOf } from '../table'
import { type CurrencyTally, asCurrency } from './currency'
import { cleanId, isPlainId, unguard } from './id-text'
import type { FileNumberStyle } from './number-style'
import { type Readings, plainMillionths, readingsOf, roundToMillionths, styleShown } from './number-text'

const POINT = '.'.charCodeAt(0)
const AN_AMOUNT = 'expected a number like 2.50'
const A_CAPACITY = `expected a whole number from 1 to the limit of ${formatCount(LIMITS.capacity)}`
const CHOOSE_STYLE = 'choose the number style (--numbers point or comma)'

export interface ReaderContext {
  findings: Findings
  currency: CurrencyTally
  numbers: FileNumberStyle
}

/** Reads the cells of a table's current row. A bad cell is reported, and gives NaN or '' so that reading goes on. */
export class RowReader {
  cells: readonly Cell[] = []
  row = 0
  readonly findings: Findings
  readonly #currency: CurrencyTally
  readonly #numbers: FileNumberStyle

  constructor(
    readonly table: Table,
    readonly names: readonly string[],
    { findings, currency, numbers }: ReaderContext,
  ) {
    this.findings = findings
    this.#currency = currency
    this.#numbers = numbers
  }

  /** A column of -1, which the table lacks, is empty. */
  cell(column: number): Cell {
    return column >= 0 && column < this.cells.length ? this.cells[column]! : ''
  }

  text(column: number): string {
    return textOf(this.cell(column))
  }

  complain(column: number, message: string): number {
    if (this.findings.isFull) this.findings.problemCount++
    else this.findings.add(this.#problem(column, message))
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

  amount(column: number): Amount {
    const plain = this.#plain(column)
    if (plain >= 0) return plain
    const fraction = this.#fraction(column, AN_AMOUNT)
    if (!fraction) return NaN
    const { millionths, loss } = roundToMillionths(fraction)
    if (millionths > MAX_AMOUNT)
      return this.complain(column, `this is above the limit of ${formatCount(LIMITS.amount)}`)
    if (loss === 'digits') this.warn('rounded', column, `rounded to six decimals, ${toMoney(millionths)}`)
    return Number(millionths)
  }

  capacity(column: number): number {
    const plain = this.#plain(column)
    if (plain > 0 && plain % MILLIONTHS === 0) return plain / MILLIONTHS
    const fraction = this.quantity(column, A_CAPACITY)
    if (!fraction) return NaN
    const whole = fraction.numerator / fraction.denominator
    const isValid = fraction.numerator % fraction.denominator === 0n && whole >= 1n && whole <= LIMITS.capacity
    return isValid ? Number(whole) : this.complain(column, A_CAPACITY)
  }

  /** Exact, and of any size. */
  quantity(column: number, expected: string): Fraction | undefined {
    const plain = this.#plain(column)
    if (plain >= 0) return { numerator: BigInt(plain), denominator: BigInt(MILLIONTHS) }
    const fraction = this.#fraction(column, expected, false)
    if (!fraction) return undefined
    const { millionths, loss } = roundToMillionths(fraction)
    return loss === 'noise' ? { numerator: millionths, denominator: BigInt(MILLIONTHS) } : fraction
  }

  time(column: number): number | undefined {
    return this.cell(column) === '' ? undefined : this.amount(column)
  }

  /** For a column that names each row's currency. */
  currency(column: number): void {
    const text = this.text(column)
    if (text !== '' && text !== this.#currency.label) {
      this.noteCurrency(column, asCurrency(text) ?? text.toUpperCase().slice(0, 8))
    }
  }

  noteCurrency(column: number, currency: string): void {
    const { file, sheet } = this.table.place
    const complaint = this.#currency.note(currency, () => `row ${this.row} of ${sheet ?? file}`)
    if (complaint) this.complain(column, complaint)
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

  #plain(column: number): number {
    const cell = this.cell(column)
    if (typeof cell === 'string') return plainMillionths(cell, this.#numbers.mark)
    return cell.number === undefined || cell.currency ? -1 : plainMillionths(cell.number, POINT)
  }

  #fraction(column: number, expected: string, isMoney = true): Fraction | undefined {
    const cell = this.cell(column)
    const refuse = (message: string): undefined => void this.complain(column, message)
    if (typeof cell === 'object' && cell.number === undefined) return refuse(cell.fault ?? expected)
    const readings = readingsOf(typeof cell === 'string' ? cell : cell.number!)
    if (!readings) {
      const isFormula = typeof cell === 'string' && cell.startsWith('=')
      return refuse(isFormula ? 'a formula in text is not calculated; put its result here' : expected)
    }
    if (readings.isNegative && /[1-9]/.test(readings.point ?? readings.comma!)) {
      return refuse(`${expected}, not a negative one`)
    }
    if (readings.currency && !isMoney) return refuse(`${expected}, not money`)
    const currency = typeof cell === 'string' ? readings.currency : cell.currency
    if (currency && isMoney) this.noteCurrency(column, currency)

    const decimal = typeof cell === 'string' ? this.#inFileStyle(column, cell, readings) : (readings.point ?? '')
    if (decimal === undefined) return undefined
    return parseDecimal(decimal.replace(/(e[+-]?)0+(?=\d)/i, '$1')) ?? refuse(`${expected}, of an ordinary size`)
  }

  #inFileStyle(column: number, text: string, readings: Readings): string | undefined {
    const numbers = this.#numbers
    const { point, comma } = readings
    if (point === comma) return point
    const shown = styleShown(readings)
    if (!numbers.style) {
      if (shown) numbers.settle(shown, { text, row: this.row, sheet: this.table.place.sheet })
      else numbers.searchFile()
    }
    const { style, witness } = numbers
    if (!style) {
      if (this.table.usualNumbers === 'point' && text === point) {
        numbers.mark = POINT
        return point
      }
      const both = `${plainDecimal(point!)} or ${plainDecimal(comma!)}`
      return void this.complain(column, `this could be ${both}, and no other number in the file tells; ${CHOOSE_STYLE}`)
    }

    const decimal = readings[style]
    const reason = (): string =>
      witness
        ? `${quote(witness.text)} in row ${witness.row}${witness.sheet ? ` of ${witness.sheet}` : ''} has a decimal ${style}`
        : `a decimal ${style} was chosen`
    if (decimal === undefined) this.complain(column, `this has a decimal ${shown}, but ${reason()}; use one style`)
    else if (!shown && witness && !decimal.includes('.')) {
      const kind = `thousands ${this.table.place.file}`
      this.findings.warn(kind, () => this.#problem(column, `read as ${decimal}, since ${reason()}`))
    }
    return decimal
  }
}
