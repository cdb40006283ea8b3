import { OpmError, type Problem } from '#shared/errors'
import { formatCount } from '#shared/format'
import { type Overrides, SEPARATORS, SEPARATOR_NAMES } from '#shared/import/options'
import { type FilePreview, GUIDE_SHEET } from '#shared/import/preview'
import { LIMITS } from '#shared/limits'
import type { OnProgress } from '#shared/progress'
import { refusal } from '../findings'
import type { Row, Table, Tick } from '../table'
import { Allowance } from './allowance'
import { decode } from './decode'
import { delimitedTable } from './delimited'
import { marketTable } from './json'
import { JsonCursor } from './json-cursor'
import { recordsTable, snapshotTable } from './json-records'
import { jsonShape } from './json-shape'
import { describeOtherFormat } from './other-formats'
import { readBytes } from './read-bytes'
import type { Zip } from './zip'

export interface Input {
  path: string
  /** As the operator knows the file. */
  name: string
  overrides?: Overrides
}

export interface OpenContext {
  /** Filled in as the format, the encoding and the separator become known. */
  preview: FilePreview
  /** Gathers what the operator should check. */
  doubts: Problem[]
  isMapped: boolean
  countKnown(row: Row): number
  onProgress: OnProgress
}

interface Opening extends OpenContext {
  overrides: Overrides
  allowance: Allowance
  tick: Tick
}

const DOS_END_OF_FILE = '\x1a'
const MOST_NESTED = 2
const MOST_ARCHIVED = 1000
/** What archivers and systems add of their own. */
const CLUTTER = /(^|\/)(__MACOSX\/|\.|Thumbs\.db$)|\/$/
const TABLE_FILE = /\.(csv|tsv|jsonl?|ndjson|xls[xm]?|gz|zip)$/i

/** Rows copied from a chat or a README come inside a code fence. Its lines are emptied, so that rows keep their numbers. */
function withoutFence(text: string): string {
  const opening = /^```\w*(?=[\r\n])/.exec(text)
  const trimmed = opening ? text.trimEnd() : ''
  return opening && trimmed.endsWith('```') ? trimmed.slice(opening[0].length, -3) : text
}

function jsonTable(text: string, file: string, { tick, isMapped }: Opening): Table {
  const shape = jsonShape(text, file, tick)
  if (shape.form === 'market') return marketTable(text, file, tick)
  const source = new JsonCursor(text, file, tick)
  if (shape.form === 'snapshot') return snapshotTable(source, shape)
  return recordsTable(source, shape.form === 'records' ? shape.list : undefined, !isMapped)
}

async function textTable(bytes: Buffer, file: string, opening: Opening): Promise<Table> {
  const { preview, overrides, countKnown, tick } = opening
  preview.format = 'text'
  const decoded = await decode(bytes, file, overrides.encoding)
  if (decoded.text.slice(0, 20).includes('\0')) {
    throw refusal({ file, message: 'this is not text; expected CSV, XLSX or JSON' })
  }
  if (decoded.doubt) opening.doubts.push(decoded.doubt)
  preview.encoding = decoded.encoding

  const text = withoutFence(decoded.text.endsWith(DOS_END_OF_FILE) ? decoded.text.slice(0, -1) : decoded.text)
  if (!/\S/.test(text)) throw refusal({ file, message: 'the file is empty' })
  if (/^\s*(\{|\[\s*[[{\]]|\/[/*].*\s+[[{])/.test(text.slice(0, 1000))) {
    preview.format = 'json'
    return jsonTable(text, file, opening)
  }
  const table = delimitedTable(text, { file, separator: overrides.separator, countKnown, tick })
  preview.separator = SEPARATOR_NAMES.find((name) => SEPARATORS[name] === table.separator)
  return table
}

async function archivedTables(zip: Zip, file: string, opening: Opening, depth: number): Promise<Table[]> {
  const members = zip.members.filter(({ name }) => !CLUTTER.test(name.replace(/^\.\//, '')))
  if (members.length > MOST_ARCHIVED) {
    throw refusal({ file, message: `the archive has more files than the limit of ${formatCount(MOST_ARCHIVED)}` })
  }
  const tables: Table[] = []
  for (const { name, size } of members) {
    const path = `${file}/${name}`
    opening.allowance.checkTable(size, path)
    const bytes = zip.read(name)!
    try {
      for (const table of await tablesIn(bytes, path, opening, depth + 1)) {
        tables.push({ ...table, part: table.part ? `${name}/${table.part}` : name })
      }
    } catch (error) {
      // An archive may also hold a manual or a licence.
      const isOther = members.length > 1 && !TABLE_FILE.test(name) && !opening.allowance.isSpent
      if (!isOther || !(error instanceof OpmError) || error.code !== 'input') throw error
      opening.doubts.push({ file: path, message: `not read, since ${error.problems[0]!.message}` })
    }
  }
  if (tables.length === 0) throw refusal({ file, message: 'the archive holds no table; expected CSV, XLSX or JSON' })
  return tables
}

async function tablesIn(bytes: Buffer, file: string, opening: Opening, depth: number): Promise<Table[]> {
  const { preview, allowance, tick } = opening
  const start = bytes.toString('hex', 0, 4)
  const isGzip = start.startsWith('1f8b')
  if (!isGzip && start !== '504b0304' && start !== '504b0506') {
    const message = describeOtherFormat(bytes)
    if (message) throw refusal({ file, message })
    return [await textTable(bytes, file, opening)]
  }
  if (depth > MOST_NESTED)
    throw refusal({ file, message: 'archives lie too deep within archives here; unpack them first' })
  if (isGzip)
    return tablesIn(await (await import('./gzip')).gunzip(bytes, file, allowance, tick), file, opening, depth + 1)

  const zip = (await import('./zip')).openZip(bytes, file, allowance)
  if (!zip.isDocument) return archivedTables(zip, file, opening, depth)
  preview.format = 'workbook'
  const sheets = (await import('./workbook')).workbookTables(zip.read, file, tick)
  return sheets.length > 1 ? sheets.filter(({ part }) => part !== GUIDE_SHEET) : sheets
}

/** The content decides the format, since extensions are often wrong. */
export async function openTables({ path, name, overrides = {} }: Input, context: OpenContext): Promise<Table[]> {
  const tick: Tick = (done, total) => context.onProgress({ label: `Reading ${name}`, done, total })
  tick(0, 0)
  const opening = { ...context, overrides, allowance: new Allowance(name), tick }
  const tables = await tablesIn(readBytes(path, name, LIMITS.fileBytes), name, opening, 0)
  context.preview.sheets = tables.flatMap(({ part }) => part ?? [])
  return tables
}
