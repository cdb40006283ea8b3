// Tables → a market, read in one given way.
import { countOf, listOf } from '#shared/format'
import { CurrencyTally } from '#shared/import/currency'
import { nameFiles } from '#shared/import/many-files'
import type { Mapping } from '#shared/import/mapping'
import type { Provenance } from '#shared/import/provenance'
import { type Market, ROLES } from '#shared/market'
import type { OnProgress } from '#shared/progress'
import { FileNumberStyle } from './cells/number-style'
import { TimeReader, mayBeDays } from './cells/time-reader'
import type { Profiles } from './doubts/column-profile'
import type { Question } from './doubts/question'
import { askAboutOrders, askAboutStruckRows } from './doubts/questions'
import { Findings, quote } from './findings'
import { type LaidOutTable, chooseTables, warnOfPooledTables } from './layout/choose-tables'
import { columnsNamed } from './layout/header'
import { numberColumns } from './layout/layout'
import { countOrderHeaders } from './layout/order-words'
import { unitOf } from './layout/units'
import type { OpenedInput } from './open-inputs'
import { LotCutter } from './orders/lot-cutter'
import { LotSurvey } from './orders/lot-survey'
import { netOrders } from './orders/net-orders'
import type { OrderSink } from './orders/order'
import { MarketBuilder } from './rows/market-builder'
import { readTable } from './rows/read-table'

const NO_ROWS = 'there are no rows under the header'

export interface LaidOutInput extends Omit<OpenedInput, 'tables'> {
  tables: LaidOutTable[]
}

/** The market counts only if there are no problems among the findings. */
export interface Reading {
  files: LaidOutInput[]
  market: Market
  /** As the input shows it, or ''. */
  currency: string
  provenance: Provenance
  findings: Findings
  mapping?: Mapping
  /** What only the operator can settle. There are none while there are problems. */
  questions: Question[]
  rowCount: number
}

function layOutInputs(opened: OpenedInput[], mapping: Mapping | undefined, findings: Findings): LaidOutInput[] {
  return opened.map((file) => {
    for (const doubt of file.doubts) findings.warn(`doubt ${doubt.file}`, () => doubt)
    const tables = file.refusal
      ? findings.addRefusal(file.refusal)
      : findings.attempt(() => chooseTables(file.tables, file.input, mapping, findings))
    return { ...file, tables: tables ?? [] }
  })
}

/** What is wrong with the files as a set, before any row is read. */
function checkInputs(files: LaidOutInput[], findings: Findings): void {
  const tables = files.flatMap((file) => file.tables)
  const paths = new Set<string>()
  for (const { input } of files) {
    if (paths.has(input.path)) findings.add({ file: input.name, message: 'the file is given twice' })
    paths.add(input.path)
  }
  for (const { table, layout } of tables) {
    // An order list is recognised by its rows, so without them its columns would be blamed.
    const isEmptyList =
      layout.faults.length > 0 && layout.sample.length === 0 && countOrderHeaders({ row: 0, cells: layout.names }) > 2
    for (const message of isEmptyList ? [NO_ROWS] : layout.faults)
      findings.add({ ...table.place, row: layout.headerRow || undefined, message })
  }
  for (const { column } of new Set(files.flatMap(({ input }) => input.overrides?.columns ?? []))) {
    if (tables.length === 0 || tables.some(({ layout }) => columnsNamed(column, layout.names).length > 0)) continue
    findings.add({ message: `the chosen column ${quote(column)} is in none of the tables` })
  }
}

function whyEmpty({ findings, mapping, provenance }: Reading): string {
  if (findings.badRows.count > 0) return ': every row has a problem'
  if (provenance.lot && provenance.lot.dropped !== '0') return ': every order is below one lot'
  return mapping ? ': the mapping keeps no order; check its roles and filters' : ''
}

