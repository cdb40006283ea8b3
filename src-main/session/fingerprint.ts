import { createHash } from 'node:crypto'
import { type OnProgress, ignoreProgress } from '#shared/progress'
import type { SessionFile } from './session-file'

// Printed exports quote the fingerprint, so what goes into it must stay the same when the schema grows.
const ROWS = {
  entities: 'SELECT entity, role, id, value, size, time FROM entities ORDER BY entity',
  users: 'SELECT mediator, position, id, cost FROM users ORDER BY mediator, position',
  arrivals: `SELECT arrival, entity, observed, price, wins_tie, assignable, trades, charged, paid, forwarded, gain,
    waiting_slots, waiting_users FROM arrivals ORDER BY arrival`,
  prices: 'SELECT after, pairs, location, charge, payout, advertiser, mediator, position FROM prices ORDER BY posting',
  trades: 'SELECT trade, arrival, advertiser, mediator, position, charge, payout FROM trades ORDER BY trade',
  forwarding: 'SELECT arrival, mediator, assigned, per_user FROM forwarding ORDER BY arrival, mediator',
  expiries: 'SELECT entity, arrival FROM expiries ORDER BY entity',
}
/** What format 1 could not hold counts only where there is any. */
const LATER_ROWS = {
  sealed: 'SELECT arrival, sealed FROM arrivals WHERE sealed <> 0 ORDER BY arrival',
  turns: 'SELECT * FROM turns ORDER BY entity',
}
/** In the order in which format 1 hashed them. Any other setting counts once it is not null, so this list never grows. */
const FIRST_SETTINGS = 'mechanism preset alpha alphaMeasured r seed order ties observe window live declared'.split(' ')
const ROWS_AN_UPDATE = 4096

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
    for (const [table, query] of Object.entries({ ...ROWS, ...LATER_ROWS })) {
      let text = `\n${table}`
      let count = 0
      for (const row of file.prepare(query).raw().iterate()) {
        text += JSON.stringify(row)
        if (++count % ROWS_AN_UPDATE !== 0) continue
        hash.update(text)
        text = ''
        onProgress({ label: 'Taking the fingerprint', done: 0, total: 0 })
      }
      if (count > 0 || table in ROWS) hash.update(text)
    }
    return hash.digest('hex')
  })
}
