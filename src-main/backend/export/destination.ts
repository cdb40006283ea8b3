// Where a report may be written, and how it gets there without ever leaving half a result.
import { mkdir, mkdtemp, open, rename, rm, stat } from 'node:fs/promises'
import { join } from 'node:path'
import { OpmError } from '#shared/errors'
import { explainFileError } from '../../files/file-errors'
import { writeWhole } from '../../files/write-whole'

const SQLITE_MARK = 'SQLite format 3\0'

async function isDatabase(path: string): Promise<boolean> {
  const handle = await open(path, 'r')
  const { buffer } = await handle.read(Buffer.alloc(SQLITE_MARK.length)).finally(() => handle.close())
  return buffer.toString('latin1') === SQLITE_MARK
}

/** Whether a file is there. Goes by content too, so that no second name or link lets a report replace a session. */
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
    throw new OpmError('input', `${folder} is a file. CSV needs a folder, for one file a table.`)
  }
  let created: string | undefined
  let partFolder: string | undefined
  const moves: [from: string, to: string][] = []
  const move = async (from: string, to: string): Promise<void> => {
    await rename(from, to).catch((error) => Promise.reject(explainFileError(error, from)))
    moves.push([from, to])
  }
  try {
    created = await mkdir(folder, { recursive: true })
    partFolder = await mkdtemp(join(folder, '.part-'))
    const names = await write(partFolder)
    for (const name of names) {
      const target = join(folder, name)
      if (await checkReplaceable(target)) await move(target, join(partFolder, `${name}.old`))
      await move(join(partFolder, name), target)
    }
    await rm(partFolder, { recursive: true }).catch(() => {})
    return names
  } catch (error) {
    for (const [from, to] of moves.toReversed()) await rename(to, from)
    const ours = created ?? partFolder
    if (ours) await rm(ours, { recursive: true, force: true })
    throw explainFileError(error, folder)
  }
}
