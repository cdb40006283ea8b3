// Rows that were typed or pasted, read by the rules of a file.
import { plainDecimal } from '#shared/decimal'
import { type Problem, describeProblem } from '#shared/errors'
import { formatCount } from '#shared/format'
import { type Cells, GRID_COLUMNS, type GridColumn, type RowValues } from '#shared/grid'
import { parseTime } from '#shared/import/clock'
import { CurrencyTally, asCurrency } from '#shared/import/currency'
import { readingsOf, styleShown } from '#shared/import/number-text'
import type { NumberStyle } from '#shared/import/options'
import type { Times } from '#shared/import/provenance'
import type { Role } from '#shared/market'
import { FileNumberStyle } from './cells/number-style'
import { type ReaderContext, RowReader } from './cells/row-reader'
import { TimeReader } from './cells/time-reader'
import { quote } from './findings'
import { HeardFindings } from './heard-findings'
import type { LaidOutTable } from './layout/choose-tables'
import { findHeader } from './layout/header'
import { participantLayout } from './layout/layout'
import { MarketBuilder } from './rows/market-builder'
import { readTable } from './rows/read-table'
import type { Cell, Table } from './table'

export interface TypedRow {
  role: Role
  /** A missing cell is not read, and has no value. */
  cells: Cells
}

export interface TypedOptions {
  /** In a paste, as in a file, a capacity may not be empty and `1.250` needs another number to settle it. */
  isPasted?: boolean
  /** Settles the numbers that fit both styles. */
  style?: NumberStyle
  /** For callers that cannot be asked: with nothing to the contrary, `1,250` is 1250, and nothing is rounded. */
  asksNothing?: boolean
  currency?: string
  times?: Times | null
}

export interface TypedReading {
  /** A fault goes on from the name of its cell, as in `found "x"; expected a number like 2.50`. */
  rows: { values: RowValues; faults: Cells }[]
  /** What the operator should know about rows that are right. */
  notes: string[]
  /** The style that the numbers agree on, if any shows one. */
  style?: NumberStyle
  /** A number that fits both styles, when the others do not settle it. */
  unclear?: string
  /** By index: the rows that a file would skip as totals, and those that only look like totals. */
  findTotals(): { certain: Set<number>; suspected: Set<number> }
}

const HEADERS = ['role', 'id', 'value', 'capacity', 'user', 'cost', 'time']
const NUMBER_COLUMNS = [2, 3, 5, 6]
const columnOf = (role: Role, column: GridColumn): number =>
  ({ name: 1, amount: role === 'advertiser' ? 2 : 5, capacity: 3, user: 4, time: 6 })[column]

/** Both readings of a number such as `1,250`. */
function bothReadings(text = ''): Record<NumberStyle, string> | undefined {
  const { point, comma } = (/[.,]/.test(text) && readingsOf(text)) || {}
  return point && comma && point !== comma ? { point, comma } : undefined
}

/** A cell that is read in its own style whatever the others show. `style` is for a number that fits both. */
function inStyle(text: string, style?: NumberStyle): Cell {
  const readings = /[.,]/.test(text) ? readingsOf(text) : undefined
  const own = readings && (styleShown(readings) ?? style)
  const number = own && !readings.isNegative ? readings[own] : undefined
  return number ? { text, number, currency: readings!.currency } : text
}

function cellsOf({ role, cells }: TypedRow, isPasted?: boolean, isLenient?: boolean): Cell[] {
  const row: Cell[] = [role, '', '', '', '', '', '']
  for (const column of GRID_COLUMNS) {
    const text = cells[column]?.trim() ?? ''
    // The grid shows a capacity of a thousand as 1,000, so that is how one is typed.
    if (column === 'capacity' && !isPasted && /^[\d,]+$/.test(text)) row[3] = inStyle(text, 'point')
    else row[columnOf(role, column)] = isLenient && column !== 'name' && column !== 'user' ? inStyle(text) : text
  }
  return row
}

function tableOf(rows: readonly TypedRow[], isPasted?: boolean, isLenient?: boolean): Table {
  return {
    place: { file: 'the rows' },
    format: 'json',
    names: HEADERS,
    usualNumbers: isPasted ? undefined : 'point',
    scan: (visit) => rows.every((row, index) => visit(cellsOf(row, isPasted, isLenient), index + 1) !== false),
  }
}

function contextOf(numbers: FileNumberStyle, label = ''): ReaderContext & { findings: HeardFindings } {
  const currency = new CurrencyTally()
  const known = asCurrency(label)
  if (known) currency.note(known, () => 'the session')
  return { findings: new HeardFindings(), currency, numbers, times: new TimeReader() }
}

/** The grid has neither a file nor row numbers to point to. */
const wordOf = ({ found, message }: Problem): string =>
  describeProblem({
    found,
    message: message.replace(/ in the file| in row \d+/, '').replace(/row \d+ of the rows/, 'another row'),
  })

