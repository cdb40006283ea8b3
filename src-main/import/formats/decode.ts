import { isUtf8 } from 'node:buffer'
import { TextDecoder } from 'node:util'
import type { Problem } from '../../../src-shared/errors'
import { quote, refusal } from '../findings'

export interface Decoded {
  text: string
  encoding: string
  /** Set when the encoding is a guess. */
  doubt?: Problem
}

const CHOOSE = 'choose the encoding (--encoding)'
const SAMPLE_BYTES = 64 * 1024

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
    const text = decodeAll(decoderFor(encoding, false)!, bytes)
    const message = `this is not valid ${decoder.encoding}, unlike the text before it; retype it, or ${CHOOSE}`
    throw refusal({ file, ...locate(text, text.indexOf('\ufffd')), message })
  }
}

/** The detector tells scripts apart well, but knows ISO names for what Windows saves in its own code pages. */
const WINDOWS_PAGES: Record<string, string> = {
  'iso-8859-1': 'windows-1252',
  'iso-8859-2': 'windows-1250',
  'iso-8859-7': 'windows-1253',
  'iso-8859-8': 'windows-1255',
  'iso-8859-9': 'windows-1254',
}
const LATIN_PAGES = ['windows-1252', 'windows-1250', 'windows-1254']

async function guessCodePage(bytes: Buffer): Promise<string> {
  const start = Math.max(0, bytes.findIndex((byte) => byte > 127) - 100)
  const sample = bytes.subarray(start, start + SAMPLE_BYTES)
  const words = sample.toString('latin1').match(/[a-z\x80-\xff]+/gi)!
  const foreign = words.filter((word) => /[\x80-\xff]/.test(word)).join(' ')
  const asUtf8 = Buffer.from(foreign, 'latin1').toString('utf8')
  const broken = asUtf8.split('\ufffd').length - 1
  // Mostly UTF-8 with a stray byte: any code page would garble the rest.
  if (asUtf8.replace(/[ a-z\ufffd]/gi, '').length >= broken) return 'utf-8'

  const { analyse } = await import('chardet')
  const foreignBytes = Buffer.from(foreign, 'latin1')
  const guesses = analyse(foreignBytes)
    .filter(({ confidence }) => confidence > 0)
    .map(({ name }) => WINDOWS_PAGES[name.toLowerCase()] ?? name.toLowerCase())
  const read = (page: string): string => {
    const decoder = decoderFor(page, false)
    return decoder ? decodeAll(decoder, foreignBytes) : '\ufffd'
  }
  // A few names are too little for statistics, so first ask which pages give words without signs inside them.
  const givesWords = (page: string): boolean =>
    !/[\ufffd\p{Cc}]|[^\p{L} ’´–—€£¥]\p{L}|\p{Ll}[^\P{Lu}A-Z]/u.test(read(page))
  if (!/[\x80-\xff]{4}/.test(foreign)) {
    // Western names are the likeliest, and the detector needs a good deal of text to know better.
    const pages = foreign.length > 500 ? [...guesses.filter((page) => LATIN_PAGES.includes(page))] : []
    return [...pages, ...LATIN_PAGES].find(givesWords) ?? LATIN_PAGES[0]!
  }
  const others = guesses.filter((page) => !LATIN_PAGES.includes(page) && !page.startsWith('utf'))
  return [...(foreign.length > 100 ? others : []), 'windows-1251', ...others].find(givesWords) ?? LATIN_PAGES[0]!
}

/** A byte-order mark outranks the operator's choice, which on the command line holds for every file. */
export async function decode(bytes: Buffer, file: string, chosen?: string): Promise<Decoded> {
  const known = markedEncoding(bytes) ?? chosen ?? (isUtf8(bytes) ? 'utf-8' : undefined)
  if (known) return decodeAs(known, bytes, file)

  const decoded = decodeAs(await guessCodePage(bytes), bytes, file)
  const example = locate(decoded.text, decoded.text.search(/\P{ASCII}/u))
  const message = `the file is not UTF-8 and was read as ${decoded.encoding}; if this text looks wrong, ${CHOOSE}`
  return { ...decoded, doubt: { file, ...example, message } }
}
