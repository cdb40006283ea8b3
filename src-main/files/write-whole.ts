import { randomBytes } from 'node:crypto'
import { open, rename, rm } from 'node:fs/promises'
import { basename, dirname, join } from 'node:path'
import { explainFileError } from './file-errors'

/** `write` fills a temporary file beside `path`, which then replaces it. On any failure `path` is as it was. */
export async function writeWhole<Value>(
  path: string,
  write: (temporaryPath: string) => Value | Promise<Value>,
): Promise<Value> {
  const temporaryPath = join(dirname(path), `.${basename(path).slice(0, 40)}.${randomBytes(4).toString('hex')}.part`)
  try {
    // Created here, so that a missing or read-only folder is reported before any work is done.
    await (await open(temporaryPath, 'wx')).close()
    const value = await write(temporaryPath)
    const handle = await open(temporaryPath, 'r+')
    await handle.sync().finally(() => handle.close())
    await rename(temporaryPath, path)
    return value
  } catch (error) {
    await rm(temporaryPath, { force: true }).catch(() => {})
    throw explainFileError(error, path)
  }
}
