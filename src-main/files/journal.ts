import { existsSync, rmSync } from 'node:fs'
import type { Database } from 'better-sqlite3'
import { errorCode } from './file-errors'
import { journalOf, realPath } from './real-path'

/** SQLite undoes a cut-off commit by itself, but leaves the journal of one that had not yet touched the file. */
export function removeStaleJournal(database: Database): void {
  const journal = journalOf(database.name)
  if (!existsSync(journal)) return
  const patience = database.pragma('busy_timeout', { simple: true })
  try {
    database.pragma('busy_timeout = 0')
    database.exec('BEGIN IMMEDIATE')
    // A file that SQLite could open only for reading grants no write lock, and only a write tells. It is undone below.
    database.pragma(`user_version = ${database.pragma('user_version', { simple: true })}`)
  } catch (error) {
    // The journal is a live writer's, or not ours to remove.
    if (!/^SQLITE_(BUSY|READONLY|CANTOPEN|FULL|IOERR)/.test(errorCode(error))) throw error
  } finally {
    // The write took the journal over, and so the rollback removes it.
    if (database.inTransaction) database.exec('ROLLBACK')
    database.pragma(`busy_timeout = ${patience}`)
  }
}

/** Before `path` is replaced. A journal left there would be played into the new file, and ruin it. */
export async function retireJournal(path: string): Promise<void> {
  const journal = journalOf(path)
  if (!existsSync(journal)) return
  if (existsSync(path)) {
    const { default: SQLite } = await import('better-sqlite3')
    const { setAsideForeignJournal } = await import('./foreign-journal')
    setAsideForeignJournal(path)
    const database = new SQLite(realPath(path), { fileMustExist: true })
    try {
      // Waits for a live writer, or makes the old file whole in case the new one never gets there.
      database.exec('BEGIN IMMEDIATE')
      return rmSync(journal, { force: true })
    } catch (error) {
      if (!/^SQLITE_(NOTADB|CORRUPT)/.test(errorCode(error))) throw error
    } finally {
      database.close()
    }
  }
  rmSync(journal, { force: true })
}
