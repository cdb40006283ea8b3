import { readdirSync, statSync } from 'node:fs'
import { join } from 'node:path'
import type { Problem } from '#shared/errors'
import { describeUnread, requireFilesFit, sortOutFolder } from '#shared/import/many-files'
import { explainFileError } from '../files/file-errors'

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory()
  } catch {
    // Reading it as a file will say what is wrong.
    return false
  }
}

function entriesOf(folder: string): string[] {
  try {
    return readdirSync(folder).map((name) => (isFolder(join(folder, name)) ? `${name}/` : name))
  } catch (error) {
    throw explainFileError(error, folder)
  }
}

/** Puts each folder's reports in its place. The warnings name what else the folders hold. */
export function expandFolders(paths: readonly string[]): { files: string[]; warnings: Problem[] } {
  const warnings: Problem[] = []
  const files = paths.flatMap((path) => {
    if (!isFolder(path)) return path
    const { read, unread } = sortOutFolder(path, entriesOf(path))
    if (unread.length > 0) warnings.push({ file: path, message: describeUnread(unread) })
    return read.map((name) => join(path, name))
  })
  requireFilesFit(files.length)
  return { files, warnings }
}
