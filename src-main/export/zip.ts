import { Zip, ZipDeflate } from 'fflate'
import { OpmError } from '#shared/errors'
import type { Chunks } from './chunks'

/** ZIP's sizes and offsets have 32 bits. */
const MOST_BYTES = 2 ** 32 - 1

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
    const entry = new ZipDeflate(name, { level: 2 })
    archive.add(entry)
    let plainBytes = 0
    for (const chunk of text) {
      const bytes = Buffer.from(chunk)
      plainBytes += bytes.length
      if (Math.max(plainBytes, packedBytes) > mostBytes) {
        throw new OpmError('input', 'The report passes the 4 GB that an archive holds. Export single CSV tables.')
      }
      entry.push(bytes)
      yield* ready.splice(0)
    }
    entry.push(new Uint8Array(), true)
  }
  archive.end()
  yield* ready
}
