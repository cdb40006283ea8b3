import type { PartyRef, SortKey, TableName, TableRows } from '#shared/views/tables'
import type { SessionFile } from '../session-file'
import { type Span, inSpan, spansOf, userSpans } from '../spans'

/** A table as SQL over the ledger as it stood after arrival @at, when @trades trades had been made. */
export interface TableSource<Name extends TableName> {
  /** Amounts are millionths. What is derived from them is worked out exactly in `toRow`. */
  select: string
  /** Counts the rows of `select` more quickly than running it. */
  count?: string
  naturalOrder: string
  /** How to read all of it: the spans in their natural order, and a condition that keeps the rows of one. */
  spans(file: SessionFile): Span[]
  inSpan: string
  /** Sort keys that are not columns of `select`. Products may overflow into floats, which only orders them. */
  sortBy: Partial<Record<SortKey<Name>, string>>
  searchIn: string[]
  hasStatus: boolean
  /** A condition that keeps the rows about @entity, or about its user @position. */
  concerning(participant: PartyRef): string
  /** From the columns of `select`, as a list. `inBulk` leaves out what would take a query a row. */
  toRow(stored: never, file: SessionFile, inBulk?: boolean): TableRows[Name]
}

type Keyed = Pick<TableSource<TableName>, 'naturalOrder' | 'spans' | 'inSpan'>

export const keyedBy = (table: string, key: string): Keyed => ({
  naturalOrder: key,
  spans: (file) => spansOf(file, table, key),
  inSpan: inSpan(key),
})

export const BY_ENTITY = { ...keyedBy('entities', 'entity'), concerning: (): string => 'entity = @entity' }

export const BY_USER = {
  naturalOrder: 'entity, position',
  spans: userSpans,
  inSpan: `${inSpan('entity')} AND position BETWEEN @first AND @last`,
  concerning: ({ position }: PartyRef): string =>
    `entity = @entity${position === undefined ? '' : ' AND position = @position'}`,
}
