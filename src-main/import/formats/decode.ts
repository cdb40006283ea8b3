import { isUtf8 } from 'node:buffer'
import { TextDecoder } from 'node:util'
import type { Problem } from '#shared/errors'
import { quote, refusal } from '../findings'

export interface Decoded {
  text: string
  encoding: string
  /** Set when the encoding is a guess. */
  doubt?: Problem
}

const CHOOSE = 'choose the encoding (--encoding)'

/** The row of a position in the text, and the cell around it. */
function locate(text: string, index: number): Pick<Problem, 'row' | 'found'> {
  let row = 1
  for (let at = 0; at < index; at++) {
    if (text[at] === '\n' || (text[at] === '\r' && text[at + 1] !== '\n')) row++
  }
  const before = /[^,;\t\r\n"]*$/.exec(text.slice(Math.max(0, index - 30), index))![0]
  const after = /^[^,;\t\r\n"]*/.exec(text.slice(index, index + 30))![0]
  return { row, found: before + after }
}

function markedEncoding(bytes: Buffer): string | undefined {
  const start = bytes.toString('hex', 0, 4)
  if (start === 'fffe0000' || start === '0000feff') return 'utf-32'
  if (start.startsWith('efbbbf')) return 'utf-8'
  if (start.startsWith('fffe') || /^(?!00)..00(?!00)..00/.test(start)) return 'utf-16le'
  if (start.startsWith('feff') || /^00(?!00)..00(?!00)../.test(start)) return 'utf-16be'
  return undefined
}

function decoderFor(encoding: string, fatal: boolean): TextDecoder | undefined {
  try {
    return new TextDecoder(encoding.replace(/^cp932$/i, 'shift_jis'), { fatal })
  } catch {
    return undefined
  }
}

// As a stream, because in one call some Node releases read windows-1252 as Latin-1 and lose the euro sign.
const decodeAll = (decoder: TextDecoder, bytes: Buffer): string =>
  decoder.decode(bytes, { stream: true }) + decoder.decode()

function decodeAs(encoding: string, bytes: Buffer, file: string): Decoded {
  const decoder = decoderFor(encoding, true)
  if (!decoder) {
    const message = `the encoding ${quote(encoding)} is not supported; use one like utf-8, utf-16le or windows-1252`
    throw refusal({ file, message })
  }
  if (decoder.encoding === 'utf-8' && isUtf8(bytes)) {
    return { text: bytes.toString('utf8', markedEncoding(bytes) === 'utf-8' ? 3 : 0), encoding: 'utf-8' }
  }
  try {
    return { text: decodeAll(decoder, bytes), encoding: decoder.encoding }
  } catch {
    const text = readLeniently(encoding, bytes)
    const message = `this is not valid ${decoder.encoding}; retype it, or ${CHOOSE}`
    throw refusal({ file, ...locate(text, text.indexOf('\ufffd')), message })
  }
}

function readLeniently(encoding: string, bytes: Buffer): string {
  const decoder = decoderFor(encoding, false)
  return decoder ? decodeAll(decoder, bytes) : '\ufffd'
}

/** A byte-order mark outranks the operator's choice, which on the command line holds for every file. */
export async function decode(bytes: Buffer, file: string, chosen?: string): Promise<Decoded> {
  const known = markedEncoding(bytes) ?? chosen ?? (isUtf8(bytes) ? 'utf-8' : undefined)
  if (known) return decodeAs(known, bytes, file)

  const guess = (await import('./code-page')).guessCodePage(bytes, readLeniently)
  if ('rivals' in guess) {
    const { row } = locate(
      bytes.toString('latin1'),
      bytes.findIndex((byte) => byte > 127),
    )
    const readings = guess.rivals.map(({ page, word }) => `; ${page} gives ${quote(word)}`).join('')
    throw refusal({
      file,
      row,
      message: `this is not UTF-8, and too little to tell its code page${readings}; ${CHOOSE}`,
    })
  }
  const decoded = decodeAs(guess.page, bytes, file)
  const example = locate(decoded.text, decoded.text.search(/\P{ASCII}/u))
  const message = `the file is not UTF-8 and was read as ${decoded.encoding}; if this text looks wrong, ${CHOOSE}`
  return { ...decoded, doubt: { file, ...example, message } }
}
