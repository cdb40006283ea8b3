// XLSX, streamed. The workbook libraries hold every cell as an object, which a file within the limits would outgrow.
import { posix } from 'node:path'
import { formatCount } from '#shared/format'
import { LIMITS } from '#shared/limits'
import { refusal } from '../findings'
import type { Table, Tick } from '../table'
import { cellFormat } from './cell-format'
import { type SheetSource, sheetTable } from './sheet'
import { type Attributes, cellText, isTrue, joinRuns, walkXml } from './xml'
import { type Zip, damagedWorkbook } from './zip'

const MOST_SHEETS = 1000
/** Excel allows about 65,000 cell styles. */
const MOST_LISTED = 100_000
const MOST_STRINGS = 2 * (LIMITS.entities + LIMITS.users)

function readStrings(xml: Buffer, file: string, tick: Tick): string[] {
  const strings: string[] = []
  let joined = ''
  let isPhonetic = false
  const close = (name: string, text: string): void => {
    // A phonetic guide is no part of the text.
    if (name === 't' && !isPhonetic) joined = joinRuns(joined, text, file)
    else if (name === 'rPh') isPhonetic = false
    else if (name === 'si') {
      if (strings.push(cellText(joined)) > MOST_STRINGS) {
        throw refusal({ file, message: `the workbook has more texts than the limit of ${formatCount(MOST_STRINGS)}` })
      }
      joined = ''
    }
  }
  walkXml(xml, file, { open: (name) => void (isPhonetic ||= name === 'rPh'), close }, tick)
  return strings
}

/** The attributes of the elements at the given paths, such as `sheets/sheet`. */
function listElements(xml: Buffer | undefined, file: string, ...paths: string[]): Attributes[][] {
  const lists = paths.map((): Attributes[] => [])
  const parents: string[] = []
  const open = (name: string, attributes: Attributes): void => {
    const list = lists[paths.indexOf(`${parents.at(-1)}/${name}`)]
    if (list && list.push(attributes) > MOST_LISTED) throw damagedWorkbook(file)
    parents.push(name)
  }
  if (xml) walkXml(xml, file, { open, close: () => void parents.pop() })
  return lists
}

/** For each font, whether it is struck out. */
function readStruckFonts(xml: Buffer | undefined, file: string): boolean[] {
  const fonts: boolean[] = []
  let isInFonts = false
  const open = (name: string, { val = '1' }: Attributes): void => {
    if (name === 'fonts') isInFonts = true
    else if (isInFonts && name === 'font' && fonts.push(false) > MOST_LISTED) throw damagedWorkbook(file)
    else if (isInFonts && name === 'strike') fonts[fonts.length - 1] = isTrue(val)
  }
  if (xml) walkXml(xml, file, { open, close: (name) => void (isInFonts &&= name !== 'fonts') })
  return fonts
}

function readStyles(
  xml: Buffer | undefined,
  file: string,
  from1904: boolean,
): Pick<SheetSource, 'formats' | 'struckStyles'> {
  const [custom = [], styles = []] = listElements(xml, file, 'numFmts/numFmt', 'cellXfs/xf')
  const codes = new Map(custom.map(({ numFmtId, formatCode = '' }) => [numFmtId, formatCode.slice(0, 255)]))
  const struckFonts = readStruckFonts(xml, file)
  return {
    formats: styles.map(({ numFmtId }) => cellFormat(Number(numFmtId), codes.get(numFmtId) ?? '', from1904)),
    struckStyles: styles.map(({ fontId }) => struckFonts[Number(fontId)] ?? false),
  }
}

export function workbookTables(readPart: Zip['read'], file: string, tick: Tick): Table[] {
  const linksOf = (part: string): { id?: string; type: string; path: string }[] => {
    const folder = posix.dirname(part)
    const xml = readPart(posix.join(folder, '_rels', `${posix.basename(part)}.rels`))
    return listElements(xml, file, 'Relationships/Relationship')[0]!.map(({ Id, Type = '', Target = '' }) => ({
      id: Id,
      type: posix.basename(Type),
      path: Target.startsWith('/') ? Target.slice(1) : posix.join(folder, Target),
    }))
  }
  const main = linksOf('').find(({ type }) => type === 'officeDocument')?.path ?? 'xl/workbook.xml'
  const book = main.endsWith('.xml') ? readPart(main) : undefined
  const [sheets = [], properties = [], calculation = []] = listElements(
    book,
    file,
    'sheets/sheet',
    'workbook/workbookPr',
    'workbook/calcPr',
  )
  if (sheets.length === 0) {
    const what = readPart('mimetype') ? 'an OpenDocument file, such as .ods' : 'a document, but no .xlsx workbook'
    throw refusal({ file, message: `this is ${what}; save it as .xlsx or CSV` })
  }
  if (sheets.length > MOST_SHEETS) {
    throw refusal({ file, message: `the workbook has more sheets than the limit of ${formatCount(MOST_SHEETS)}` })
  }

  const links = linksOf(main)
  const partOfType = (wanted: string): Buffer | undefined => {
    const link = links.find(({ type }) => type === wanted)
    return link && readPart(link.path)
  }
  const stringsXml = partOfType('sharedStrings')
  const strings = stringsXml ? readStrings(stringsXml, file, tick) : []
  const styles = readStyles(partOfType('styles'), file, isTrue(properties[0]?.date1904))
  const awaitsCalculation = isTrue(calculation[0]?.fullCalcOnLoad)

  // Only the sheet in use stays unpacked.
  let latest: { path: string; xml: Buffer | undefined } | undefined
  const paths = new Set<string>()
  return sheets.flatMap((attributes) => {
    const id = Object.entries(attributes).find(([name]) => name.endsWith(':id'))?.[1]
    // Excel lists an old macro module as a sheet that has no part.
    if (!id) return []
    const link = links.find((candidate) => candidate.id === id)
    // Many sheets on one part would multiply the unpacked size.
    if (!link || paths.has(link.path.toLowerCase())) throw damagedWorkbook(file)
    paths.add(link.path.toLowerCase())
    if (link.type !== 'worksheet') return []
    const read = (): Buffer => {
      if (latest?.path !== link.path) latest = { path: link.path, xml: readPart(link.path) }
      if (!latest.xml) throw damagedWorkbook(file)
      return latest.xml
    }
    const { name: sheet = '', state = 'visible' } = attributes
    return sheetTable({ file, sheet, hidden: state !== 'visible', read, strings, ...styles, awaitsCalculation, tick })
  })
}
