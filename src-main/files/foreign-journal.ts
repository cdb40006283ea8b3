// After a crash, SQLite plays the journal into whatever file has the right name, even a backup that was copied there.
// So each commit marks the file with its journal's random number, by which the two can be matched later.
// The journal's layout is part of SQLite's documented file format.
import { closeSync, existsSync, openSync, readSync, renameSync, statSync } from 'node:fs'
import SQLite, { type Database } from 'better-sqlite3'
import { errorCode } from './file-errors'
import { freeBackupName } from './part-files'
import { journalOf, realPath } from './real-path'

const JOURNAL_HEADER = { bytes: 28, records: 8, nonce: 12, pagesBefore: 16, sectorSize: 20, pageSize: 24 }
/** Where a database's first page counts its commits. */
const CHANGE_COUNTER = 24

const markOf = (nonce: number): string => `commit ${nonce.toString(16).toUpperCase().padStart(8, '0')}`
/** The only row of a table lies at the end of its page. */
const markIn = (page: Buffer): string => page.toString('latin1', page.length - markOf(0).length)

/** Beyond the end of the file it gives zeros. */
export function readBytes(path: string, start: number, length: number): Buffer {
  const bytes = Buffer.alloc(length)
  const descriptor = openSync(path, 'r')
  try {
    readSync(descriptor, bytes, 0, length, start)
  } finally {
    closeSync(descriptor)
  }
  return bytes
}

/** Call it first in a transaction, so that the page with the old mark is the first in the journal. */
export function markCommit(database: Database): void {
  // The journal and its number exist only once something has changed.
  database.exec("UPDATE last_commit SET mark = 'commit ' || hex(randomblob(4))")
  const journal = journalOf(database.name)
  // There is none if another program has turned a write-ahead log on.
  if (!existsSync(journal)) return
  const nonce = readBytes(journal, JOURNAL_HEADER.nonce, 4).readUInt32BE()
  database.exec(`UPDATE last_commit SET mark = '${markOf(nonce)}'`)
}

function isOwnJournal(path: string, journal: string): boolean {
  const header = readBytes(journal, 0, JOURNAL_HEADER.bytes)
  const field = (name: keyof typeof JOURNAL_HEADER): number => header.readUInt32BE(JOURNAL_HEADER[name])
  const pageSize = field('pageSize')
  // A session never shrinks in a commit.
  if (statSync(path).size < field('pagesBefore') * pageSize) return false

  for (let index = 0; index < field('records'); index++) {
    // A record is a page's number, its content before the commit, and a checksum.
    const record = readBytes(journal, field('sectorSize') + index * (pageSize + 8), 4 + pageSize)
    const [number, before] = [record.readUInt32BE(), record.subarray(4)]
    if (number === 0) break
    const pageNow = (): Buffer => readBytes(path, (number - 1) * pageSize, pageSize)
    if (index === 0 && /^commit [\dA-F]{8}$/.test(markIn(before))) {
      return [markIn(before), markOf(field('nonce'))].includes(markIn(pageNow()))
    }
    // Formats 1 to 3 have no mark. Their first page must be as it was, or one commit further.
    if (number === 1) {
      const now = pageNow()
      return now.equals(before) || now.readUInt32BE(CHANGE_COUNTER) === before.readUInt32BE(CHANGE_COUNTER) + 1
    }
  }
  return true
}

/** True if the journal is a crashed commit's. Looking without the right to write keeps SQLite from playing it. */
function wouldBePlayed(path: string): boolean {
  const database = new SQLite(realPath(path), { readonly: true })
  try {
    database.pragma('user_version')
    return false
  } catch (error) {
    return errorCode(error) === 'SQLITE_READONLY_ROLLBACK'
  } finally {
    database.close()
  }
}

/** The journal is kept under another name, in case the file that it belongs to is brought back. */
export function setAsideForeignJournal(path: string): void {
  const journal = journalOf(path)
  try {
    // Closing the file drops all of this process's locks on it, so it is read only after a crash, when there are none.
    if (wouldBePlayed(path) && !isOwnJournal(path, journal)) renameSync(journal, freeBackupName(journal))
  } catch (error) {
    // Another program has dealt with the journal meanwhile.
    if (errorCode(error) !== 'ENOENT') throw error
  }
}
