// Reads through zlib, which stops at a given size. The zip libraries at hand trust the sizes that a file declares.
import zlib from 'node:zlib'
import { refusal } from '../findings'
import type { Allowance } from './allowance'

const END_OF_DIRECTORY = Buffer.from('PK\x05\x06', 'latin1')
const DIRECTORY_ENTRY = 0x02014b50
const IN_ZIP64 = 0xffffffff
const STORED = 0
const DEFLATED = 8
/** Office and OpenDocument files are archives with one of these. */
const DOCUMENT_PARTS = ['[content_types].xml', 'xl/workbook.xml', 'mimetype']

export interface Zip {
  isDocument: boolean
  members: { name: string; size: number }[]
  /** Undefined for a name that the archive lacks. */
  read(name: string): Buffer | undefined
}

interface Entry {
  name: string
  isEncrypted: boolean
  method: number
  checksum: number
  size: number
  packedSize: number
  offset: number
}

export function damagedWorkbook(file: string): Error {
  return refusal({ file, message: 'the workbook is damaged or cut short; open it in a spreadsheet and save it again' })
}

function damagedArchive(file: string): Error {
  return refusal({ file, message: 'this archive or workbook is damaged or cut short; download or save it again' })
}

function readDirectory(bytes: Buffer): Map<string, Entry> {
  const wide = (at: number): number => Number(bytes.readBigUInt64LE(at))
  const end = bytes.lastIndexOf(END_OF_DIRECTORY)
  if (end < 0) throw new RangeError('No directory')
  let at = bytes.readUInt32LE(end + 16)
  if (at === IN_ZIP64) at = wide(wide(end - 12) + 48)

  const entries = new Map<string, Entry>()
  while (bytes.readUInt32LE(at) === DIRECTORY_ENTRY) {
    const extras = at + 46 + bytes.readUInt16LE(at + 28)
    const extrasEnd = extras + bytes.readUInt16LE(at + 30)
    let zip64 = extras
    while (zip64 < extrasEnd && bytes.readUInt16LE(zip64) !== 1) zip64 += 4 + bytes.readUInt16LE(zip64 + 2)
    let nextWide = zip64 + 4
    const [size, packedSize, offset] = [24, 20, 42].map((field) => {
      const narrow = bytes.readUInt32LE(at + field)
      return narrow === IN_ZIP64 ? wide((nextWide += 8) - 8) : narrow
    }) as [number, number, number]
    const name = bytes.toString('utf8', at + 46, extras).replaceAll('\\', '/')
    const [method, checksum] = [bytes.readUInt16LE(at + 10), bytes.readUInt32LE(at + 16)]
    const isEncrypted = (bytes.readUInt16LE(at + 8) & 1) === 1
    entries.set(name.toLowerCase(), { name, isEncrypted, method, checksum, size, packedSize, offset })
    at = extrasEnd + bytes.readUInt16LE(at + 32)
  }
  return entries
}

export function openZip(bytes: Buffer, file: string, allowance: Allowance): Zip {
  let entries: Map<string, Entry>
  try {
    entries = readDirectory(bytes)
  } catch {
    throw damagedArchive(file)
  }
  const members = [...entries.values()]
  allowance.spend(members.reduce((sum, { size }) => sum + size, 0))
  const isDocument = DOCUMENT_PARTS.some((name) => entries.has(name))

  const read = (name: string): Buffer | undefined => {
    const entry = entries.get(name.toLowerCase())
    if (!entry) return undefined
    if (entry.isEncrypted || (entry.method !== STORED && entry.method !== DEFLATED)) {
      const cause = entry.isEncrypted ? 'has a password' : 'is packed by a method other than the usual Deflate'
      throw refusal({ file, message: `the archive ${cause}; unpack it first` })
    }
    const { method, checksum, size, packedSize, offset } = entry
    try {
      const start = offset + 30 + bytes.readUInt16LE(offset + 26) + bytes.readUInt16LE(offset + 28)
      const packed = bytes.subarray(start, start + packedSize)
      // One chunk of the whole size spares a second copy.
      const room = { maxOutputLength: size + 1, chunkSize: Math.max(size + 1, zlib.constants.Z_MIN_CHUNK) }
      const part = method === STORED ? packed : zlib.inflateRawSync(packed, room)
      // Node has crc32 from 20.15 on.
      if (part.length === size && (zlib.crc32?.(part) ?? checksum) === checksum) return part
    } catch {
      // Reported below, like a part of the wrong size.
    }
    throw isDocument ? damagedWorkbook(file) : damagedArchive(file)
  }
  return { isDocument, members, read }
}
