import pdfmake from 'pdfmake'
import type { Content, CustomTableLayout, TDocumentDefinitions, TFontDictionary } from 'pdfmake/interfaces'
import { listOf } from '#shared/format'
import { LIGHT } from '#shared/palette'
import type { Chunks } from '../chunks'
import type { Memo } from '../memos/memo'
import type { ExportModel } from '../model'
import { type Block, type ExportDocument, type Section, type Tile, visible } from './blocks'
import { composeDocument } from './document'
import { FONT_FAMILY, PdfFont } from './pdf-font'
import { fitTable, pdfTable } from './pdf-table'

const LIMITS = { whole: 50, cut: 18 }
const MARGIN = 46
/** A4 between the margins, upright and on its side. */
const WIDTH = { portrait: 595.28 - 2 * MARGIN, landscape: 841.89 - 2 * MARGIN }
const SMALLEST_UPRIGHT_TYPE = 6.5
const TILE = { gap: 6, padding: 10, fontSize: 16 }
const BODY_SIZE = 9.5
const NOTE = { fontSize: 8, color: LIGHT.muted }
/** A table of up to this many lines stays on one page with its heading. */
const UNBROKEN_LINES = 26
/** A heading lower on the page than this would stand there alone. */
const LOWEST_HEADING = 0.8

function layout(across: number, down: number, lines: CustomTableLayout = {}): CustomTableLayout {
  return {
    hLineWidth: () => 0,
    vLineWidth: () => 0,
    paddingLeft: () => across,
    paddingRight: () => across,
    paddingTop: () => down,
    paddingBottom: () => down,
    ...lines,
  }
}

function tiles(all: Tile[], font: PdfFont, width: number): Content {
  const perRow = all.length > 5 ? 3 : all.length
  const inner = (width - (perRow - 1) * TILE.gap) / perRow - 2 * TILE.padding
  const fontSize = Math.min(TILE.fontSize, ...all.map(({ value }) => inner / (font.ems(value) + 0.1)))
  const boxes = all.map(({ label, value, note }): Content => {
    const stack = [
      { text: label, ...NOTE },
      { text: font.printable(value), fontSize, bold: true },
      ...(note ? [{ text: font.printable(note, inner / NOTE.fontSize), ...NOTE }] : []),
    ]
    const body = [[{ stack, fillColor: LIGHT.page, lineHeight: 1.05 }]]
    return { table: { widths: [inner], body }, layout: layout(TILE.padding, 7) }
  })
  const rows = Array.from({ length: Math.ceil(all.length / perRow) }, (_, row) => ({
    columns: boxes.slice(row * perRow, (row + 1) * perRow),
    columnGap: TILE.gap,
    marginBottom: TILE.gap,
  }))
  return { stack: rows, marginTop: 6 }
}

function facts(all: (Tile & { holds?: boolean })[], font: PdfFont, width: number): Content {
  const labels = 10 * Math.max(11, ...all.map(({ label }) => font.ems(label)))
  const values = 10 * Math.max(9, ...all.map(({ value, note }) => (note ? Math.min(font.ems(value), 14) : 0)))
  const notes = width - labels - values - 24
  const body = all.map(({ label, value, note, holds }) => {
    const color = holds === undefined ? LIGHT.text : holds ? LIGHT.good : LIGHT.danger
    const figure = { text: font.printable(value, (note ? values : values + notes) / 8.5), bold: true, color }
    if (!note) return [label, { ...figure, colSpan: 2 }, '']
    return [label, figure, { text: font.printable(note, notes / NOTE.fontSize), ...NOTE }]
  })
  const lines: CustomTableLayout = { hLineWidth: (line) => (line === 0 ? 0 : 0.5), hLineColor: () => LIGHT.line }
  return {
    table: { widths: [labels, values, notes], dontBreakRows: true, body },
    layout: layout(4, 3, lines),
    fontSize: 8.5,
    lineHeight: 1.05,
  }
}

function draw(block: Block, font: PdfFont, width: number): Content {
  switch (block.kind) {
    case 'paragraph':
      return { text: font.printable(block.text, width / BODY_SIZE), marginBottom: 4 }
    case 'note':
      return { text: font.printable(block.text, width / NOTE.fontSize), ...NOTE, marginBottom: 3 }
    case 'headline':
      return { text: font.printable(block.text, width / 12), fontSize: 12, bold: true, marginBottom: 6 }
    case 'command':
      // A line must not break at a hyphen, or the flag could not be copied.
      return { text: block.text.split(/(?<= )/).map((word) => ({ text: font.printable(word), noWrap: true })) }
    case 'notice': {
      const text = [{ text: `${block.label}. `, bold: true }, { text: font.printable(block.text) }]
      const bar: CustomTableLayout = { vLineWidth: (line) => (line === 0 ? 2 : 0), vLineColor: () => LIGHT.caution }
      const body = [[{ text, fillColor: LIGHT.cautionWash, fontSize: 8.5, lineHeight: 1.05 }]]
      return { table: { widths: ['*'], body }, layout: layout(8, 5, bar), marginBottom: 4 }
    }
    case 'tiles':
      return tiles(block.tiles, font, width)
    case 'facts':
      return facts(block.facts, font, width)
    case 'chart':
      return { svg: font.printableSvg(block.svg), width: WIDTH.portrait, font: FONT_FAMILY, margin: [0, 4, 0, 2] }
    case 'table':
      return { stack: [pdfTable(block, font, width)], marginBottom: 5 }
  }
}

