import { existsSync } from 'node:fs'
import { open, stat } from 'node:fs/promises'
import { dirname, format, parse } from 'node:path'
import { OpmError } from '#shared/errors'
import { explainFileError } from './file-errors'
import { retireJournal } from './journal'
import { FileInUse, move } from './move'
import { partPathFor, removeAbandonedParts, removePart } from './part-files'
import { realPath } from './real-path'

async function flush(path: string, mode: 'r' | 'r+'): Promise<void> {
  const handle = await open(path, mode)
  await handle.sync().finally(() => handle.close())
}

/** Follows a link, since a rename would replace the link itself, as it would a device or a pipe. */
async function targetOf(path: string): Promise<string> {
  const found = await stat(path).catch(() => null)
  if (!found) return path
  if (found.isFile()) return realPath(path)
  throw new OpmError('file', `Cannot use ${path}: it is ${found.isDirectory() ? 'a folder' : 'not an ordinary file'}.`)
}

/** Finished work is not thrown away because its place is taken. */
async function keepBeside(part: string, target: string, error: unknown): Promise<never> {
  if (!(error instanceof FileInUse)) throw error
  const { dir, name, ext } = parse(target)
  let beside = target
  for (let count = 2; beside === target || existsSync(beside); count++)
    beside = format({ dir, name: `${name} (${count})`, ext })
  await move(part, beside, target)
  throw new OpmError('file', `${error.message} What was written is kept as ${beside}.`)
}

/** `write` fills a temporary file beside `path`, which then replaces it. On any failure `path` is as it was. */
export async function writeWhole<Value>(
  path: string,
  write: (temporaryPath: string) => Value | Promise<Value>,
): Promise<Value> {
  const target = await targetOf(path)
  const temporaryPath = partPathFor(target)
  await removeAbandonedParts(dirname(target))
  try {
    // Created here, so that a missing or read-only folder is reported before any work is done.
    await (await open(temporaryPath, 'wx')).close()
    const value = await write(temporaryPath)
    await flush(temporaryPath, 'r+')
    await retireJournal(target)
    await move(temporaryPath, target, path).catch((error) => keepBeside(temporaryPath, target, error))
    // Makes the rename last through a power cut, where the system can flush a folder.
    await flush(dirname(target), 'r').catch(() => {})
    return value
  } catch (error) {
    await removePart(temporaryPath)
    if (error instanceof OpmError) error.message = error.message.replace(temporaryPath, () => path)
    throw explainFileError(error, path)
  }
}
