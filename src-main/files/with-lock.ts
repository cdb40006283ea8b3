import { explainFileError } from './file-errors'

/** SQLite waits for a lock by blocking the thread, so this thread's own callers must queue. */
let queue: Promise<unknown> = Promise.resolve()

/** Keeps other processes from changing `path` during `work`. The lock is SQLite's, which ends with a killed process. */
export function withLock<Value>(path: string, work: () => Promise<Value>): Promise<Value> {
  const result = queue.then(async () => {
    const { default: SQLite } = await import('better-sqlite3')
    const lock = new SQLite(`${path}.lock`)
    try {
      lock.exec('PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE')
      return await work()
    } finally {
      lock.close()
    }
  })
  queue = result.catch(() => {})
  return result.catch((error) => Promise.reject(explainFileError(error, path)))
}
