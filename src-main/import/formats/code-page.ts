// Which code page a file is in, when it is not UTF-8 and does not say.
import { analyse } from 'chardet'

const SAMPLE_BYTES = 64 * 1024
/** With less text than this, the detector's statistics say little. */
const ENOUGH_BYTES = 200

const LATIN_PAGES = ['windows-1252', 'windows-1250', 'windows-1254']
const ALPHABET_PAGES = ['windows-1251', 'windows-1253']
const OTHER_PAGES = ['gbk', 'shift_jis', 'euc-kr', 'big5', 'windows-1255', 'windows-1256']

/** The detector gives ISO names to what Windows saves in its own code pages. */
const WINDOWS_PAGES: Record<string, string> = {
  'iso-8859-1': 'windows-1252',
  'iso-8859-2': 'windows-1250',
  'iso-8859-7': 'windows-1253',
  'iso-8859-8': 'windows-1255',
  'iso-8859-9': 'windows-1254',
}

/** Signs inside a word, or a capital after a small letter, betray the wrong page. */
const GARBLED = /[\ufffd\p{Cc}]|[^\p{L} ’‘“„«´–—€£¥\u00a0・]\p{L}|\p{Ll}[^\P{Lu}A-Z]/u
const MIXED_UP = /[^\P{L}\p{sc=Cyrillic}\p{sc=Greek}]|\p{Lu}{2}\p{Ll}/u

export type Guess = { page: string } | { rivals: { page: string; word: string }[] }

/** `read` decodes leniently. Latin text always gets a guess, since a wrong one costs only an accent. */
export function guessCodePage(bytes: Buffer, read: (page: string, bytes: Buffer) => string): Guess {
  const start = Math.max(0, bytes.findIndex((byte) => byte > 127) - 100)
  const words = bytes.toString('latin1', start, start + SAMPLE_BYTES).match(/[@-~\x80-\xff]+/g)!
  const foreign = words.filter((word) => /[\x80-\xff]/.test(word)).join(' ')
  const sample = Buffer.from(foreign, 'latin1')
  const highBytes = foreign.replace(/[ -~]/g, '').length
  const isLatin = highBytes * 2 <= foreign.length + 4 || !/[\x80-\xff]{3}/.test(foreign)

  // Mostly UTF-8 with a stray byte: any code page would garble the rest.
  const asUtf8 = read('utf-8', sample)
  const [whole, broken] = [asUtf8.replace(/[ -~\ufffd]/g, '').length, asUtf8.split('\ufffd').length - 1]
  if (whole >= broken * (isLatin ? 1 : 4)) return { page: 'utf-8' }

  const detected = (highBytes < ENOUGH_BYTES ? [] : analyse(sample))
    .filter(({ confidence }) => confidence > 0)
    .map(({ name }) => WINDOWS_PAGES[name.toLowerCase()] ?? name.toLowerCase())
  const givesWords = (page: string): boolean => !GARBLED.test(read(page, sample))
  // Every second byte of kana is a Latin letter.
  if (/^[^\ufffd]*[ぁ-ヿ]{2}[^\ufffd]*$/.test(read('shift_jis', sample).slice(0, 1000))) return { page: 'shift_jis' }
  if (isLatin) {
    const pages = [...detected.filter((page) => LATIN_PAGES.includes(page)), ...LATIN_PAGES]
    const page = pages.find(givesWords)
    // A long garbled run is a word in another script, among Latin names.
    if (page || !/[\x80-\xff]{4}/.test(foreign)) return { page: page ?? LATIN_PAGES[0]! }
  }
  const [likeliest] = detected.filter((page) => !LATIN_PAGES.includes(page) && !page.startsWith('utf'))
  if (likeliest && !read(likeliest, sample).includes('\ufffd')) return { page: likeliest }
  const page = ALPHABET_PAGES.find((candidate) => givesWords(candidate) && !MIXED_UP.test(read(candidate, sample)))
  if (page) return { page }
  const rivals = [...ALPHABET_PAGES, ...OTHER_PAGES].map((rival) => ({ page: rival, text: read(rival, sample) }))
  return {
    rivals: rivals
      .filter(({ text }) => !/[\ufffd\p{Cc}]/u.test(text))
      .map(({ page: rival, text }) => ({ page: rival, word: text.split(' ')[0]!.slice(0, 10) })),
  }
}
