import { roleOf } from '#shared/import/header-words'
import { type Mapping, valueKey } from '#shared/import/mapping'
import { readingsOf } from '#shared/import/number-text'
import type { Field, Overrides } from '#shared/import/options'
import { ROLES, type Role } from '#shared/market'
import { type Findings, quote, refusal } from '../findings'
import { type Table, textOf } from '../table'
import { type Header, findHeader } from './header'
import { knownHeaderCounter } from './known-headers'
import { type Layout, listNames, noColumns, participantLayout, usedColumns } from './layout'
import { orderLayout } from './order-layout'

export interface LaidOutTable {
  table: Table
  layout: Layout
}

const CHOOSE = 'choose the sheets to read (--sheet)'
/** An export's own sheet or file, and the sheets that continue it past Excel's last row. */
const PARTICIPANTS = /(^|\/)participants\W*\d*\W*(csv)?$/i

function marketLayout(table: Table, header: Header, isOverridden: boolean): Layout {
  if (isOverridden) {
    throw refusal({ ...table.place, message: 'mappings and column choices are for tables; this is a market in JSON' })
  }
  const columns = noColumns()
  header.names.forEach((field, column) => (columns[field as Field] = column))
  columns.advertiser = columns.mediator = columns.id
  return { ...header, columns, sides: [...ROLES], faults: [], remarks: [] }
}

function layOut(table: Table, overrides: Overrides, mapping?: Mapping): LaidOutTable {
  const choices = (overrides.columns ?? []).filter(({ sheet }) => sheet === undefined || sheet === table.part)
  const header = findHeader(table, knownHeaderCounter(choices, mapping), overrides.headerRow)
  if (table.isMarket) return { table, layout: marketLayout(table, header, !!mapping || choices.length > 0) }
  return { table, layout: mapping ? orderLayout(table, header, mapping) : participantLayout(header, choices) }
}

const partsOf = (tables: Table[]): string[] => [...new Set(tables.map(({ part }) => part!))]
const isReadable = ({ layout }: LaidOutTable): boolean => layout.faults.length === 0

/** The sheets that hold a side of the market, and failing that, those that come nearest. */
function likelySheets(sheets: LaidOutTable[]): LaidOutTable[] {
  // Beside a full table of advertisers, one without capacities is a summary.
  const hasCapacities = sheets.some((sheet) => isReadable(sheet) && sheet.layout.columns.capacity >= 0)
  const isSummary = ({ layout: { columns } }: LaidOutTable): boolean =>
    hasCapacities && columns.value >= 0 && columns.capacity < 0
  const readable = sheets.filter((sheet) => isReadable(sheet) && !isSummary(sheet))
  const covered = new Set(readable.flatMap(({ layout }) => layout.sides))
  const fillsGap = ({ layout }: LaidOutTable): boolean =>
    usedColumns(layout).length >= 2 && layout.sides.some((side) => !covered.has(side))
  const likely = partsOf(
    sheets.filter((sheet) => readable.includes(sheet) || fillsGap(sheet)).map(({ table }) => table),
  )
  const size = ({ layout }: LaidOutTable): number => layout.names.length * layout.sample.length
  if (likely.length === 0) return sheets.toSorted((a, b) => size(b) - size(a)).slice(0, 1)
  return sheets.filter(({ table }) => likely.includes(table.part!))
}

/** A sheet whose columns could hold either side may still be one side's. */
function holds({ table, layout }: LaidOutTable, side: Role): boolean {
  const { columns, headerRow, orders } = layout
  const roles = orders?.mapping.roles
  if (!layout.sides.includes(side) || (columns.role < 0 && roles !== 'sign')) return layout.sides.includes(side)
  const values = typeof roles === 'object' ? roles[side].map((value) => valueKey(value)) : undefined
  let isFound = false
  table.scan((cells, row) => {
    const text = textOf(cells[roles === 'sign' ? columns.capacity : columns.role])
    if (row <= headerRow) return true
    if (roles === 'sign') isFound = readingsOf(text)?.isNegative === (side === 'mediator')
    else isFound = values ? values.includes(valueKey(text)) : roleOf(text) === side
    return !isFound
  })
  return isFound
}

