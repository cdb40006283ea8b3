import type { Problem } from '#shared/errors'
import { type ClockTime, type DateOrder, anchorTimes, describeKind, parseClock } from '#shared/import/clock'
import { isPlaceholder } from '#shared/import/header-words'
import { readingsOf } from '#shared/import/number-text'
import type { Times } from '#shared/import/provenance'
import type { Market } from '#shared/market'
import { MAX_AMOUNT, MILLIONTHS } from '#shared/money'
import type { Findings } from '../findings'
import { type Cell, type Row, type Table, textOf } from '../table'
import type { CellReader } from './cell-reader'

const A_TIME = 'expected a time like 2024-03-01 09:30:00 or 09:30, a Unix time, or a number up to 1,000,000,000'
const TWO_DATES = 'no date in the column tells the day from the month; write them like 2024-03-01'
const REPEATED_HOUR =
  'the time steps back here, as it does when clocks go back an hour; without a zone, the two hours are mixed in order of their clock times, so write the times with their offsets, like 02:15+01:00'
const HOUR = 3600 * MILLIONTHS

const clockText = (cell: Cell): string => (typeof cell === 'string' ? cell : (cell.clock ?? cell.number ?? cell.text))

/** How dates like 3/1/2024 are to be read. When all are on one day, either order gives the same market. */
function dateOrderOf(scan: Table['scan'], column: number): { order?: DateOrder; isGuess: boolean } {
  const days = new Set<string>()
  let order: DateOrder | undefined
  let hasHalves = false
  scan((cells) => {
    const text = textOf(cells[column])
    const [day, first, second] = /^(\d\d?)[-/](\d\d?)[-/]\d+/.exec(text) ?? []
    if (!day) return true
    if (days.size < 2) days.add(day)
    hasHalves ||= /m$/i.test(text)
    order = Number(first) > 12 ? 'dayFirst' : Number(second) > 12 ? 'monthFirst' : undefined
    return !order
  })
  if (order || days.size > 1) return { order, isGuess: false }
  return { order: hasHalves ? 'monthFirst' : 'dayFirst', isGuess: true }
}

/** A spreadsheet's dates lose their format easily, and are then days since 1900: here, a month within 2010 to 2050. */
export function mayBeDays({ kind, earliest, latest }: Times): boolean {
  const [first, last] = [earliest / MILLIONTHS, latest / MILLIONTHS]
  return kind === 'number' && first > 40_179 && last < 54_789 && last - first < 31
}

/** Half of the filled cells are enough, so that a bad one is reported instead of costing the column. */
export function holdsTimes(rows: readonly Row[], column: number): boolean {
  const { order } = dateOrderOf((visit) => rows.every(({ cells }) => visit(cells, 0)), column)
  const texts = rows.map(({ cells }) => clockText(cells[column] ?? '')).filter(Boolean)
  return texts.filter((text) => parseClock(text, order) ?? readingsOf(text)).length * 2 >= texts.length
}

/** Clocks go back by an hour at night, nearly everywhere on a Sunday in spring or autumn. */
function isChangeoverNight(at: number): boolean {
  const day = new Date(at / 1000)
  return day.getUTCDay() === 0 && [2, 3, 8, 9, 10].includes(day.getUTCMonth())
}

/** Reads the times of one import, and holds them to one kind. */
export class TimeReader {
  #first: { kind: string; place: string; clock?: ClockTime } | undefined
  readonly #dateOrders = new Map<Table, DateOrder | undefined>()
  /** The times that name another zone than the first does. */
  readonly #otherZones = new Map<number, number>()
  #previous = -Infinity
  #stepsBack = 0
  #repeatedHour: { problem: Problem; isLikely: boolean } | undefined

  get isClock(): boolean {
    return this.#first?.clock !== undefined
  }

  /** A date counts from 1970 until `finish`. */
  read(reader: CellReader, column: number): number | undefined {
    const cell = reader.cell(column)
    if (cell === '') return undefined
    const plain = reader.plain(column)
    if (plain >= 0) return this.#note(reader, column, plain)
    const text = clockText(cell)
    if (isPlaceholder(text)) return undefined

    let clock = parseClock(text)
    if (!clock && (parseClock(text, 'dayFirst') || parseClock(text, 'monthFirst'))) {
      const order = this.#dateOrder(reader, column)
      if (!order) return reader.refuse(column, TWO_DATES)
      clock = parseClock(text, order)
    }
    const number = clock ? NaN : reader.peek(column)
    // A Unix time with a decimal comma or grouped digits.
    if (number > MAX_AMOUNT) clock = parseClock((number / MILLIONTHS).toFixed(6))
    if (clock) return this.#note(reader, column, clock.at, clock)
    const time = number > MAX_AMOUNT ? reader.complain(column, A_TIME) : reader.amount(column, A_TIME)
    return Number.isNaN(time) ? undefined : this.#note(reader, column, time)
  }

  finish(market: Market, findings: Findings): Times | null {
    const { problem, isLikely } = this.#repeatedHour ?? {}
    // In a list that is not in order of time, a step back means nothing on any other night.
    if (problem && (isLikely || this.#stepsBack === 1)) findings.warn('repeated hour', () => problem)
    return this.#first ? anchorTimes(market, this.#first.clock, this.#otherZones) : null
  }

  #watchForRepeatedHour(reader: CellReader, column: number, { kind, at }: ClockTime): void {
    const back = this.#previous - at
    this.#previous = at
    if (back <= 0) return
    this.#stepsBack++
    if (back > HOUR || at % (24 * HOUR) >= 4 * HOUR || this.#repeatedHour?.isLikely) return
    const place = { ...reader.table.place, row: reader.row, column: reader.names[column], found: reader.text(column) }
    this.#repeatedHour = {
      problem: { ...place, message: REPEATED_HOUR },
      isLikely: kind === 'date' && isChangeoverNight(at),
    }
  }

  #note(reader: CellReader, column: number, time: number, clock?: ClockTime): number {
    const kind = describeKind(clock)
    const first = (this.#first ??= { kind, place: reader.describeRow(), clock })
    if (clock?.zone === null) this.#watchForRepeatedHour(reader, column, clock)
    else if (clock && clock.zone !== first.clock?.zone) this.#otherZones.set(time, clock.zone)
    if (kind === first.kind) return time
    return reader.refuse(column, `this is ${kind}, but ${first.place} has ${first.kind}; write all times alike`)
  }

  #dateOrder(reader: CellReader, column: number): DateOrder | undefined {
    const { table } = reader
    if (this.#dateOrders.has(table)) return this.#dateOrders.get(table)
    const { order, isGuess } = dateOrderOf((visit) => table.scan(visit), column)
    this.#dateOrders.set(table, order)
    if (isGuess) {
      const first = order === 'dayFirst' ? 'day' : 'month'
      reader.warn(
        'date order',
        column,
        `read with the ${first} first; all times are on one day, so no result depends on it`,
      )
    }
    return order
  }
}
