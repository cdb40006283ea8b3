import { constants, crc32, deflateRawSync } from 'node:zlib'
import { Zip, type ZipInputFile } from 'fflate'
import { OpmError } from '#shared/errors'
import type { Chunks } from './chunks'

/** ZIP's sizes and offsets have 32 bits. */
const MOST_BYTES = 2 ** 32 - 1
const DEFLATED = 8
/** Pieces that end on a flush join up into one stream. Node's deflate is several times as fast as fflate's. */
const PIECE = { level: 1, finishFlush: constants.Z_SYNC_FLUSH }

/** Places in a record of the central directory. Its name, extra field and comment follow the fixed part. */
const RECORD = { signature: 0x02014b50, flags: 8, nameLength: 28, extraLength: 30, commentLength: 32, fixedBytes: 46 }
const HAS_DATA_DESCRIPTOR = 0b1000

/** fflate sets this flag in each file's own header but not in the directory, and 7-Zip refuses the difference. */
function flagDataDescriptors(directory: Buffer): Buffer {
  let start = 0
  const lengthAt = (place: number): number => directory.readUInt16LE(start + place)
  while (directory.readUInt32LE(start) === RECORD.signature) {
    directory[start + RECORD.flags]! |= HAS_DATA_DESCRIPTOR
    start +=
      RECORD.fixedBytes + lengthAt(RECORD.nameLength) + lengthAt(RECORD.extraLength) + lengthAt(RECORD.commentLength)
  }
  return directory
}

/** A ZIP archive that is compressed as it is read. */
export function* zip(files: Iterable<{ name: string; text: Chunks }>, mostBytes = MOST_BYTES): Generator<Uint8Array> {
  const ready: Uint8Array[] = []
  let packedBytes = 0
  const archive = new Zip((error, bytes, isDirectory) => {
    if (error) throw error
    packedBytes += bytes.length
    ready.push(isDirectory ? flagDataDescriptors(Buffer.from(bytes)) : bytes)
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
