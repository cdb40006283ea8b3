import { createHash } from 'node:crypto'
import { type OnProgress, ignoreProgress } from '#shared/progress'
import type { SessionFile } from './session-file'

// Printed reports quote the fingerprint, so what goes into it must stay the same when the schema grows.
const ROWS = {
  entities: 'SELECT entity, role, id, value, size, time FROM entities ORDER BY entity',
  users: 'SELECT mediator, position, id, cost FROM users ORDER BY mediator, position',
  arrivals: `SELECT arrival, entity, observed, price, wins_tie, assignable, trades, charged, paid, forwarded, gain,
    waiting_slots, waiting_users FROM arrivals ORDER BY arrival`,
  prices: 'SELECT after, pairs, location, charge, payout, advertiser, mediator, position FROM prices ORDER BY after',
  trades: 'SELECT trade, arrival, advertiser, mediator, position, charge, payout FROM trades ORDER BY trade',
  forwarding: 'SELECT arrival, mediator, assigned, per_user FROM forwarding ORDER BY arrival, mediator',
  expiries: 'SELECT entity, arrival FROM expiries ORDER BY entity',
}
const SETTINGS = [
  ...['mechanism', 'preset', 'alpha', 'alphaMeasured', 'r', 'seed'],
  ...['order', 'ties', 'observe', 'window', 'live', 'declared'],
]
const ROWS_AN_UPDATE = 4096

/**
 * SHA-256, in hex, of the settings, the reports and the ledger. The name, the currency label and the dates are left out,
 * so two runs of one market with one seed agree.
 */
export function sessionFingerprint(file: SessionFile, onProgress: OnProgress = ignoreProgress): string {
  return file.read(() => {
    const { settings, request, observed, closed, handOrdered, tuning } = file.properties()
    const hash = createHash('sha256')
    hash.update(JSON.stringify(settings ?? request, SETTINGS))
    hash.update(JSON.stringify([observed, closed, handOrdered, tuning?.onOwnReports ?? false]))
    for (const [table, query] of Object.entries(ROWS)) {
      let text = `\n${table}`
      let count = 0
      for (const row of file.prepare(query).raw().iterate()) {
        text += JSON.stringify(row)
        if (++count % ROWS_AN_UPDATE !== 0) continue
        hash.update(text)
        text = ''
        onProgress({ label: 'Taking the fingerprint', done: 0, total: 0 })
      }
      hash.update(text)
    }
    return hash.digest('hex')
  })
}
