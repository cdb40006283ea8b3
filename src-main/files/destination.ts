// Where an export may be written, and how it gets there without ever leaving half a result.
import { access, constants, mkdir, open, rm, stat } from 'node:fs/promises'
import { dirname, join, sep } from 'node:path'
import { OpmError } from '#shared/errors'
import { explainFileError } from './file-errors'
import { move } from './move'
import { partPathFor, removeAbandonedParts, removePart } from './part-files'
import { writeWhole } from './write-whole'

const SQLITE_MARK = 'SQLite format 3\0'

async function isDatabase(path: string): Promise<boolean> {
  const handle = await open(path, 'r')
  const { buffer } = await handle.read(Buffer.alloc(SQLITE_MARK.length)).finally(() => handle.close())
  return buffer.toString('latin1') === SQLITE_MARK
}

/** Whether a file is there. Goes by content too, so that no second name or link lets an export replace a session. */
async function checkReplaceable(path: string): Promise<boolean> {
  const found = await stat(path).catch(() => null)
  if (!found) return false
  if (!found.isFile()) {
    const what = found.isDirectory() ? 'a folder' : 'not an ordinary file'
    throw new OpmError('input', `${path} is ${what}. Name a file to write.`)
  }
  // The name is asked first, because closing an open session's file here would drop this process's locks on it.
  if (
    /\.opm$/i.test(path) ||
    (await isDatabase(path).catch((error) => Promise.reject(explainFileError(error, path))))
  ) {
    throw new OpmError('input', `${path} is a session or another database. Choose another name.`)
  }
  return true
}

/** For a file that is written only after long work, which a mistyped folder should not waste. */
export async function checkExportFile(path: string): Promise<void> {
  await checkReplaceable(path)
  await access(dirname(path) + sep, constants.W_OK).catch((error) => Promise.reject(explainFileError(error, path)))
}

export async function writeExportFile<Value>(
  path: string,
  write: (temporaryPath: string) => Promise<Value>,
): Promise<Value> {
  await checkReplaceable(path)
  return writeWhole(path, write)
}

/**
 * `write` fills a temporary folder and names the files, which then move into `folder` all together or not at all.
 * Other files in `folder` are left alone.
 */
export async function writeExportFolder(
  folder: string,
  write: (temporaryFolder: string) => Promise<string[]>,
): Promise<string[]> {
  if ((await stat(folder).catch(() => null))?.isDirectory() === false) {
    throw new OpmError('input', `${folder} is a file. This export is several files, so it needs a folder.`)
  }
  let created: string | undefined
  const partFolder = partPathFor(join(folder, 'tables'))
  const moves: [from: string, to: string][] = []
  const moveUndoably = async (from: string, to: string, shownAs: string): Promise<void> => {
    await move(from, to, shownAs).catch((error) => Promise.reject(explainFileError(error, shownAs)))
    moves.push([from, to])
  }
  try {
    created = await mkdir(folder, { recursive: true })
    await removeAbandonedParts(folder)
    await mkdir(partFolder)
    const names = await write(partFolder)
    for (const name of names) {
      const target = join(folder, name)
      if (await checkReplaceable(target)) await moveUndoably(target, join(partFolder, `${name}.old`), target)
      await moveUndoably(join(partFolder, name), target, target)
    }
    await removePart(partFolder)
    return names
  } catch (error) {
    for (const [from, to] of moves.toReversed()) await move(to, from)
    await rm(created ?? partFolder, { recursive: true, force: true })
    throw explainFileError(error, folder)
  }
}
