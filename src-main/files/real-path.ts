import { realpathSync } from 'node:fs'
import { resolve } from 'node:path'

/** One spelling for a file, with links followed. A path that leads nowhere comes back whole, but unchanged. */
export function realPath(path: string): string {
  // Only the system's own call mends case and short names, but on Windows it fails for virtual drives.
  for (const follow of [realpathSync.native, realpathSync]) {
    try {
      return follow(path)
    } catch {
      continue
    }
  }
  return resolve(path)
}

/** SQLite's rollback journal, which lies beside a session during a commit and after a crash. */
export const journalOf = (path: string): string => `${realPath(path)}-journal`
