// Searching, filtering, sorting and paging, all in SQLite. The operator's text only ever travels as a bound value.
import { OpmError } from '#shared/errors'
import { foldName } from '#shared/names'
import {
  type DebtTable,
  type Page,
  SORT_KEYS,
  type TableName,
  type TableQuery,
  type TableRows,
} from '#shared/views/tables'
import type { SessionFile } from '../store/session-file'
import { readSpans } from '../store/spans'
import { arrivals, forwarding, trades } from './event-tables'
import { totalsAt } from './moment'
import { advertisers, mediators, users } from './participant-tables'
import { DEBT_SOURCES } from './settlement'
import { startOf, stretchSource } from './stretch'
import type { TableSource } from './table-source'

export const TABLE_SOURCES: { [Name in TableName]: TableSource<Name> } = {
  advertisers,
  mediators,
  users,
  trades,
  forwarding,
  arrivals,
  ...DEBT_SOURCES,
}

type Source = (typeof TABLE_SOURCES)[TableName]

interface CompiledQuery {
  toRow: Source['toRow']
  rows: string
  order: string
  isFiltered: boolean
  params: Record<string, unknown> & { at: number; trades: number }
}

/** `@search` is folded too. Plain ASCII is left to SQLite, which is much quicker than a call into JavaScript. */
export function searchCondition(columns: string[]): string {
  const folded = (column: string): string =>
    `iif(length(${column}) = octet_length(${column}), lower(${column}), fold_name(${column}))`
  return `(${columns.map((column) => `instr(${folded(column)}, @search)`).join(' OR ')})`
}

function orderBy(table: TableName, { naturalOrder, sortBy, searchIn }: Source, sort: TableQuery['sort']): string {
  if (!sort) return naturalOrder
  const keys: readonly string[] = SORT_KEYS[table]
  if (!keys.includes(sort.key)) throw new OpmError('input', `The ${table} table sorts by ${keys.join(', ')}.`)
  const expression = (sortBy as Record<string, string>)[sort.key] ?? sort.key
  const direction = sort.descending ? 'DESC' : 'ASC'
  // On its own, the natural key is read straight from the table's order.
  if (expression === naturalOrder) return `${expression} ${direction}`
  return `${searchIn.includes(sort.key) ? `name_key(${expression})` : expression} ${direction} NULLS LAST, ${naturalOrder}`
}

function compile(
  file: SessionFile,
  table: TableName,
  { at, search = '', status, of, sort, since }: TableQuery,
): CompiledQuery {
  const start = startOf(file, Math.min(at, file.arrivedCount()), table in DEBT_SOURCES ? since : undefined)
  const isStretch = start.since !== null
  const source = isStretch ? stretchSource(table as DebtTable, start.isCarried, of) : TABLE_SOURCES[table]
  const text = foldName(search.trim())
  const conditions = [
    text && searchCondition(source.searchIn),
    status && source.hasStatus && 'status = @status',
    of && source.concerning(of),
  ].filter(Boolean)
  return {
    rows: `FROM (${source.select}) WHERE ${conditions.join(' AND ') || 'TRUE'}`,
    toRow: source.toRow,
    order: orderBy(table, source, sort),
    isFiltered: isStretch || conditions.length > 0,
    params: {
      ...(isStretch && { since: start.since, tradesBefore: totalsAt(file, start.since!).trades }),
      at,
      trades: totalsAt(file, at).trades,
      search: text,
      status,
      entity: of?.entity,
      position: of?.position,
    },
  }
}

/** Known without counting, which would take longer than fetching the page. */
function unfilteredTotal(file: SessionFile, table: TableName, { at, trades }: CompiledQuery['params']): number {
  if (table === 'trades') return trades
  if (table === 'arrivals') return Math.min(at, file.arrivedCount())
  if (table === 'forwarding') return file.value<number>('SELECT count(*) FROM forwarding WHERE arrival <= ?', at)!
  if (table === 'advertisers' || table === 'mediators' || table === 'users') return file.properties().facts[table]
  return file.value<number>(TABLE_SOURCES[table].count!, { at, trades })!
}

export function readPage<Name extends TableName>(
  file: SessionFile,
  table: Name,
  query: TableQuery & { offset: number; limit: number },
): Page<TableRows[Name]> {
  const { rows, order, isFiltered, params, toRow } = compile(file, table, query)
  const { offset, limit, sort } = query
  const total = isFiltered
    ? file.value<number>(`SELECT count(*) ${rows}`, params)!
    : unfilteredTotal(file, table, params)
  const count = Math.max(0, Math.min(limit, total - offset))
  const read = (by: string, skip: number): never[] =>
    file.rows<never>(`SELECT * ${rows} ORDER BY ${by} LIMIT @count OFFSET @skip`, { ...params, count, skip })
  // SQLite walks over the rows that it skips, so a late page is read from the end.
  const stored =
    !sort && offset > total / 2
      ? read(`${order.replaceAll(',', ' DESC,')} DESC`, total - offset - count).reverse()
      : read(order, offset)
  return { rows: stored.map((row) => toRow(row, file) as TableRows[Name]), total }
}

/** Every row, one at a time, so that a table of any size can be written out. `inBulk` skips the names of new users. */
export function* readRows<Name extends TableName>(
  file: SessionFile,
  table: Name,
  query: TableQuery,
  inBulk = false,
): Generator<TableRows[Name]> {
  const { rows, order, isFiltered, params, ...compiled } = compile(file, table, query)
  const { spans, inSpan } = TABLE_SOURCES[table]
  const toRow = compiled.toRow as TableSource<Name>['toRow']
  if (isFiltered || query.sort) {
    const stored = file.prepare<never>(`SELECT * ${rows} ORDER BY ${order}`).raw().iterate(params)
    for (const row of stored) yield toRow(row, file, inBulk)
    return
  }
  const paramSets = spans(file, params).map((span) => ({ ...params, ...span }))
  for (const stored of readSpans<never>(file, `SELECT * ${rows} AND ${inSpan} ORDER BY ${order}`, paramSets)) {
    for (const row of stored) yield toRow(row, file, inBulk)
  }
}
