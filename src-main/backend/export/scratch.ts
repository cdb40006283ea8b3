import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { explainFileError } from '../../files/file-errors'

/** A private temporary folder. Call this on the main thread, since a cancelled worker may be stopped before it cleans up. */
export async function withScratchFolder<Value>(use: (folder: string) => Promise<Value>): Promise<Value> {
  const folder = await mkdtemp(join(tmpdir(), 'opm-export-')).catch((error) =>
    Promise.reject(explainFileError(error, tmpdir())),
  )
  try {
    return await use(folder)
  } finally {
    await rm(folder, { recursive: true, force: true }).catch(() => {})
  }
}
