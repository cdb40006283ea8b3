// The parts of a workbook that surround its sheets (ECMA-376).
import { LIGHT } from '#shared/palette'
import type { TextFile } from '../chunks'

export const XML_HEAD = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
const SCHEMAS = 'http://schemas.openxmlformats.org'
export const SPREADSHEET = `${SCHEMAS}/spreadsheetml/2006/main`
const RELATIONSHIPS = `${SCHEMAS}/officeDocument/2006/relationships`
const CONTENT_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml'

/** Below 164, these are built into the format. */
const FORMAT = { general: 0, count: 3, text: 49, money: 164, share: 165 }

const cellFormat = (format: number, alignment = RIGHT, look = 0): string =>
  `<xf numFmtId="${format}" fontId="${look}" fillId="${2 * look}" borderId="0" xfId="0" applyNumberFormat="1" ` +
  `applyFont="1" applyFill="1" applyAlignment="1"><alignment ${alignment}/></xf>`

const LEFT = 'horizontal="left" indent="1"'
const RIGHT = 'horizontal="right"'
const CELL_FORMATS = {
  plain: cellFormat(FORMAT.general),
  // Marked as text, a name such as =1+1 stays text even when its cell is edited.
  text: cellFormat(FORMAT.text, LEFT),
  longText: cellFormat(FORMAT.general, LEFT),
  textAmongFigures: cellFormat(FORMAT.text, RIGHT),
  count: cellFormat(FORMAT.count),
  money: cellFormat(FORMAT.money),
  share: cellFormat(FORMAT.share),
  header: cellFormat(FORMAT.text, LEFT, 1),
  figureHeader: cellFormat(FORMAT.text, RIGHT, 1),
}

/** A cell names its style by its place in the list. */
export const STYLE = Object.fromEntries(Object.keys(CELL_FORMATS).map((name, index) => [name, index])) as Record<
  keyof typeof CELL_FORMATS,
  number
>

const list = (tag: string, items: string[]): string => `<${tag} count="${items.length}">${items.join('')}</${tag}>`

function styles(decimals: number): string {
  const font = (weight: string): string => `<font>${weight}<sz val="11"/><name val="Calibri"/></font>`
  const wash = `<fgColor rgb="FF${LIGHT.accentWash.slice(1).toUpperCase()}"/>`
  const fills = ['"none">', '"gray125">', `"solid">${wash}`]
  return [
    `<styleSheet xmlns="${SPREADSHEET}">`,
    list('numFmts', [
      `<numFmt numFmtId="${FORMAT.money}" formatCode="#,##0.${'0'.repeat(decimals)}"/>`,
      `<numFmt numFmtId="${FORMAT.share}" formatCode="0.0%"/>`,
    ]),
    list('fonts', [font(''), font('<b/>')]),
    list(
      'fills',
      fills.map((fill) => `<fill><patternFill patternType=${fill}</patternFill></fill>`),
    ),
    list('borders', ['<border><left/><right/><top/><bottom/><diagonal/></border>']),
    list('cellStyleXfs', ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>']),
    list('cellXfs', Object.values(CELL_FORMATS)),
    list('cellStyles', ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
    '</styleSheet>',
  ].join('')
}

function relationships(targets: [type: string, target: string][]): string {
  const entries = targets.map(
    ([type, target], index) =>
      `<Relationship Id="rId${index + 1}" Type="${RELATIONSHIPS}/${type}" Target="${target}"/>`,
  )
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${entries.join('')}</Relationships>`
}

export const sheetPath = (index: number): string => `worksheets/sheet${index + 1}.xml`

/** `titles` are our own, and need no escaping. */
export function packageParts(titles: string[], decimals: number): TextFile[] {
  const override = (path: string, type: string): string =>
    `<Override PartName="/xl/${path}" ContentType="${CONTENT_TYPE}.${type}+xml"/>`
  const sheets = titles.map((title, index) => `<sheet name="${title}" sheetId="${index + 1}" r:id="rId${index + 1}"/>`)
  const parts = {
    '[Content_Types].xml': [
      `<Types xmlns="${SCHEMAS}/package/2006/content-types">`,
      '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
      '<Default Extension="xml" ContentType="application/xml"/>',
      override('workbook.xml', 'sheet.main'),
      override('styles.xml', 'styles'),
      ...titles.map((_, index) => override(sheetPath(index), 'worksheet')),
      '</Types>',
    ].join(''),
    '_rels/.rels': relationships([['officeDocument', 'xl/workbook.xml']]),
    'xl/workbook.xml':
      `<workbook xmlns="${SPREADSHEET}" xmlns:r="${RELATIONSHIPS}"><bookViews><workbookView/></bookViews>` +
      `<sheets>${sheets.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': relationships([
      ...titles.map((_, index): [string, string] => ['worksheet', sheetPath(index)]),
      ['styles', 'styles.xml'],
    ]),
    'xl/styles.xml': styles(decimals),
  }
  return Object.entries(parts).map(([name, xml]) => ({ name, text: [XML_HEAD + xml] }))
}