/** Two sheets of one side are more often two versions than two halves. An archive's files count like files. */
function checkRivals(chosen: LaidOutTable[], findings: Findings): void {
  const sheets = chosen.filter((sheet) => isReadable(sheet) && sheet.table.format === 'workbook')
  for (const file of new Set(sheets.map(({ table }) => table.place.file))) {
    const inBook = sheets.filter(({ table }) => table.place.file === file)
    for (const side of ROLES) {
      const able = inBook.filter(({ layout }) => layout.sides.includes(side))
      const rivals =
        able.length > 1 ? partsOf(able.filter((sheet) => holds(sheet, side)).map(({ table }) => table)) : []
      if (rivals.length > 1)
        return findings.add({ file, message: `${listNames(rivals)} each hold ${side}s; ${CHOOSE}` })
    }
  }
}

/** Order lists that stand one below another are pooled, though each may be an hour's or a product's. */
export function warnOfPooledTables(tables: LaidOutTable[], findings: Findings): void {
  const stacked = tables.filter(({ table }) => table.section)
  for (const place of new Set(stacked.map(({ table }) => table.place))) {
    const own = stacked.filter(({ table }) => table.place === place)
    const rivals = ROLES.map((side) => own.filter((each) => holds(each, side))).find(({ length }) => length > 1)
    if (!rivals) continue
    const titles = rivals.flatMap(({ table }) => table.section!.title ?? [])
    const named = titles.length === rivals.length ? ` (${listNames(titles)})` : ''
    const message = `${rivals.length} tables${named} hold orders of the same side, and were pooled; if they are separate markets, give each a file of its own`
    findings.warn('pooled tables', () => ({ ...place, message }))
  }
}

/** The tables that the operator chose, or else those that a spreadsheet shows. */
export function offeredTables(tables: Table[], { sheets }: Overrides, file: string): Table[] {
  if (!sheets?.length || tables[0]?.part === undefined) return tables.filter(({ hidden }) => !hidden)
  const named = sheets.flatMap((name) => {
    const fitting = tables.filter(({ part }) => part!.toLowerCase() === name.toLowerCase())
    if (fitting.length > 0) return fitting
    throw refusal({ file, message: `there is no sheet ${quote(name)} among ${listNames(partsOf(tables))}` })
  })
  return [...new Set(named)]
}

/** Of one file's tables, those to read. */
export function chooseTables(
  tables: Table[],
  { name: file, overrides = {} }: { name: string; overrides?: Overrides },
  mapping: Mapping | undefined,
  findings: Findings,
): LaidOutTable[] {
  const layOutAll = (some: Table[]): LaidOutTable[] => some.map((table) => layOut(table, overrides, mapping))
  const offered = offeredTables(tables, overrides, file)
  if (offered.length > 0 && (offered[0]!.part === undefined || overrides.sheets?.length)) return layOutAll(offered)

  const own = layOutAll(offered.filter(({ part }) => PARTICIPANTS.test(part!)))
  const isExport = own.length > 0 && own.every((sheet) => isReadable(sheet) && sheet.layout.sides.length === 2)
  const chosen = isExport ? own : likelySheets(layOutAll(offered).filter(({ layout }) => layout.names.length > 0))
  if (chosen.length === 0) throw refusal({ file, message: `no visible sheet has any rows; ${CHOOSE}` })
  if (!isExport) checkRivals(chosen, findings)

  const unread = tables.filter((table) => !chosen.some((sheet) => sheet.table === table))
  if (unread.length > 0) {
    const what = unread.every(({ format }) => format === 'workbook') ? 'sheets' : 'files'
    findings.warn(`sheets ${file}`, () => ({
      file,
      message: `these ${what} were not read: ${listNames(partsOf(unread))}`,
    }))
  }
  return chosen
}
