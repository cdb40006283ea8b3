// What a document says of a table that is too long to print, found without building the table's rows.
import type { Status, StatusCount, TableName, TableRows } from '#shared/views/tables'
import type { SessionFile } from '../store/session-file'
import { inSpan, readSpans, spansOf } from '../store/spans'
import { totalsAt } from './moment'
import { ARRIVAL_AND_LATER, ASSIGNABLE, PRICE, TIES_LOST, entityStatus, latestForwarding } from './standing-sql'
import { TABLE_SOURCES } from './tables'

// A party keeps one price, and a level only rises. A product may overflow into a float, which only orders it.
const MOST_CHARGED = 'SELECT advertiser FROM trades GROUP BY advertiser ORDER BY count(*) * charge DESC, advertiser'
const MOST_PAID = 'SELECT mediator FROM trades GROUP BY mediator ORDER BY count(*) * payout DESC, mediator'
const HIGHEST_LEVEL = 'SELECT mediator FROM forwarding GROUP BY mediator ORDER BY max(per_user) DESC, mediator'

const RANKINGS: Partial<Record<TableName, string>> = {
  advertisers: MOST_CHARGED,
  advertiserDebts: MOST_CHARGED,
  mediators: MOST_PAID,
  operatorDebts: MOST_PAID,
  users: HIGHEST_LEVEL,
  mediatorDebts: HIGHEST_LEVEL,
}

/** A group's status, its number of rows, and sums over them. */
type Group = [status: Status, count: number, ...number[]]

const PLACED = 'coalesce(f.assigned, 0)'
const MEDIATORS = `SELECT e.entity, ${entityStatus(PLACED)} AS status, e.size, ${PLACED} AS trades,
    ${ASSIGNABLE} AS assignable, iif(${ASSIGNABLE} < e.size, ${TIES_LOST}, 0) AS ties, ${PRICE} NOT NULL AS hasPrice
  FROM entities e ${ARRIVAL_AND_LATER} ${latestForwarding('f', 'e.entity', '@at')} WHERE e.role = 'mediator'`
const SUMS = `, trades < size AS isPartly, max(hasPrice) AS isPriced, sum(trades) AS placed,
  sum(assignable - trades) AS leftOver, sum(ties) AS tied, sum(size - assignable - ties) AS others`

/** Of the whole ledger, in a file that does not change. */
export class Survey {
  readonly #params: { at: number; trades: number }
  readonly #leaders = new Map<string, string>()
  #mediatorGroups: Group[] | undefined

  constructor(private readonly file: SessionFile) {
    const at = file.arrivedCount()
    this.#params = { at, trades: totalsAt(file, at).trades }
  }

  /** Rows in their natural order, among which are the `most` with the most money. */
  shortlist<Name extends TableName>(table: Name, most: number): TableRows[Name][] {
    const { file } = this
    const { select, naturalOrder, toRow } = TABLE_SOURCES[table]
    const ranking = `SELECT json_group_array(entity) FROM (WITH ranked (entity) AS (${RANKINGS[table]} LIMIT ${most}) SELECT * FROM ranked)`
    if (!this.#leaders.has(ranking)) this.#leaders.set(ranking, file.value<string>(ranking)!)
    // Where too few have traded, the first rows fill the list.
    const first = `SELECT entity FROM (${select}) ORDER BY ${naturalOrder} LIMIT ${most}`
    return file
      .rows<never>(
        `SELECT * FROM (${select}) WHERE entity IN (SELECT value FROM json_each(@leaders) UNION SELECT * FROM (${first}))
         ORDER BY ${naturalOrder}`,
        { ...this.#params, leaders: this.#leaders.get(ranking) },
      )
      .map((row) => toRow(row, file))
  }

  /** A status can come more than once. */
  statuses(table: 'advertisers' | 'mediators' | 'users'): StatusCount[] {
    if (table === 'advertisers')
      return this.#groups(TABLE_SOURCES.advertisers.select).map(([status, count]) => ({ status, count }))
    this.#mediatorGroups ??= this.#groups(MEDIATORS, SUMS, 'status, isPartly')
    return this.#mediatorGroups.flatMap(([status, count, isPartly, isPriced, placed, leftOver, tied, others]) =>
      table === 'mediators'
        ? { status, isPartly: isPartly === 1, count }
        : [
            { status: 'filled', count: placed! },
            { status, count: leftOver! },
            { status: 'lost-tie', count: tied! },
            { status: isPriced ? 'priced-out' : status, count: others! },
          ],
    )
  }

  #groups(select: string, sums = '', by = 'status'): Group[] {
    const spans = spansOf(this.file, 'entities', 'entity').map((span) => ({ ...this.#params, ...span }))
    // With a limit, SQLite works out each row's columns once.
    const rows = `SELECT * FROM (${select}) WHERE ${inSpan('entity')} LIMIT -1`
    const groups = `SELECT status, count(*) AS count ${sums} FROM (${rows}) listed GROUP BY ${by}`
    return [...readSpans<Group>(this.file, groups, spans)].flat()
  }
}
