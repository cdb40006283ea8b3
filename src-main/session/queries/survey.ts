// What a document says of a table that is too long to print, found without building the table's rows.
import type { Status, StatusCount, TableName, TableRows } from '#shared/views/tables'
import type { SessionFile } from '../store/session-file'
import { inSpan, readSpans, spansOf } from '../store/spans'
import { totalsAt } from './moment'
import { advertisers, mediators } from './participant-tables'
import { TABLE_SOURCES } from './table-sources'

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

/** Those of a mediator's users who cost no more than its price, and are still not assignable. */
const TIES_LOST = '(SELECT count(*) FROM users WHERE mediator = entity AND cost <= price) - assignable'

type AdvertiserGroup = [status: Status, count: number]
type MediatorGroup = [
  status: Status,
  isPartly: number,
  count: number,
  users: number,
  assignable: number,
  trades: number,
  tiesLost: number,
]

/** Of the whole ledger, in a file that does not change. */
export class Survey {
  readonly #params: { at: number; trades: number }
  readonly #leaders = new Map<string, string>()
  #mediatorGroups: MediatorGroup[] | undefined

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
    if (table === 'advertisers') {
      const groups = this.#groups<AdvertiserGroup>('status, count(*) AS count', advertisers.select, 'status')
      return groups.map(([status, count]) => ({ status, count }))
    }
    this.#mediatorGroups ??= this.#groups<MediatorGroup>(
      `status, trades < users AS isPartly, count(*) AS count, sum(users) AS allUsers, sum(assignable) AS allAssignable,
       sum(trades) AS allTrades, sum(iif(assignable < users, ${TIES_LOST}, 0)) AS tiesLost`,
      mediators.select,
      'status, isPartly',
    )
    if (table === 'users') return this.#mediatorGroups.flatMap(usersOf)
    return this.#mediatorGroups.map(([status, isPartly, count]) => ({ status, isPartly: isPartly === 1, count }))
  }

  #groups<Group>(columns: string, select: string, by: string): Group[] {
    const spans = spansOf(this.file, 'entities', 'entity').map((span) => ({ ...this.#params, ...span }))
    // With a limit, SQLite works out each row's columns once.
    const rows = `SELECT * FROM (${select}) WHERE ${inSpan('entity')} LIMIT -1`
    return [...readSpans<Group>(this.file, `SELECT ${columns} FROM (${rows}) listed GROUP BY ${by}`, spans)].flat()
  }
}

const BEFORE_JUDGING: Status[] = ['pending', 'observed', 'sealed', 'no-price']

function usersOf([status, , , users, assignable, trades, tiesLost]: MediatorGroup): StatusCount[] {
  if (BEFORE_JUDGING.includes(status)) return [{ status, count: users }]
  return [
    { status: 'filled', count: trades },
    { status: status === 'expired' ? status : 'waiting', count: assignable - trades },
    { status: 'lost-tie', count: tiesLost },
    { status: 'priced-out', count: users - assignable - tiesLost },
  ]
}
