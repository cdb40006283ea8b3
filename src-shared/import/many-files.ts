// Reports may come as one file from each participant, and so by the folder.
import { OpmError } from '../errors'
import { formatCount, listOf } from '../format'
import { LIMITS } from '../limits'

export const REPORT_EXTENSIONS = ['csv', 'tsv', 'txt', 'xlsx', 'xlsm', 'json', 'jsonl', 'ndjson', 'gz', 'zip']
/** Up to this many files are each named and shown. More are counted. */
export const FEW_FILES = 4

/** An old workbook is taken too, since the importer then says how to convert it. Left unread, it would be missed. */
const REPORT_FILE = new RegExp(`\\.(${[...REPORT_EXTENSIONS, 'xls', 'ods'].join('|')})$`, 'i')
/** What systems and spreadsheets put into a folder of their own accord. */
const CLUTTER = /^(\.|~\$|(Thumbs\.db|desktop\.ini|__MACOSX\/)$)/i

export const isMappingFile = (name: string): boolean => /\.mapping\.json$/i.test(name)

/**
 * Which of a folder's entries are read, in the order of their names. A folder within it ends in `/`, and is left unread,
 * because it often holds earlier versions.
 */
export function sortOutFolder(folder: string, names: readonly string[]): { read: string[]; unread: string[] } {
  const own = [...new Set(names)].filter((name) => !CLUTTER.test(name)).sort()
  const isRead = (name: string): boolean => REPORT_FILE.test(name) && !isMappingFile(name)
  const read = own.filter(isRead)
  if (read.length > 0) return { read, unread: own.filter((name) => !isRead(name)) }
  const within = own.some((name) => name.endsWith('/')) ? ' The folders within it are not read.' : ''
  throw new OpmError('input', `The folder ${folder} holds no CSV, Excel or JSON file.${within}`)
}

export function requireFilesFit(count: number): void {
  if (count <= LIMITS.files) return
  const limit = `at most ${formatCount(LIMITS.files)} can be imported together`
  throw new OpmError('input', `These are ${formatCount(count)} files, and ${limit}. Add the others afterwards.`)
}

/** `a.csv, b.csv`, or `a.csv, b.csv and 98 more files`. */
export function nameFiles(names: readonly string[], separator = ', '): string {
  return names.length > FEW_FILES ? `${listOf(names.slice(0, 2), names.length)} files` : names.join(separator)
}

export function describeUnread(names: readonly string[]): string {
  const listed = listOf(names.slice(0, 10), names.length)
  return `only the CSV, Excel and JSON reports directly in the folder are read, and so not ${listed}`
}