/** What is wrong with a market whose every row was right. */
function checkSides(reading: Reading, isLate: boolean): void {
  const { files, market, mapping, findings } = reading
  const file = nameFiles(
    files.map(({ input }) => input.name),
    ' and ',
  )
  if (market.length === 0)
    return findings.add({ file, message: `there are no participants to import${whyEmpty(reading)}` })
  for (const role of ROLES) {
    if (market.some((report) => report.role === role)) continue
    const hasColumns = files.some(({ tables }) => tables.some(({ layout }) => layout.sides.includes(role)))
    if (isLate && (hasColumns || !mapping?.sides)) continue
    if (hasColumns) {
      findings.warn('one side', () => ({ file, message: `there are no ${role}s, so nothing can trade` }))
      continue
    }
    const side = mapping?.sides?.[role]
    const own =
      role === 'advertiser' ? 'the columns advertiser, value and capacity' : 'the columns mediator, user and cost'
    const wanted = !side ? own : side.table ? `the name ${quote(side.table)}` : `the column ${quote(side.amount)}`
    findings.add({ file, message: `the ${role}s are missing; add a file or a sheet with ${wanted}` })
  }
}

function checkTimes({ market, findings, provenance }: Reading): void {
  if (provenance.times && mayBeDays(provenance.times)) {
    const message =
      "the times count as plain numbers, but look like a spreadsheet's days; if they are, format them as dates"
    findings.warn('days', () => ({ message }))
  }
  const untimed = provenance.times ? market.filter(({ time }) => time === undefined) : []
  if (untimed.length === 0) return
  const names = untimed.slice(0, 3).map(({ id }) => quote(id))
  const message = `others have a time, but not ${listOf(names, untimed.length)}; a time window draws missing times at random`
  findings.warn('untimed', () => ({ message }))
}

/** No mapping can divide a price by the quantity, or leave out one price, so these are no questions. */
function checkPrices({ files, findings }: Reading, { mapping, book }: LotCutter): void {
  const tables = files.flatMap((file) => file.tables)
  const { pricesFollowQuantities, strayZeros, strayHighs } = book
  for (const { table, layout } of mapping.pricePer === 'unit' ? tables : []) {
    const column = layout.names[layout.columns.price] ?? ''
    if (layout.columns.capacity < 0 || !(pricesFollowQuantities || /total|notional/i.test(column))) continue
    const message = `${quote(column)} ${pricesFollowQuantities ? 'grows with the quantity, but ' : ''}is read as the price of one unit; if it is that of the whole order, divide it by the quantity in the file`
    findings.warn('total price', () => ({ ...table.place, message }))
  }
  for (const stray of [
    strayZeros && `${countOf(strayZeros, 'sell order has', 'sell orders have')} the price 0, far below the others`,
    strayHighs && `${countOf(strayHighs, 'buy order has', 'buy orders have')} a price far above the others`,
  ]) {
    const message = `${stray}; if that marks a market order, which has no limit, the gain is overstated`
    if (stray) findings.warn(stray, () => ({ ...tables[0]!.table.place, message }))
  }
}

/** With a `sink`, the rows are orders. */
function readRows(
  files: LaidOutInput[],
  builder: MarketBuilder,
  sink?: OrderSink,
  profiles?: Profiles,
): { currency: string; times: TimeReader; rowCount: number } {
  const { findings } = builder
  const [currency, times] = [new CurrencyTally(), new TimeReader()]
  let [tableCount, rowCount] = [0, 0]
  let isWhole = true
  for (const { input, preview, tables } of files) {
    const { numbers: chosenStyle, fillDown = false, struckRows } = input.overrides ?? {}
    const readable = tables.filter(({ layout }) => layout.faults.length === 0)
    const rowsBefore = rowCount
    // Each file of an archive has its own decimal mark.
    for (const file of new Set(readable.map(({ table }) => table.place.file))) {
      const own = readable.filter(({ table }) => table.place.file === file)
      const sources = own.map(({ table, layout }) => ({
        table,
        headerRow: layout.headerRow,
        columns: numberColumns(layout),
      }))
      const numbers = new FileNumberStyle(sources, chosenStyle)
      for (const table of own) {
        const orders = sink && { sink, profiles, prefix: ++tableCount === 1 ? 'order-' : `order-${tableCount}-` }
        const context = {
          findings,
          currency,
          numbers,
          times,
          builder,
          fillDown,
          orders,
          skipsStruckRows: struckRows === 'skip',
        }
        const rows = builder.isOverLimit ? undefined : findings.attempt(() => readTable(table, context))
        rowCount += rows ?? 0
        isWhole &&= rows !== undefined
      }
      preview.numbers = numbers.style
    }
    // A blank report that came back unfilled would otherwise be lost among the others.
    if (files.length > 1 && isWhole && readable.length > 0 && rowCount === rowsBefore) {
      findings.warn(`no rows ${input.path}`, () => ({
        file: input.name,
        message: NO_ROWS,
      }))
    }
  }
  if (sink && isWhole) findings.attempt(() => sink.finish())
  return { currency: currency.label, times, rowCount }
}

