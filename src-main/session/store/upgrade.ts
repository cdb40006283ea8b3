import { renameSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { basename, dirname } from 'node:path'
import type { Database } from 'better-sqlite3'
import { OpmError, toFailure } from '#shared/errors'
import { errorCode, explainFileError } from '../../files/file-errors'
import { freeBackupName, partPathFor, removeAbandonedParts } from '../../files/part-files'
import { CURRENT_FORMAT, checkFile, dropDisguise, migrate } from './formats/index'

function orUnchanged<Value>({ name: path }: Database, step: () => Value): Value {
  try {
    return step()
  } catch (error) {
    if (errorCode(error) === 'SQLITE_READONLY') throw error
    const cause = toFailure(explainFileError(error, path)).message
    const failure = `${basename(path)} cannot be updated to format ${CURRENT_FORMAT.version}, and is unchanged.`
    throw new OpmError('file', `${failure} ${cause}`)
  }
}

/**
 * Migrates an older file within the open transaction, so that a refused change takes the migration back with it.
 * Returns a function that saves the file as it was, and gives the backup's path. Call that just before the commit.
 */
export function beginUpgrade(database: Database): (() => string) | null {
  dropDisguise(database)
  const version = checkFile(database)
  // Another process may have been quicker.
  if (version === CURRENT_FORMAT.version) return null
  const original = database.serialize()
  orUnchanged(database, () => migrate(database, version))
  return () => orUnchanged(database, () => saveBackup(database.name, version, original))
}

function saveBackup(path: string, version: number, bytes: Buffer): string {
  // An earlier try may have been killed while it wrote the backup.
  void removeAbandonedParts(dirname(path))
  const [part, backup] = [partPathFor(path), freeBackupName(`${path}.format-${version}`)]
  try {
    writeFileSync(part, bytes, { flush: true, mode: statSync(path).mode })
    renameSync(part, backup)
    return backup
  } finally {
    rmSync(part, { force: true })
  }
}