function readValues(reader: RowReader, { role, cells }: TypedRow, { isPasted, times = null }: TypedOptions): RowValues {
  const read = <Value>(column: GridColumn, how: (at: number) => Value, ifEmpty?: Value): Value | undefined => {
    const at = columnOf(role, column)
    if (cells[column] === undefined) return undefined
    return ifEmpty !== undefined && reader.text(at) === '' ? ifEmpty : how(at)
  }
  const readTime = (at: number): number => {
    const expected = "expected a time that is written like the session's others"
    const time = parseTime(reader.text(at), times)
    return time ?? (times?.kind === 'date' ? reader.complain(at, expected) : reader.amount(at, expected))
  }
  const mayListNoUser = isPasted && role === 'mediator' && cells.name && !cells.user?.trim()
  return {
    name: read('name', (at) => reader.id(at, 'expected a name')),
    user: read('user', (at) => reader.id(at, 'expected a name'), ''),
    amount: read<number | null>('amount', (at) => reader.amount(at), mayListNoUser ? null : undefined),
    capacity: read('capacity', (at) => reader.capacity(at), isPasted ? undefined : 1),
    time: read<number | null>('time', readTime, null),
  }
}

/** The first note of each kind, and how many more there are. */
function summarise(remarks: HeardFindings['remarks']): string[] {
  return [...Map.groupBy(remarks, ({ kind }) => kind).values()].map(([first, ...more]) => {
    const others = more.length > 0 ? `; ${formatCount(more.length)} more like it` : ''
    return `${quote(first!.found ?? '')}: ${wordOf({ message: first!.message })}${others}.`
  })
}

export function readTypedRows(typed: readonly TypedRow[], options: TypedOptions = {}): TypedReading {
  const { isPasted, asksNothing } = options
  const source = { table: tableOf(typed, isPasted), headerRow: 0, columns: NUMBER_COLUMNS }
  const numbers = new FileNumberStyle([source], options.style)
  numbers.searchFile()
  if (asksNothing && !numbers.style) numbers.settle('point')
  // Once the style is settled, a correction may be typed in the other style, as long as it can mean only one number.
  const table = tableOf(typed, isPasted, asksNothing || options.style !== undefined)
  const context = contextOf(numbers, options.currency)
  const { faults: problems, remarks } = context.findings
  const reader = new RowReader(table, HEADERS, context)

  const rows: TypedReading['rows'] = []
  let unclear: string | undefined
  table.scan((cells, row) => {
    const own = typed[row - 1]!
    reader.start(cells, row)
    rows.push({ values: readValues(reader, own, options), faults: {} })
    for (const at of NUMBER_COLUMNS.slice(0, -1)) {
      const cell = cells[at]
      const both = typeof cell === 'string' && bothReadings(cell)
      if (!both) continue
      unclear ??= cell
      if (asksNothing && numbers.style === 'comma' && cell.includes('.')) {
        const readings = `${plainDecimal(both.point)} or ${both.comma}`
        reader.complain(at, `this could be ${readings}, since another number has a decimal comma`)
      } else if (numbers.style === 'comma' || (numbers.style && cell.includes(','))) {
        reader.warn('both styles', at, `read as ${plainDecimal(both[numbers.style!])}`)
      }
    }
  })
  if (asksNothing) {
    const rounded = remarks.filter(({ kind }) => kind === 'rounded')
    for (const problem of rounded) problems.push({ ...problem, message: 'expected at most six decimals' })
  }
  for (const problem of problems) {
    const { role } = typed[problem.row! - 1]!
    const column = GRID_COLUMNS.find((each) => HEADERS[columnOf(role, each)] === problem.column)!
    rows[problem.row! - 1]!.faults[column] ??= wordOf(problem)
  }
  const isStyleOpen = problems.some(({ message }) => /number style|use one style/.test(message))
  return {
    rows,
    notes: summarise(remarks.filter(({ kind }) => !kind.startsWith('thousands'))),
    style: isStyleOpen ? undefined : numbers.style,
    unclear: isStyleOpen ? unclear : undefined,
    findTotals: () => findTotals(table, numbers),
  }
}

/** All that the importer would say about the table in a file. */
export function hearTable(laidOut: LaidOutTable, numbers: FileNumberStyle, currency?: string): HeardFindings {
  const context = contextOf(numbers, currency)
  readTable(laidOut, { ...context, builder: new MarketBuilder(context.findings), fillDown: true })
  return context.findings
}

function findTotals(table: Table, numbers: FileNumberStyle): ReturnType<TypedReading['findTotals']> {
  const layout = participantLayout(
    findHeader(table, () => 0),
    [],
  )
  const { remarks } = hearTable({ table, layout }, numbers)
  const rowsOf = (...kinds: string[]): Set<number> =>
    new Set(remarks.flatMap(({ kind, row }) => (kinds.includes(kind) ? row! - 1 : [])))
  return { certain: rowsOf('totals'), suspected: rowsOf('called total', 'sum') }
}
