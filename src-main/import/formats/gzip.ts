import zlib from 'node:zlib'
import { OpmError } from '#shared/errors'
import { refusal } from '../findings'
import type { Tick } from '../table'
import type { Allowance } from './allowance'

const CHUNK_BYTES = 1024 ** 2

/** A .gz file does not state its size truly, so it is first unpacked only to be measured. */
export async function gunzip(bytes: Buffer, file: string, allowance: Allowance, tick: Tick): Promise<Buffer> {
  const stream = zlib.createGunzip({ chunkSize: CHUNK_BYTES })
  let size = 0
  try {
    for await (const { length } of stream.end(bytes)) {
      size += length
      allowance.spend(length)
      tick(stream.bytesWritten, bytes.length)
    }
  } catch (error) {
    if (error instanceof OpmError || !/^Z_/.test((error as NodeJS.ErrnoException).code ?? '')) throw error
    throw refusal({ file, message: 'this compressed file is damaged or cut short; download or pack it again' })
  }
  allowance.checkTable(size, file)
  return zlib.gunzipSync(bytes, { chunkSize: Math.max(size + 1, zlib.constants.Z_MIN_CHUNK) })
}
