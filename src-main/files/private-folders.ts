// Folders in the system's temporary folder. They hold everyone's amounts, so none may be left behind.
import { mkdirSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { explainFileError } from './file-errors'
import { partPathFor, removeAbandonedParts } from './part-files'

export function makePrivateFolder(): string {
  const folder = partPathFor(join(tmpdir(), 'private'))
  try {
    mkdirSync(folder, { mode: 0o700 })
  } catch (error) {
    throw explainFileError(error, tmpdir())
  }
  return folder
}

/** Removes those of processes that were killed. */
export function sweepPrivateFolders(): Promise<void> {
  return removeAbandonedParts(tmpdir())
}
