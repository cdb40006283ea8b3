import { spawnSync } from 'node:child_process'
import { resolve } from 'node:path'
import { verifySession } from '../../src-main/session/verify/verify'

export * from '../session/support'

export const OPM = resolve('scripts/opm.js')
export const opm = (...args) => spawnSync(process.execPath, [OPM, ...args], { encoding: 'utf8', maxBuffer: 2 ** 28 })

export const problemsOf = (file) => verifySession(file).checks.flatMap(({ problem }) => problem ?? [])

/** What verification finds while `sql` is in force. */
export function problemsAfter(file, sql) {
  file.database.exec('BEGIN')
  try {
    file.database.exec(sql)
    return problemsOf(file)
  } finally {
    file.database.exec('ROLLBACK')
  }
}
