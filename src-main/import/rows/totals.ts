import { fold } from '#shared/import/header-words'
import { LIMITS } from '#shared/limits'
import type { RowReader } from '../cells/row-reader'
import { type TotalLabel, totalLabel } from '../layout/total-words'
import { type Cell, textOf } from '../table'

const HALF_A_CENT = 5000
/** Fewer rows add up to another too often by chance. */
const ROWS_BEYOND_CHANCE = 4

/** Of up to two columns, in millionths. They only tell rows apart, and never become money. */
class Sums {
  rows = 0
  first = 0
  second = 0

  add(first: number, second: number): void {
    this.rows++
    // Like a spreadsheet, which passes over text.
    this.first += first || 0
    this.second += second || 0
  }

  clear(): void {
    this.rows = this.first = this.second = 0
  }

  /** One column is enough, since the other may hold an average. A single row must be repeated in full. */
  fit(given: number[]): boolean {
    const fits = given.flatMap((number, at) => {
      const sum = at === 0 ? this.first : this.second
      // A report may round each row, and not its total.
      const slack = this.rows > 1 ? Math.min(this.rows * HALF_A_CENT, sum / 1000) : 0
      return Number.isNaN(number) ? [] : sum > 0 && Math.abs(number - sum) <= slack
    })
    return fits.includes(true) && (this.rows > 1 || !fits.includes(false))
  }
}

const looksLikeTotals = (cell: Cell): boolean => totalLabel(textOf(cell))?.isSetApart ?? false

/** For a row that is no participant in any case, the word is enough. */
export function skipsAsTotals(reader: RowReader): boolean {
  const column = reader.cells.findIndex((cell) => typeof cell === 'string' && totalLabel(cell))
  if (column >= 0) warnOfTotals(reader, column)
  return column >= 0
}

function warnOfTotals(reader: RowReader, column: number): true {
  reader.warn('totals', column, 'this row holds totals, and was skipped')
  return true
}

/** Tells the totals of one side from its participants. A row of totals has both the word and the sum. */
export class Totals {
  readonly #all = new Sums()
  readonly #sinceTotals = new Sums()
  /** The latest run of rows of one mediator or trader. */
  readonly #group = new Sums()
  #groupName = ''
  #sumRow = 0
  #whole: Sums | undefined
  #byOwner: Map<string, Sums> | undefined

  /** `columns` are the one or two that a total would add up; the second may be -1. */
  constructor(
    readonly reader: RowReader,
    readonly columns: [number, number],
    readonly ownerColumn = -1,
  ) {}

  add(groupName: string, first: number, second = 0): void {
    const all = this.#all
    const isSum = first === all.first && second === all.second && first > 0 && all.rows >= ROWS_BEYOND_CHANCE
    this.#sumRow = isSum ? this.reader.row : 0
    if (groupName !== this.#groupName) this.#group.clear()
    this.#groupName = groupName
    all.add(first, second)
    this.#sinceTotals.add(first, second)
    this.#group.add(first, second)
  }

  /** Whether the current row holds totals, by its label in this column. */
  skips(column: number): boolean {
    const { reader } = this
    const cell = reader.cell(column)
    const label = typeof cell === 'string' && cell.length > 0 && !reader.table.isMarket ? totalLabel(cell) : undefined
    if (!label) return false
    const isPlain = label.owner === '' || label.owner === fold(this.#groupName)
    const isLabel = isPlain || label.isSetApart
    const addsUp = this.#addsUp(label, isPlain)
    if (addsUp && isLabel) {
      this.#sinceTotals.clear()
      this.#group.clear()
      return warnOfTotals(reader, column)
    }
    if (addsUp || isLabel) {
      reader.warn('called total', column, 'this row was read as a participant; delete it if it holds totals')
    }
    return false
  }

  /** A last row that is the sum of all others may be a total under a word that we do not know. */
  finish(): void {
    const { findings, table } = this.reader
    const message = 'this row is the sum of those above, and was read as a participant; delete it if it holds totals'
    if (this.#sumRow > 0 && !table.isMarket)
      findings.warn('sum', () => ({ ...table.place, row: this.#sumRow, message }))
  }

  #addsUp({ owner, isSetApart }: TotalLabel, isPlain: boolean): boolean {
    const given = this.columns.map((column) => this.reader.peek(column))
    if (this.#all.rows === 0) return owner === '' && (this.#whole ??= this.#sumBelow()).fit(given)
    // One amount that repeats the row above is too common to speak for a label that names someone else.
    const leastRows = isPlain || !given.some(Number.isNaN) ? 1 : 2
    if ([this.#group, this.#sinceTotals, this.#all].some((sums) => sums.rows >= leastRows && sums.fit(given)))
      return true
    return (
      (isPlain || isSetApart) && (this.#sumsOf(owner || fold(this.reader.text(this.ownerColumn)))?.fit(given) ?? false)
    )
  }

  /** A mediator's rows need not be adjacent. They are gathered only once a label asks for them. */
  #sumsOf(owner: string): Sums | undefined {
    const { reader, ownerColumn } = this
    if (ownerColumn < 0) return undefined
    if (!this.#byOwner) {
      const byOwner = (this.#byOwner = new Map<string, Sums>())
      reader.table.scan((cells) => {
        const [name, number] = [fold(textOf(cells[ownerColumn])), reader.peek(this.columns[0], cells)]
        if (Number.isNaN(number) || cells.some(looksLikeTotals) || byOwner.size >= LIMITS.entities) return
        if (!byOwner.has(name)) byOwner.set(name, new Sums())
        byOwner.get(name)!.add(number, 0)
      })
    }
    return this.#byOwner.get(owner)
  }

  /** Some reports put their totals first. */
  #sumBelow(): Sums {
    const { reader } = this
    const sums = new Sums()
    reader.table.scan((cells, row) => {
      if (row <= reader.row || cells.some(looksLikeTotals)) return
      const [first, second] = this.columns.map((column) => reader.peek(column, cells) || 0) as [number, number]
      if (first + second > 0) sums.add(first, second)
    })
    if (sums.rows < 2) sums.clear()
    return sums
  }
}
