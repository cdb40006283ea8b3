// Files → tables → a market, or every reason why not.
import { OpmError, type Problem } from '#shared/errors'
import { countOf, formatCount, listOf } from '#shared/format'
import type { Mapping } from '#shared/import/mapping'
import type { FilePreview } from '#shared/import/preview'
import { NO_PROVENANCE, type Provenance } from '#shared/import/provenance'
import type { Market, Role } from '#shared/market'
import { type OnProgress, ignoreProgress } from '#shared/progress'
import { CurrencyTally } from './cells/currency'
import { FileNumberStyle } from './cells/number-style'
import { Findings, quote } from './findings'
import { type Input, openTables } from './formats/open-tables'
import { type LaidOutTable, chooseTables } from './layout/choose-tables'
import { columnsNamed } from './layout/header'
import { knownHeaderCounter } from './layout/layout'
import { MarketBuilder } from './rows/market-builder'
import { readTable } from './rows/read-table'

export interface ImportRequest {
  inputs: Input[]
  /** Makes every table an order list. */
  mapping?: Mapping
}

export interface OpenedInput {
  input: Input
  preview: FilePreview
  tables: LaidOutTable[]
}

/** The market counts only if there are no problems among the findings. */
export interface Reading {
  opened: OpenedInput[]
  market: Market
  /** As the input shows it, or ''. */
  currency: string
  provenance: Provenance
  findings: Findings
}

const ROLES: Role[] = ['advertiser', 'mediator']

export async function openInputs(
  { inputs, mapping }: ImportRequest,
  findings: Findings,
  onProgress: OnProgress,
): Promise<OpenedInput[]> {
  const opened: OpenedInput[] = []
  for (const input of inputs) {
    const { name, overrides = {} } = input
    const preview: FilePreview = { name, sheets: [], tables: [] }
    const countKnown = knownHeaderCounter(overrides.columns ?? [], mapping)
    const all = await openTables(input, { preview, findings, countKnown, onProgress }).catch((error: unknown) =>
      findings.addRefusal(error),
    )
    const tables = (all && findings.attempt(() => chooseTables(all, overrides, mapping, findings))) ?? []
    opened.push({ input, preview, tables })
  }
  return opened
}

/** What is wrong with the files as a set, before any row is read. */
function checkInputs(opened: OpenedInput[], findings: Findings): void {
  const tables = opened.flatMap((file) => file.tables)
  const paths = opened.map(({ input }) => input.path)
  opened.forEach(({ input }, index) => {
    if (paths.indexOf(paths[index]!) < index) findings.add({ file: input.name, message: 'the file is given twice' })
  })
  for (const { table, layout } of tables) {
    for (const message of layout.faults) findings.add({ ...table.place, row: layout.headerRow || undefined, message })
  }
  for (const { column } of new Set(opened.flatMap(({ input }) => input.overrides?.columns ?? []))) {
    if (tables.length === 0 || tables.some(({ layout }) => columnsNamed(column, layout.names).length > 0)) continue
    findings.add({ message: `the chosen column ${quote(column)} is in none of the tables` })
  }
}

/** What is wrong with a market whose every row was right. */
function checkSides(opened: OpenedInput[], market: Market, isMapped: boolean, findings: Findings): void {
  const file = opened.map(({ input }) => input.name).join(' and ')
  if (market.length === 0) {
    const cause = isMapped ? ': the mapping keeps no order; check its roles and filters' : ''
    return findings.add({ file, message: `there are no participants to import${cause}` })
  }
  for (const role of ROLES) {
    if (market.some((report) => report.role === role)) continue
    if (opened.some(({ tables }) => tables.some(({ layout }) => layout.sides.includes(role)))) {
      findings.warn('one side', () => ({ file, message: `there are no ${role}s, so nothing can trade` }))
    } else {
      const columns = role === 'advertiser' ? 'advertiser, value and capacity' : 'mediator, user and cost'
      findings.add({ file, message: `the ${role}s are missing; add a file or a sheet with the columns ${columns}` })
    }
  }
}

function checkTimes(market: Market, findings: Findings): void {
  const untimed = market.some(({ time }) => time !== undefined) ? market.filter(({ time }) => time === undefined) : []
  if (untimed.length === 0) return
  const names = untimed.slice(0, 3).map(({ id }) => quote(id))
  const message = `others have a time, but not ${listOf(names, untimed.length)}; a time window draws missing times at random`
  findings.warn('untimed', () => ({ message }))
}

export async function readInputs(request: ImportRequest, onProgress: OnProgress): Promise<Reading> {
  const findings = new Findings()
  const currency = new CurrencyTally()
  const builder = new MarketBuilder(findings)
  const opened = await openInputs(request, findings, onProgress)
  checkInputs(opened, findings)

  let tableCount = 0
  for (const { input, preview, tables } of opened) {
    const { numbers: chosenStyle, fillDown = false } = input.overrides ?? {}
    const readable = tables.filter(({ layout }) => layout.faults.length === 0)
    const numberColumns = readable.map(({ table, layout: { headerRow, columns } }) => {
      const { value, capacity, cost, price, time } = columns
      return { table, headerRow, columns: [value, capacity, cost, price, time].filter((column) => column >= 0) }
    })
    const numbers = new FileNumberStyle(numberColumns, chosenStyle)
    for (const table of readable) {
      const orderPrefix = ++tableCount === 1 ? 'order-' : `order-${tableCount}-`
      const context = { findings, currency, numbers, builder, mapping: request.mapping, fillDown, orderPrefix }
      if (!builder.isOverLimit) findings.attempt(() => readTable(table, context))
    }
    preview.numbers = numbers.style
  }

  const market = builder.isOverLimit ? [] : builder.finish(onProgress)
  if (findings.problemCount === 0) {
    checkSides(opened, market, !!request.mapping, findings)
    checkTimes(market, findings)
  }
  return { opened, market, currency: currency.label, provenance: NO_PROVENANCE, findings }
}

/** Throws one error with every problem, or with the first thousand and their number. */
export async function importMarket(
  request: ImportRequest,
  onProgress: OnProgress = ignoreProgress,
): Promise<Pick<Reading, 'market' | 'currency' | 'provenance'> & { warnings: Problem[] }> {
  const { market, currency, provenance, findings } = await readInputs(request, onProgress)
  if (findings.problemCount === 0) return { market, currency, provenance, warnings: findings.warnings() }

  const problems = findings.problems()
  const unlisted = findings.problemCount - problems.length
  if (unlisted > 0) problems.push({ message: `… and ${formatCount(unlisted)} more` })
  const count = countOf(findings.problemCount, 'problem')
  throw new OpmError('input', `Nothing was imported: the input has ${count}.`, problems)
}
