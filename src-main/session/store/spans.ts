// Long tables are read in spans of their key, each as one JSON text: SQLite writes that several times as fast as it
// hands over rows, and a second thread can pass it on cheaply.
import type { SessionFile } from './session-file'

/** The keys above `after`, up to `upTo`. A forged file can hold keys beyond the safe integers. */
export interface Span {
  after: number | bigint
  upTo: number | bigint
}

/** A span of mediators, limited to their users at the positions from `first` to `last`. */
export interface UserSpan extends Span {
  first: number
  last: number
}

const ROWS_A_SPAN = 4096

export const inSpan = (key: string): string => `${key} > @after AND ${key} <= @upTo`

/** Cuts a table into spans of a few thousand rows. The table must be indexed by `key`. */
export function spansOf(file: SessionFile, table: string, key: string): Span[] {
  const last = file.prepare<bigint>(
    `SELECT ${key} FROM ${table} WHERE ${key} > ? ORDER BY ${key} LIMIT 1 OFFSET ${ROWS_A_SPAN}`,
  )
  const spans: Span[] = []
  for (let after: Span['after'] = -Infinity; after !== Infinity; after = spans.at(-1)!.upTo) {
    spans.push({ after, upTo: last.pluck().safeIntegers().get(after) ?? Infinity })
  }
  return spans
}

/** Cuts a range of consecutive keys into spans, without a query. */
export function spansBetween(from: number, to: number): { after: number; upTo: number }[] {
  return Array.from({ length: Math.ceil((to - from) / ROWS_A_SPAN) }, (_, index) => {
    const after = from + index * ROWS_A_SPAN
    return { after, upTo: Math.min(to, after + ROWS_A_SPAN) }
  })
}

/** A mediator with very many users gets several spans of its own. */
export function userSpans(file: SessionFile): UserSpan[] {
  const sizeOf = file.prepare<number>('SELECT size FROM entities WHERE entity = ?').pluck()
  return spansOf(file, 'users', 'mediator').flatMap(({ after, upTo }) => {
    const size = sizeOf.get(upTo) ?? 0
    if (size <= ROWS_A_SPAN) return { after, upTo, first: 0, last: Infinity }
    const before = BigInt(upTo) - 1n
    const own = spansBetween(0, size).map((part) => ({ after: before, upTo, first: part.after, last: part.upTo - 1 }))
    return [{ after, upTo: before, first: 0, last: Infinity }, ...own]
  })
}

/** A query for the rows of `select` as a JSON list of lists. */
export function asJsonRows(file: SessionFile, select: string): string {
  const columns = file.prepare(select).columns()
  return `SELECT json_group_array(json_array(${columns.map(({ name }) => `"${name}"`).join()})) FROM (${select})`
}

/** The rows of `select`, as lists, for each set of parameters in turn. */
export function* readSpans<Row>(file: SessionFile, select: string, paramSets: readonly object[]): Generator<Row[]> {
  for (const json of file.readEach<string>(asJsonRows(file, select), paramSets)) yield JSON.parse(json)
}
