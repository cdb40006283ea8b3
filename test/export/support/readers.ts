// Reads exports back, with none of the code that wrote them.
import { inflateSync } from 'node:zlib'
import { read, utils } from '@e965/xlsx'
import { unzipSync } from 'fflate'

/** Rows as objects of text, by header. */
export function readCsv(bytes) {
  const rows = [[]]
  const text = new TextDecoder().decode(bytes)
  for (const [, quoted, bare, end] of text.matchAll(/(?:"((?:[^"]|"")*)"|([^",\r\n]*))(,|\r\n)/gy)) {
    rows.at(-1).push(quoted?.replaceAll('""', '"') ?? bare)
    if (end !== ',') rows.push([])
  }
  const [header, ...body] = rows.slice(0, -1)
  return body.map((row) => Object.fromEntries(row.map((cell, index) => [header[index], cell])))
}

export function readCsvArchive(bytes) {
  return Object.fromEntries(Object.entries(unzipSync(bytes)).map(([name, file]) => [name, readCsv(file)]))
}

/** Sheets by title, their rows as objects. Numbers stay numbers. */
export function readWorkbook(bytes) {
  const { Sheets, SheetNames } = read(bytes)
  return Object.fromEntries(SheetNames.map((title) => [title, utils.sheet_to_json(Sheets[title])]))
}

function htmlText(html) {
  return html
    .replace(/<style>[^]*?<\/style>/, '')
    .replace(/<[^>]*>/g, ' ')
    .replace(/&#(\d+);/g, (_, code) => String.fromCodePoint(Number(code)))
}

/** Follows the pages' drawing commands, and turns their glyphs into characters by each font's own map. */
function pdfText(bytes) {
  const source = bytes.toString('latin1')
  const objectAt = (number) => source.slice(source.indexOf(`\n${number} 0 obj`)).split('\nendobj', 1)[0]
  const streamOf = (number) =>
    inflateSync(Buffer.from(objectAt(number).match(/stream\n([^]*)\nendstream/)[1], 'latin1')).toString('latin1')
  const fonts = {}
  for (const [, name, number] of source.matchAll(/\/(F\d+) (\d+) 0 R/g)) {
    const map = streamOf(objectAt(number).match(/\/ToUnicode (\d+)/)[1])
    fonts[name] = [...map.matchAll(/\[([^\]]*)\]/g)]
      .flatMap(([, list]) => [...list.matchAll(/<([^>]*)>/g)])
      .map(([, hex]) => Buffer.from(hex.replaceAll(' ', ''), 'hex').swap16().toString('utf16le'))
  }
  let text = ''
  let font
  for (const [, page] of source.matchAll(/\/Contents (\d+) 0 R/g)) {
    for (const [, name, run] of streamOf(page).matchAll(/\/(F\d+) [\d.]+ Tf|\[([^\]]*)\] TJ/g)) {
      if (name) font = fonts[name]
      else for (const [glyph] of run.replace(/>[^<]*/g, '').matchAll(/[0-9a-f]{4}/g)) text += font[parseInt(glyph, 16)]
    }
  }
  return text
}

/** Without white space, which a PDF does not keep between cells or lines. */
export const squeezed = (text) => text.replace(/\s+/g, '')

/** All that a reader of the file can see, squeezed. */
export function textOf(format, bytes) {
  const cells = (tables) => Object.values(tables).flat().flatMap(Object.values).join('|')
  const readers = {
    pdf: pdfText,
    html: () => htmlText(bytes.toString()),
    xlsx: () => cells(readWorkbook(bytes)),
    csv: () => cells(readCsvArchive(bytes)),
    json: () => bytes.toString(),
  }
  return squeezed(readers[format](bytes))
}

/** A code point that Unicode has not given out, so that no system has a font for it. */
export const NO_FONT = '\u{50000}'
