import { spawnSync } from 'node:child_process'
import { hash } from 'node:crypto'
import { copyFileSync, readFileSync, readdirSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import SQLite from 'better-sqlite3'
import { onTestFinished } from 'vitest'
import { Backend } from '../../src-main/backend/backend'
import { verifySession } from '../../src-main/session/verify/verify'
import { request, valueOf } from '../hosts/support/replies'
import { scratchFolder } from '../hosts/support/scratch'
import { sessionOf } from '../session/support'

export * from '../session/support'
export { scratchFolder }

export const OPM = resolve('scripts/opm.js')
export const WORKER = resolve('out/main/worker.js')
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

/** The back end as the app sees it, on a home of its own. */
export function startBackend(workerFile = WORKER, heapBytes?) {
  const home = scratchFolder()
  const backend = new Backend({ home, workerFile, heapBytes })
  onTestFinished(() => backend.close())
  const call = (method, params = {}) => valueOf(backend.handle(request(method, params)))
  const step = (session, from, count = 1) => call('market.advance', { session, from, goal: { until: 'count', count } })
  const saveCopy = (session, path) =>
    call('sessions.saveCopy', { session, destination: backend.files.grant({ path, access: 'write' }).token })
  return { backend, call, step, saveCopy, library: join(home, 'sessions') }
}

/** The path of a session that no connection holds open. */
export function savedSession(market, settings = {}, arrivals?) {
  const { file, path } = sessionOf(market, settings, arrivals)
  file.close()
  return path
}

/** A digest of each file in the folder, by name. */
export const contentsOf = (folder) =>
  Object.fromEntries(readdirSync(folder).map((name) => [name, hash('sha256', readFileSync(join(folder, name)))]))

/** A copy of the database at `path`, as a crash would leave it in the middle of `sql`: half written, beside its journal. */
export function crashedDuring(path, sql) {
  const copy = join(scratchFolder(), 'crashed.opm')
  const database = new SQLite(path)
  database.exec(`PRAGMA cache_size = 1; BEGIN; ${sql}`)
  for (const ending of ['', '-journal']) copyFileSync(path + ending, copy + ending)
  database.close()
  return copy
}

/** A module that lets `code` have its way with SQLite, and then runs `next`. */
export function workerWith(code, next = WORKER) {
  const path = join(scratchFolder(), 'worker.mjs')
  writeFileSync(
    path,
    `import fs from 'node:fs'
     import SQLite from '${pathToFileURL(resolve('node_modules/better-sqlite3/lib/index.js'))}'
     ${code}
     ${next ? `await import('${pathToFileURL(next)}')` : ''}`,
  )
  return path
}
