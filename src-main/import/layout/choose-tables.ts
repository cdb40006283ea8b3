import type { Mapping } from '#shared/import/mapping'
import type { Overrides } from '#shared/import/options'
import { type Findings, quote, refusal } from '../findings'
import { JSON_COLUMNS } from '../formats/json'
import { type Table, firstRows } from '../table'
import { findHeader } from './header'
import { type Layout, knownHeaderCounter, listNames, noColumns, orderLayout, participantLayout } from './layout'

export interface LaidOutTable {
  table: Table
  layout: Layout
}

const CHOOSE = 'choose the sheets to read (--sheet)'
/** A report's own sheet, and those that continue it past Excel's last row. */
const PARTICIPANTS = /^participants\W*\d*\W*$/i

function jsonLayout(table: Table, overrides: Overrides, mapping?: Mapping): Layout {
  if (mapping || overrides.columns?.length) {
    throw refusal({ ...table.place, message: 'mappings and column choices are for tables; this is JSON' })
  }
  const columns = { ...noColumns(), ...Object.fromEntries(JSON_COLUMNS.map((field, column) => [field, column])) }
  columns.advertiser = columns.mediator = columns.id
  const header = { headerRow: 0, names: [...JSON_COLUMNS], cells: [], above: [], sample: firstRows(table, 10) }
  return { ...header, columns, sides: ['advertiser', 'mediator'], faults: [], remarks: [] }
}

function layOut(table: Table, overrides: Overrides, mapping?: Mapping): LaidOutTable {
  if (table.format === 'json') return { table, layout: jsonLayout(table, overrides, mapping) }
  const choices = (overrides.columns ?? []).filter(({ sheet }) => sheet === undefined || sheet === table.place.sheet)
  const header = findHeader(table, knownHeaderCounter(choices, mapping), overrides.headerRow)
  return { table, layout: mapping ? orderLayout(header, mapping) : participantLayout(header, choices) }
}

const sheetOf = (table: Table): string => table.place.sheet!
const isReadable = ({ layout }: LaidOutTable): boolean => layout.faults.length === 0
const countRecognised = ({ layout }: LaidOutTable): number =>
  new Set(Object.values(layout.columns).filter((column) => column >= 0)).size

/** The sheets that hold a side of the market, and failing that, those that come nearest. */
function likelySheets(sheets: LaidOutTable[]): LaidOutTable[] {
  const readable = sheets.filter(isReadable)
  const covered = new Set(readable.flatMap(({ layout }) => layout.sides))
  const fillsGap = (sheet: LaidOutTable): boolean =>
    countRecognised(sheet) >= 2 && sheet.layout.sides.some((side) => !covered.has(side))
  const likely = sheets.filter((sheet) => isReadable(sheet) || fillsGap(sheet))
  const size = ({ layout }: LaidOutTable): number => layout.names.length * layout.sample.length
  return likely.length > 0 ? likely : sheets.toSorted((a, b) => size(b) - size(a)).slice(0, 1)
}

/** Of one file's tables, those to read. */
export function chooseTables(
  tables: Table[],
  overrides: Overrides,
  mapping: Mapping | undefined,
  findings: Findings,
): LaidOutTable[] {
  const layOutAll = (some: Table[]): LaidOutTable[] => some.map((table) => layOut(table, overrides, mapping))
  if (tables[0]?.format !== 'workbook') return layOutAll(tables)
  const { file } = tables[0].place

  if (overrides.sheets?.length) {
    const named = overrides.sheets.map((name) => {
      const table = tables.find((candidate) => sheetOf(candidate).toLowerCase() === name.toLowerCase())
      if (table) return table
      throw refusal({ file, message: `there is no sheet ${quote(name)} among ${listNames(tables.map(sheetOf))}` })
    })
    return layOutAll([...new Set(named)])
  }

  const visible = tables.filter(({ hidden }) => !hidden)
  const own = layOutAll(visible.filter((table) => PARTICIPANTS.test(sheetOf(table))))
  const isReport = own.length > 0 && own.every((sheet) => isReadable(sheet) && sheet.layout.sides.length === 2)
  const chosen = isReport ? own : likelySheets(layOutAll(visible).filter(({ layout }) => layout.names.length > 0))
  if (chosen.length === 0) throw refusal({ file, message: `no visible sheet has any rows; ${CHOOSE}` })

  for (const side of isReport ? [] : (['advertiser', 'mediator'] as const)) {
    const rivals = chosen.filter((sheet) => isReadable(sheet) && sheet.layout.sides.includes(side))
    if (rivals.length < 2) continue
    findings.add({
      file,
      message: `${listNames(rivals.map(({ table }) => sheetOf(table)))} each hold ${side}s; ${CHOOSE}`,
    })
    break
  }
  const unread = tables.filter((table) => !chosen.some((sheet) => sheet.table === table)).map(sheetOf)
  if (unread.length > 0) {
    findings.warn(`sheets ${file}`, () => ({ file, message: `these sheets were not read: ${listNames(unread)}` }))
  }
  return chosen
}