function unitIn(files: LaidOutInput[]): string {
  const headers = files.flatMap(({ tables }) => tables.map(({ layout }) => layout.names[layout.columns.capacity] ?? ''))
  return headers.map(unitOf).find(Boolean) ?? ''
}

interface ReadOptions {
  mapping?: Mapping
  /** What a proposal guessed in the mapping. */
  guesses?: readonly string[]
  skipBadRows?: boolean
  isLate?: boolean
}

export function readMarket(
  opened: OpenedInput[],
  { mapping, guesses = [], skipBadRows, isLate = false }: ReadOptions,
  onProgress: OnProgress,
): Reading {
  const findings = new Findings(skipBadRows)
  const builder = new MarketBuilder(findings)
  const files = layOutInputs(opened, mapping, findings)
  checkInputs(files, findings)

  const cutter = mapping && new LotCutter(mapping, mapping.unit ?? unitIn(files), builder, findings)
  const profiles: Profiles = new Map()
  const sink = cutter && netOrders(mapping, cutter, findings)
  const { currency, times, rowCount } = readRows(files, builder, sink, profiles)
  const built = builder.isOverLimit ? [] : builder.finish(onProgress)
  const market = cutter?.withOrdered(built) ?? built
  const provenance = {
    lot: cutter?.lot ?? null,
    times: findings.problemCount > 0 ? null : (findings.attempt(() => times.finish(market, findings)) ?? null),
    skipped: findings.skipped(),
  }
  const reading: Reading = { files, market, currency, provenance, findings, mapping, questions: [], rowCount }
  if (findings.problemCount === 0) {
    checkSides(reading, isLate)
    checkTimes(reading)
    if (cutter) checkPrices(reading, cutter)
  }
  if (findings.problemCount === 0) {
    const tables = files.flatMap((file) => file.tables)
    if (cutter) warnOfPooledTables(tables, findings)
    const ofOrders = cutter ? askAboutOrders({ mapping, guesses, tables, cutter }, profiles) : []
    reading.questions = [...files.flatMap(askAboutStruckRows), ...ofOrders]
  }
  return reading
}

/** Hands the orders to `sink`, and makes no market of them. */
export function readOrders(opened: OpenedInput[], mapping: Mapping, sink: OrderSink, skipBadRows: boolean): Findings {
  const findings = new Findings(skipBadRows)
  const files = layOutInputs(opened, mapping, findings)
  checkInputs(files, findings)
  readRows(files, new MarketBuilder(findings), netOrders(mapping, sink, findings))
  return findings
}

/** The mapping, with the lot that suits the quantities of its sound orders. Where that lot rounds, it rounds down. */
export function withProposedLot(opened: OpenedInput[], mapping: Mapping): Mapping {
  const survey = new LotSurvey()
  readOrders(opened, { ...mapping, lot: '1' }, survey, true)
  const { lot, rounds } = survey.propose(mapping.pricePer === 'unit')
  return { ...mapping, lot, partLots: mapping.partLots ?? (rounds ? 'down' : undefined) }
}
