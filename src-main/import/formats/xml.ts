import { SaxesParser } from 'saxes'
import { refusal } from '../findings'
import type { Tick } from '../table'
import { damagedWorkbook } from './zip'

const CHUNK_BYTES = 64 * 1024
/** No cell comes near this, so a longer stretch without a tag is only there to fill the memory. */
const MOST_CHUNKS_WITHOUT_TAG = 64
const MOST_DEPTH = 100

export type Attributes = Record<string, string | undefined>

/** Names come without their namespace prefix. */
export interface XmlHandlers {
  open(name: string, attributes: Attributes): void
  /** `text` is what the element held, if it had no children. */
  close?(name: string, text: string): void
  isDone?(): boolean
}

const localName = (name: string): string => name.slice(name.indexOf(':') + 1)

export function walkXml(bytes: Buffer, file: string, handlers: XmlHandlers, tick?: Tick): void {
  const parser = new SaxesParser({ position: false })
  let text = ''
  let depth = 0
  let chunksWithoutTag = 0
  parser.on('error', () => {
    throw damagedWorkbook(file)
  })
  parser.on('opentag', ({ name, attributes }) => {
    if (++depth > MOST_DEPTH) throw damagedWorkbook(file)
    text = ''
    chunksWithoutTag = 0
    handlers.open(localName(name), attributes as Attributes)
  })
  parser.on('text', (piece) => void (text += piece))
  parser.on('cdata', (piece) => void (text += piece))
  parser.on('closetag', ({ name }) => {
    depth--
    handlers.close?.(localName(name), text)
  })

  const decoder = new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : 'utf-8')
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
    parser.write(decoder.decode(bytes.subarray(at, at + CHUNK_BYTES), { stream: true }))
    if (handlers.isDone?.()) return
    if (++chunksWithoutTag > MOST_CHUNKS_WITHOUT_TAG) {
      throw refusal({ file, message: 'a cell of the workbook is larger than the limit of 4 MB' })
    }
    tick?.(at, bytes.length)
  }
  parser.close()
}

/** Workbooks write the characters that XML forbids as `_x000D_`. */
export function cellText(text: string): string {
  if (!text.includes('_x')) return text.trim()
  return text.replace(/_x([0-9a-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16))).trim()
}
