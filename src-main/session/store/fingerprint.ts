import { createHash } from 'node:crypto'
import { type OnProgress, ignoreProgress } from '#shared/progress'
import { LEDGER_TABLES } from './ledger-tables'
import type { SessionFile } from './session-file'
import { inSpan, spansOf } from './spans'

interface Section {
  name: string
  table?: string
  columns: string
  order: string
  where?: string
}

// Printed exports quote the fingerprint, so what format 1 hashed is fixed for good.
const FIRST_SECTIONS: Section[] = [
  { name: 'entities', columns: 'entity, role, id, value, size, time', order: 'entity' },
  { name: 'users', columns: 'mediator, position, id, cost', order: 'mediator, position' },
  {
    name: 'arrivals',
    columns:
      'arrival, entity, observed, price, wins_tie, assignable, trades, charged, paid, forwarded, gain, waiting_slots, waiting_users',
    order: 'arrival',
  },
  {
    name: 'prices',
    columns: 'after, pairs, location, charge, payout, advertiser, mediator, position',
    order: 'posting',
  },
  { name: 'trades', columns: 'trade, arrival, advertiser, mediator, position, charge, payout', order: 'trade' },
  { name: 'forwarding', columns: 'arrival, mediator, assigned, per_user', order: 'arrival, mediator' },
  { name: 'expiries', columns: 'entity, arrival', order: 'entity' },
]

/** What came later counts only where it has rows, so that a new table changes no earlier fingerprint. */
const LATER_SECTIONS: Section[] = [
  { name: 'sealed', table: 'arrivals', columns: 'arrival, sealed', order: 'arrival', where: 'sealed <> 0' },
  ...LEDGER_TABLES.filter(({ name }) => !FIRST_SECTIONS.some((first) => first.name === name)).map(
    ({ name, columns, key, hashOrder = key }) => ({
      name,
      columns: Object.keys(columns).join(),
      order: hashOrder.join(),
    }),
  ),
]

/** In the order in which format 1 hashed them. Any other setting counts once it is not null, so this list never grows. */
const FIRST_SETTINGS = 'mechanism preset alpha alphaMeasured r seed order ties observe window live declared'.split(' ')

/** The rows as JSON arrays, one after the other. */
function rowsAsJson(
  file: SessionFile,
  { name, table = name, columns, order, where = 'TRUE' }: Section,
): Iterable<Uint8Array> {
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
    for (const section of [...FIRST_SECTIONS, ...LATER_SECTIONS]) {
      let heading = `\n${section.name}`
      for (const json of rowsAsJson(file, section)) {
        hash.update(heading).update(json)
        heading = ''
        onProgress({ label: 'Taking the fingerprint', done: 0, total: 0 })
      }
      if (FIRST_SECTIONS.includes(section)) hash.update(heading)
    }
    return hash.digest('hex')
  })
}
