import { type Overrides, SEPARATORS, SEPARATOR_NAMES } from '#shared/import/options'
import type { FilePreview } from '#shared/import/preview'
import { LIMITS } from '#shared/limits'
import type { OnProgress } from '#shared/progress'
import { type Findings, refusal } from '../findings'
import type { Row, Table, Tick } from '../table'
import { decode } from './decode'
import { delimitedTable } from './delimited'
import { jsonTable } from './json'
import { readBytes } from './read-bytes'

export interface Input {
  path: string
  /** As the operator knows the file. */
  name: string
  overrides?: Overrides
}

export interface OpenContext {
  /** Filled in as the format, the encoding and the separator become known. */
  preview: FilePreview
  findings: Findings
  countKnown(row: Row): number
  onProgress: OnProgress
}

const DOS_END_OF_FILE = '\x1a'

const OTHER_FORMATS: [start: RegExp, message: string][] = [
  [/^\xd0\xcf.\xe0/, 'this is an old .xls workbook, or one with a password; save it as .xlsx without one, or as CSV'],
  [/^SQLite format 3/, 'this is a session or another database; open a session instead of importing it'],
  [/^%PDF/, 'this is a PDF; expected CSV, XLSX or JSON'],
  [/^.\x8b/s, 'this file is compressed; unpack it first'],
  [/^(\xef\xbb\xbf)?\s*<(\?xml|!doctype|html|table)/i, 'this is a web page or XML; save it as .xlsx or CSV'],
]

/** Rows copied from a chat or a README come inside a code fence. Its lines are emptied, so that rows keep their numbers. */
function withoutFence(text: string): string {
  const opening = /^```\w*(?=[\r\n])/.exec(text)
  const trimmed = opening ? text.trimEnd() : ''
  return opening && trimmed.endsWith('```') ? trimmed.slice(opening[0].length, -3) : text
}

/** The content decides the format, since extensions are often wrong. */
export async function openTables(input: Input, context: OpenContext): Promise<Table[]> {
  const { name: file, overrides = {} } = input
  const { preview, findings, countKnown, onProgress } = context
  const tick: Tick = (done, total) => onProgress({ label: `Reading ${file}`, done, total })
  tick(0, 0)

  const bytes = readBytes(input.path, file, LIMITS.fileBytes)
  const start = bytes.toString('latin1', 0, 100)
  if (start.startsWith('PK\x03\x04')) {
    preview.format = 'workbook'
    const tables = (await import('./workbook')).workbookTables(bytes, file, tick)
    preview.sheets = tables.map(({ place }) => place.sheet!)
    return tables
  }
  const message = OTHER_FORMATS.find(([pattern]) => pattern.test(start))?.[1]
  if (message) throw refusal({ file, message })
  preview.format = 'text'
  const decoded = await decode(bytes, file, overrides.encoding)
  if (decoded.text.slice(0, 20).includes('\0')) {
    throw refusal({ file, message: 'this is not text; expected CSV, XLSX or JSON' })
  }
  if (decoded.doubt) findings.warn(`encoding ${file}`, () => decoded.doubt!)
  preview.encoding = decoded.encoding

  const text = withoutFence(decoded.text.endsWith(DOS_END_OF_FILE) ? decoded.text.slice(0, -1) : decoded.text)
  if (!/\S/.test(text)) throw refusal({ file, message: 'the file is empty' })
  if (/^\s*(\{|\[\s*[[{\]]|\/[/*].*\s+\{)/.test(text.slice(0, 1000))) {
    preview.format = 'json'
    return [jsonTable(text, file, tick)]
  }
  const table = delimitedTable(text, { file, separator: overrides.separator, countKnown, tick })
  preview.separator = SEPARATOR_NAMES.find((name) => SEPARATORS[name] === table.separator)
  return [table]
}
