import { createHash } from 'node:crypto'
import { type OnProgress, ignoreProgress } from '#shared/progress'
import type { SessionFile } from './session-file'
import { inSpan, spansOf } from './spans'

interface Section {
  table: string
  columns: string
  order: string
  /** What format 1 could not hold counts only where there is any. */
  isLater?: boolean
  where?: string
}

// Printed exports quote the fingerprint, so what goes into it must stay the same when the schema grows.
const SECTIONS: Record<string, Section> = {
  entities: { table: 'entities', columns: 'entity, role, id, value, size, time', order: 'entity' },
  users: { table: 'users', columns: 'mediator, position, id, cost', order: 'mediator, position' },
  arrivals: {
    table: 'arrivals',
    columns:
      'arrival, entity, observed, price, wins_tie, assignable, trades, charged, paid, forwarded, gain, waiting_slots, waiting_users',
    order: 'arrival',
  },
  prices: {
    table: 'prices',
    columns: 'after, pairs, location, charge, payout, advertiser, mediator, position',
    order: 'posting',
  },
  trades: {
    table: 'trades',
    columns: 'trade, arrival, advertiser, mediator, position, charge, payout',
    order: 'trade',
  },
  forwarding: { table: 'forwarding', columns: 'arrival, mediator, assigned, per_user', order: 'arrival, mediator' },
  expiries: { table: 'expiries', columns: 'entity, arrival', order: 'entity' },
  sealed: { table: 'arrivals', columns: 'arrival, sealed', order: 'arrival', where: 'sealed <> 0', isLater: true },
  turns: { table: 'turns', columns: 'entity, arrival, price, wins_tie, assignable', order: 'entity', isLater: true },
}
/** In the order in which format 1 hashed them. Any other setting counts once it is not null, so this list never grows. */
const FIRST_SETTINGS = 'mechanism preset alpha alphaMeasured r seed order ties observe window live declared'.split(' ')

/** The rows as JSON arrays, one after the other. */
function rowsAsJson(file: SessionFile, { table, columns, order, where = 'TRUE' }: Section): Iterable<Uint8Array> {
  const key = order.split(',')[0]!
  const rows = `SELECT CAST(group_concat(json_array(${columns}), '') AS BLOB)
    FROM (SELECT ${columns} FROM ${table} WHERE ${inSpan(key)} AND ${where} ORDER BY ${order})`
  return file.readEach<Uint8Array | null>(rows, spansOf(file, table, key)).filter((json) => json !== null)
}

/**
 * SHA-256, in hex, of the settings, the reports and the ledger. The name, the currency label and the dates are left out,
 * so two runs of one market with one seed agree.
 */
export function sessionFingerprint(file: SessionFile, onProgress: OnProgress = ignoreProgress): string {
  return file.read(() => {
    const { settings, request, observed, closed, handOrdered, tuning } = file.properties()
    const hash = createHash('sha256')
    const chosen = settings ?? request
    hash.update(JSON.stringify(chosen, FIRST_SETTINGS))
    for (const [name, value] of Object.entries(chosen).sort()) {
      if (value !== null && !FIRST_SETTINGS.includes(name)) hash.update(JSON.stringify([name, value]))
    }
    hash.update(JSON.stringify([observed, closed, handOrdered, tuning?.onOwnReports ?? false]))
    for (const [name, section] of Object.entries(SECTIONS)) {
      let heading = `\n${name}`
      for (const json of rowsAsJson(file, section)) {
        hash.update(heading).update(json)
        heading = ''
        onProgress({ label: 'Taking the fingerprint', done: 0, total: 0 })
      }
      if (!section.isLater) hash.update(heading)
    }
    return hash.digest('hex')
  })
}
