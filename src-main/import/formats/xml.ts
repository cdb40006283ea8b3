import { SaxesParser } from 'saxes'
import { formatCount } from '#shared/format'
import { refusal } from '../findings'
import type { Tick } from '../table'
import { damagedWorkbook } from './zip'

const CHUNK_BYTES = 64 * 1024
/** No cell comes near this, so a longer stretch without a tag is only there to fill the memory. */
const MOST_CHUNKS_WITHOUT_TAG = 64
const MOST_DEPTH = 100
/** Excel's limit. */
const LONGEST_CELL = 32_767

export type Attributes = Record<string, string | undefined>

/** Names come without their namespace prefix. */
export interface XmlHandlers {
  open(name: string, attributes: Attributes): void
  /** `text` is what the element held, if it had no children. */
  close?(name: string, text: string): void
  isDone?(): boolean
}

export const isTrue = (flag: string | undefined): boolean => flag === '1' || flag === 'true'

const localName = (name: string): string => name.slice(name.indexOf(':') + 1)

function overlongCell(file: string): Error {
  return refusal({ file, message: `a cell is longer than the limit of ${formatCount(LONGEST_CELL)} characters` })
}

/** Styled text comes in runs. */
export function joinRuns(earlier: string, run: string, file: string): string {
  if (earlier.length + run.length > LONGEST_CELL) throw overlongCell(file)
  return earlier + run
}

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
    if (++chunksWithoutTag > MOST_CHUNKS_WITHOUT_TAG) throw overlongCell(file)
    tick?.(at, bytes.length)
  }
  parser.close()
}

/** Workbooks write the characters that XML forbids as `_x000D_`. */
export function cellText(text: string): string {
  if (!text.includes('_x')) return text.trim()
  return text.replace(/_x([0-9a-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16))).trim()
}