function drawSection({ title, blocks }: Section, font: PdfFont, width: number): Content {
  // pdfmake drops an unbreakable block that outgrows the page, and names that wrap make rows tall.
  const isShort = (block: Block): boolean =>
    block.kind !== 'table' || fitTable(block, font, width).lines <= UNBROKEN_LINES
  const unbreakable = blocks.every(isShort)
  const heading = { text: font.printable(title), fontSize: 12, bold: true, marginBottom: 3, outline: true }
  const stack = [
    { ...heading, headlineLevel: unbreakable ? undefined : 1 },
    ...blocks.map((block) => draw(block, font, width)),
  ]
  return { stack, unbreakable, marginTop: 16 }
}

function drawAppendix(sections: Section[], font: PdfFont): Content[] {
  if (sections.length === 0) return []
  const isCramped = (block: Block): boolean =>
    block.kind === 'table' && fitTable(block, font, WIDTH.portrait).fontSize < SMALLEST_UPRIGHT_TYPE
  const pageOrientation = sections.some(({ blocks }) => blocks.some(isCramped)) ? 'landscape' : 'portrait'
  return [
    { text: 'The ledger', fontSize: 17, bold: true, pageBreak: 'before', pageOrientation },
    ...sections.map((section) => drawSection(section, font, WIDTH[pageOrientation])),
  ]
}

function missingCharacters({ missing }: PdfFont): string {
  const examples = listOf([...missing].slice(0, 5), missing.size)
  return `No font on this computer has ${examples}, so some names are incomplete in the PDF. The other formats keep them.`
}

function define(document: ExportDocument, font: PdfFont): TDocumentDefinitions {
  const { letterhead, kind, title, subtitle, opening, sections, appendix, footer, fingerprint } = document
  const titleSize = font.ems(title) > 36 ? 14 : 24
  const heading: Content[] = [
    letterhead
      ? { text: font.printable(letterhead, WIDTH.portrait / 13), fontSize: 13, bold: true, marginBottom: 16 }
      : [],
    { text: kind.toUpperCase(), fontSize: 8.5, bold: true, color: LIGHT.accent, characterSpacing: 0.8 },
    {
      text: font.printable(title, WIDTH.portrait / titleSize),
      fontSize: titleSize,
      bold: true,
      lineHeight: 1.05,
      marginTop: 2,
    },
    { text: font.printable(subtitle, WIDTH.portrait / 8.5), ...NOTE, fontSize: 8.5, margin: [0, 2, 0, 12] },
    ...opening.map((block) => draw(block, font, WIDTH.portrait)),
  ]
  const body = [
    ...sections.map((section) => drawSection(section, font, WIDTH.portrait)),
    ...drawAppendix(appendix, font),
  ]
  if (font.missing.size > 0) {
    const text = 'Characters for which no font was at hand are printed as \ufffd.'
    heading.push(draw({ kind: 'notice', label: 'Incomplete names', text }, font, WIDTH.portrait))
  }
  return {
    info: {
      title: `${visible(title)}: ${kind}`,
      creator: 'OPM Desk',
      subject: fingerprint ? `Fingerprint ${fingerprint}` : kind,
    },
    language: 'en',
    pageSize: 'A4',
    pageMargins: [MARGIN, 48, MARGIN, 54],
    defaultStyle: { font: FONT_FAMILY, fontSize: BODY_SIZE, lineHeight: 1.2, color: LIGHT.text },
    background: (_, { width }) => ({ canvas: [{ type: 'rect', x: 0, y: 0, w: width, h: 5, color: LIGHT.accent }] }),
    footer: (page, pages) => ({
      columns: [footer, { text: `Page ${page} of ${pages}`, alignment: 'right', width: 80 }],
      ...NOTE,
      fontSize: 7.5,
      margin: [MARGIN, 20, MARGIN, 0],
    }),
    pageBreakBefore: ({ headlineLevel, startPosition }) =>
      headlineLevel === 1 && startPosition.verticalRatio > LOWEST_HEADING,
    content: [...heading, ...body],
  }
}

export async function exportAsPdf(model: ExportModel | Memo, warn: (warning: string) => void): Promise<Chunks> {
  const font = new PdfFont()
  const document = composeDocument(model, { fontFamily: FONT_FAMILY, limits: LIMITS })
  const definition = define(document, font)
  if (font.missing.size > 0) warn(missingCharacters(font))
  // pdfmake hands a font that is already open on to PDFKit, which takes it. Its types know only paths and bytes.
  pdfmake.setFonts(font.families as unknown as TFontDictionary)
  pdfmake.setUrlAccessPolicy(() => false)
  pdfmake.setLocalAccessPolicy(() => false)
  return [await pdfmake.createPdf(definition).getBuffer()]
}
