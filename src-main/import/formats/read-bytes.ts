import { closeSync, fstatSync, openSync, readFileSync, readSync } from 'node:fs'
import { OpmError } from '#shared/errors'
import { explainFileError } from '../../files/file-errors'
import { refusal } from '../findings'

const CHUNK_BYTES = 1024 ** 2

/** Refuses an oversized file before reading it, and a pipe as soon as it has given too much. */
export function readBytes(path: string, file: string, mostBytes: number): Buffer {
  const tooLarge = (): OpmError =>
    refusal({ file, message: `the file is larger than the limit of ${mostBytes / 1024 ** 2} MB` })
  let descriptor: number | undefined
  try {
    descriptor = openSync(path, 'r')
    const stats = fstatSync(descriptor)
    if (stats.size > mostBytes) throw tooLarge()
    if (stats.isFile()) return readFileSync(descriptor)

    const chunks: Buffer[] = []
    const scratch = Buffer.allocUnsafe(CHUNK_BYTES)
    let total = 0
    for (let size; (size = readSync(descriptor, scratch)) > 0;) {
      if ((total += size) > mostBytes) throw tooLarge()
      chunks.push(Buffer.from(scratch.subarray(0, size)))
    }
    return Buffer.concat(chunks)
  } catch (error) {
    const explained = explainFileError(error, file)
    if (explained instanceof OpmError) throw explained
    throw new OpmError('file', `Cannot read ${file}: ${(error as Error).message}.`)
  } finally {
    if (descriptor !== undefined) closeSync(descriptor)
  }
}
