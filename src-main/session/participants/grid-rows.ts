import { formatCount, formatMoney } from '#shared/format'
import type { GRID_SORT_KEYS, StoredRow } from '#shared/grid'
import { formatTime } from '#shared/import/clock'
import type { Role } from '#shared/market'
import { toMoney } from '#shared/money'
import { foldName } from '#shared/names'
import type { Page } from '#shared/views/tables'
import type { SessionFile } from '../store/session-file'
import { searchCondition } from '../queries/tables'

interface GridQuery {
  role: Role
  search: string
  sort?: { key: (typeof GRID_SORT_KEYS)[number]; descending: boolean }
  /** Null for the last rows. */
  offset: number | null
  limit: number
}

interface Stored {
  entity: number
  name: string
  amount: number | null
  capacity: number
  user: string | null
  time: number | null
}

const SORTED_BY: Record<string, string> = { name: 'name_key(e.id)', user: 'name_key(u.id)' }

export function readGridRows(file: SessionFile, query: GridQuery): Page<StoredRow> & { offset: number } {
  const { role, sort, limit } = query
  const { decimals, provenance } = file.properties()
  const search = foldName(query.search.trim())
  const rows = `FROM entities e LEFT JOIN users u ON u.mediator = e.entity
    WHERE e.role = @role ${search && `AND ${searchCondition(['e.id', "coalesce(u.id, '')"])}`}`
  const total = file.value<number>(
    search
      ? `SELECT count(*) ${rows}`
      : "SELECT coalesce(sum(iif(role = 'mediator', max(size, 1), 1)), 0) FROM entities WHERE role = @role",
    { role, search },
  )!
  const lastOffset = Math.max(0, total - limit)
  const offset = query.offset !== null && query.offset < total ? query.offset : lastOffset
  const count = Math.min(limit, total - offset)
  // SQLite walks over the rows that it skips, so a late page is read from the end.
  const isLate = !sort && offset > total / 2
  const natural = isLate ? 'e.entity DESC, u.position DESC' : 'e.entity, u.position'
  const stored = file.all<Stored>(
    `SELECT e.entity, e.id AS name, coalesce(e.value, u.cost) AS amount, e.size AS capacity, u.id AS user, e.time ${rows}
     ORDER BY ${sort ? `${SORTED_BY[sort.key] ?? sort.key} ${sort.descending ? 'DESC' : 'ASC'},` : ''} ${natural}
     LIMIT @count OFFSET @skip`,
    { role, search, count, skip: isLate ? total - offset - count : offset },
  )
  const toRow = ({ entity, name, amount, capacity, user, time }: Stored): StoredRow => ({
    place: { name, user },
    cells: {
      name,
      amount: amount === null ? '' : formatMoney(toMoney(amount), decimals),
      ...(role === 'advertiser' ? { capacity: formatCount(capacity) } : { user: user ?? '' }),
      time: time === null ? '' : formatTime(time, provenance.times),
    },
    hasArrived: Boolean(file.value('SELECT 1 FROM arrivals WHERE entity = ?', entity)),
  })
  return { rows: (isLate ? stored.reverse() : stored).map(toRow), total, offset }
}
