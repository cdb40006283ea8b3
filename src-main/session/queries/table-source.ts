import type { PartyRef, SortKey, TableName, TableRows } from '#shared/views/tables'
import type { SessionFile } from '../store/session-file'
import { inSpan, spansOf, userSpans } from '../store/spans'

interface Moment {
  at: number
  trades: number
}

/** A table as SQL over the ledger as it stood after arrival @at, when @trades trades had been made. */
export interface TableSource<Name extends TableName> {
  /** Amounts are millionths. What is derived from them is worked out exactly in `toRow`. */
  select: string
  /** Counts the rows of `select` more quickly than running it. */
  count?: string
  naturalOrder: string
  /** How to read all of it: the parameters of each span in turn, and a condition that keeps the rows of one. */
  spans(file: SessionFile, moment: Moment): object[]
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

/** For a table that ends at the moment's `limit`. A span moves that limit: given two, SQLite may read up to the wrong one. */
export const inLedgerOrder = (table: string, key: string, limit: keyof Moment): Keyed => ({
  naturalOrder: key,
  spans: (file, moment) =>
    spansOf(file, table, key).map(({ after, upTo }) => ({ after, [limit]: Math.min(Number(upTo), moment[limit]) })),
  inSpan: `${key} > @after`,
})

export const BY_ENTITY = {
  naturalOrder: 'entity',
  spans: (file: SessionFile): object[] => spansOf(file, 'entities', 'entity'),
  inSpan: inSpan('entity'),
  concerning: (): string => 'entity = @entity',
}

export const BY_USER = {
  naturalOrder: 'entity, position',
  spans: userSpans,
  inSpan: `${inSpan('entity')} AND position BETWEEN @first AND @last`,
  concerning: ({ position }: PartyRef): string =>
    `entity = @entity${position === undefined ? '' : ' AND position = @position'}`,
}
