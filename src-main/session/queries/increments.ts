// Who is due how much more at an arrival, and whose cost sets that.
import { type Amount, toMoney } from '#shared/money'
import type { Increment, Party } from '#shared/views/story'
import type { Page } from '#shared/views/tables'
import type { SessionFile } from '../store/session-file'
import { NAMED, USER_PARTY, readParty } from './parties'
import { ARRIVAL_AND_LATER, ASSIGNABLE, latestForwarding } from './standing-sql'

/** Finding a user by her cost or her trade reads all of her mediator's, so a larger mediator's users are only counted. */
const MOST_USERS_SEARCHED = 200

const LEVEL = `SELECT e.size, ${ASSIGNABLE}, x.arrival NOT NULL, f.assigned, f.per_user,
    coalesce(b.assigned, 0), coalesce(b.per_user, f.per_user)
  FROM entities e ${ARRIVAL_AND_LATER} ${latestForwarding('b', 'e.entity', '@at - 1')}
    CROSS JOIN forwarding f ON f.arrival = @at AND f.mediator = e.entity
  WHERE e.entity = @mediator`
type Level = [
  size: number,
  assignable: number,
  hasExpired: number,
  assigned: number,
  level: Amount,
  earlier: number,
  levelBefore: Amount,
]

/** The mediator must have traded in arrival `at`. */
export function readIncrement(file: SessionFile, mediator: number, at: number): Increment {
  const [size, assignable, hasExpired, assigned, level, earlier, levelBefore] = file.rows<Level>(LEVEL, {
    mediator,
    at,
  })[0]!
  const usersWhere = (condition: string): Party[] =>
    size > MOST_USERS_SEARCHED
      ? []
      : file.all<Party>(
          `SELECT ${USER_PARTY} FROM users u LEFT JOIN trades t ON t.mediator = u.mediator AND t.position = u.position AND t.arrival <= @at
           WHERE u.mediator = @mediator AND ${condition} ORDER BY t.trade, u.position LIMIT ${NAMED}`,
          { mediator, at, level },
        )
  return {
    kind: 'increment',
    arrival: at,
    mediator: readParty(file, mediator),
    level: toMoney(level),
    raise: toMoney(level - levelBefore),
    earlier: { count: earlier, first: usersWhere('t.arrival < @at') },
    added: { count: assigned - earlier, first: usersWhere('t.arrival = @at') },
    next:
      assigned < assignable
        ? { user: usersWhere('t.trade IS NULL AND u.cost = @level')[0] ?? null, hasExpired: hasExpired === 1 }
        : null,
  }
}

/** A mediator's latest `limit` increments up to arrival `at`, oldest first. */
export function readIncrements(file: SessionFile, mediator: number, at: number, limit: number): Page<Increment> {
  const rows = 'FROM forwarding WHERE mediator = ? AND arrival <= ?'
  const latest = file.rows<[number]>(`SELECT arrival ${rows} ORDER BY arrival DESC LIMIT ?`, mediator, at, limit)
  return {
    rows: latest.reverse().map(([arrival]) => readIncrement(file, mediator, arrival)),
    total: file.value<number>(`SELECT count(*) ${rows}`, mediator, at)!,
  }
}
