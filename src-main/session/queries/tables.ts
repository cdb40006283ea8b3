// Searching, filtering, sorting and paging, all in SQLite. The operator's text only ever travels as a bound value.
import { OpmError } from '#shared/errors'
import { type Page, SORT_KEYS, type TableName, type TableQuery, type TableRows } from '#shared/views/tables'
import type { SessionFile } from '../store/session-file'
import { readSpans } from '../store/spans'
import { totalsAt } from './moment'
import { TABLE_SOURCES } from './table-sources'

interface CompiledQuery {
  rows: string
  order: string
  isFiltered: boolean
  params: Record<string, unknown> & { at: number; trades: number }
}

export function searchCondition(columns: string[], search: string): string {
  const lower = /^\p{ASCII}*$/u.test(search) ? 'lower' : 'fold_case'
  return `(${columns.map((column) => `instr(${lower}(${column}), @search)`).join(' OR ')})`
}

function orderBy(table: TableName, sort: TableQuery['sort']): string {
  const { naturalOrder, sortBy } = TABLE_SOURCES[table]
  if (!sort) return naturalOrder
  const keys: readonly string[] = SORT_KEYS[table]
  if (!keys.includes(sort.key)) throw new OpmError('input', `The ${table} table sorts by ${keys.join(', ')}.`)
  const expression = (sortBy as Record<string, string>)[sort.key] ?? sort.key
  const direction = sort.descending ? 'DESC' : 'ASC'
  // On its own, the natural key is read straight from the table's order.
  if (expression === naturalOrder) return `${expression} ${direction}`
  return `${expression} COLLATE NOCASE ${direction} NULLS LAST, ${naturalOrder}`
}

function compile(
  file: SessionFile,
  table: TableName,
  { at, search = '', status, of, sort }: TableQuery,
): CompiledQuery {
  const source = TABLE_SOURCES[table]
  const text = search.trim().toLowerCase()
  const conditions = [
    text && searchCondition(source.searchIn, text),
    status && source.hasStatus && 'status = @status',
    of && source.concerning(of),
  ].filter(Boolean)
  return {
    rows: `FROM (${source.select}) WHERE ${conditions.join(' AND ') || 'TRUE'}`,
    order: orderBy(table, sort),
    isFiltered: conditions.length > 0,
    params: { at, trades: totalsAt(file, at).trades, search: text, status, entity: of?.entity, position: of?.position },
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
  const { rows, order, isFiltered, params } = compile(file, table, query)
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
  return { rows: stored.map((row) => TABLE_SOURCES[table].toRow(row, file)), total }
}

/** Every row, one at a time, so that a table of any size can be written out. `inBulk` skips the names of new users. */
export function* readRows<Name extends TableName>(
  file: SessionFile,
  table: Name,
  query: TableQuery,
  inBulk = false,
): Generator<TableRows[Name]> {
  const { rows, order, isFiltered, params } = compile(file, table, query)
  const { spans, inSpan, toRow } = TABLE_SOURCES[table]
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
