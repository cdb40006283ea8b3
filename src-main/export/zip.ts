import { constants, crc32, deflateRawSync } from 'node:zlib'
import { Zip, type ZipInputFile } from 'fflate'
import { OpmError } from '#shared/errors'
import type { Chunks } from './chunks'

/** ZIP's sizes and offsets have 32 bits. */
const MOST_BYTES = 2 ** 32 - 1
const DEFLATED = 8
/** Pieces that end on a flush join up into one stream. Node's deflate is several times as fast as fflate's. */
const PIECE = { level: 1, finishFlush: constants.Z_SYNC_FLUSH }

/** A ZIP archive that is compressed as it is read. */
export function* zip(files: Iterable<{ name: string; text: Chunks }>, mostBytes = MOST_BYTES): Generator<Uint8Array> {
  const ready: Uint8Array[] = []
  let packedBytes = 0
  const archive = new Zip((error, bytes) => {
    if (error) throw error
    packedBytes += bytes.length
    ready.push(bytes)
  })
  for (const { name, text } of files) {
    const entry: ZipInputFile = { filename: name, compression: DEFLATED, size: 0, crc: 0 }
    archive.add(entry)
    for (const chunk of text) {
      const bytes = Buffer.from(chunk)
      entry.size += bytes.length
      if (Math.max(entry.size, packedBytes) > mostBytes) {
        throw new OpmError('input', 'The report passes the 4 GB that an archive holds. Export single CSV tables.')
      }
      entry.crc = crc32(bytes, entry.crc)
      entry.ondata!(null, deflateRawSync(bytes, PIECE), false)
      yield* ready.splice(0)
    }
    entry.ondata!(null, deflateRawSync(''), true)
  }
  archive.end()
  yield* ready
}
