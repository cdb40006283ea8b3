import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { type Font, create } from 'fontkit'
import { escapeHtml } from '#shared/format'
import { visible } from './blocks'
import { breakLines, hasRightToLeft, inVisualOrder } from './direction'
import { SystemFonts } from './system-fonts'

/** Roboto comes with pdfmake, and covers Latin, Greek and Cyrillic. The module has no types, hence `require`. */
const FILES: { Roboto: { normal: string; bold: string } } = createRequire(import.meta.url)('pdfmake/fonts/Roboto.js')
export const FONT_FAMILY = 'Roboto'

const STAND_IN = '\ufffd'
const ASCII = /^\p{ASCII}*$/u
/** Signs that have no shape. The two joiners stay, since they decide the shapes of their neighbours. */
const SHAPELESS = /(?![\u200c\u200d])\p{DI}/gu
const JOINERS = /[\u200c\u200d]/g
const CLUSTERS = /.[\p{M}\u200c\u200d]*/gsu
const FONT_SIZE = /[\d.]+px/
const XML_ENTITIES: Record<string, string> = { '&amp;': '&', '&lt;': '<', '&gt;': '>', '&quot;': '"', '&#39;': "'" }

/** Text in one font. */
export interface Run {
  text: string
  font: string
}

// Reading a font costs more than setting a statement in it, so all documents of a thread share these.
const OWN = {
  normal: create(readFileSync(FILES.Roboto.normal)) as Font,
  bold: create(readFileSync(FILES.Roboto.bold)) as Font,
}
const systemFonts = new SystemFonts()

const isOwn = (text: string): boolean => [...text].every((one) => OWN.bold.hasGlyphForCodePoint(one.codePointAt(0)!))
const cleaned = (text: string): string => visible(text).replace(SHAPELESS, '').normalize()

/** Sets and measures the text of one document, and remembers the characters that no font has. */
export class PdfFont {
  readonly missing = new Set<string>()
  readonly families: Record<string, { normal: Font; bold: Font }> = { [FONT_FAMILY]: OWN }

  /** For a pdfmake `text`. `room` is the width of a line, in multiples of the font size. */
  printable(given: string, room = Infinity): string | Run[] {
    const text = cleaned(given)
    if (ASCII.test(text) || isOwn(text)) return text
    if (!hasRightToLeft(text)) return this.#runs(text)
    return breakLines(text, (line) => this.ems(line) <= room).flatMap((line, index) => [
      ...(index > 0 ? [{ text: '\n', font: FONT_FAMILY }] : []),
      ...inVisualOrder(text, line, (word) => this.#runs(word)),
    ])
  }

  printableSvg(svg: string): string {
    return svg.replace(/(<text[^>]*>)([^<]+)/g, (_, tag: string, escaped: string) => {
      const runs = this.printable(escaped.replace(/&#?\w+;/g, (entity) => XML_ENTITIES[entity] ?? entity))
      if (typeof runs === 'string') return tag + escapeHtml(runs)
      // pdfmake indents the spans, so what lies between them gets no size. It also trims them, which U+200B prevents.
      const size = FONT_SIZE.exec(tag)?.[0]
      const spans = runs.map(({ text, font }) => {
        const guarded = escapeHtml(text).replace(/^\s|\s$/g, '\u200b$&\u200b')
        return `<tspan font-family="${font}" font-size="${size}">${guarded}</tspan>`
      })
      return tag.replace(FONT_SIZE, '0.001px') + spans.join('')
    })
  }

  /** The width in multiples of the font size. It is that of bold, so that what is measured fits in either weight. */
  ems(given: string): number {
    const text = cleaned(given)
    let width = 0
    for (const run of ASCII.test(text) ? [{ text, font: FONT_FAMILY }] : this.#runs(text)) {
      const font = this.families[run.font]!.bold
      const units =
        font === OWN.bold
          ? font.glyphsForString(run.text).reduce((sum, glyph) => sum + glyph.advanceWidth, 0)
          : font.layout(run.text).advanceWidth
      width += units / font.unitsPerEm
    }
    return width
  }

  /** Whether every character has a font. */
  canPrint(text: string): boolean {
    return this.#stretches(cleaned(text)).every((stretch) => this.#borrow(stretch).every(({ font }) => font))
  }

  #runs(text: string): Run[] {
    return this.#stretches(text)
      .flatMap((stretch) => this.#borrow(stretch))
      .map(({ text, font }) => {
        if (!font) this.missing.add(text)
        return font ? { text, font } : { text: STAND_IN, font: FONT_FAMILY }
      })
  }

  /** In turn, what Roboto has and what it lacks. */
  #stretches(text: string): string[] {
    const stretches: string[] = []
    let wasOwn: boolean | undefined
    for (const [cluster] of text.matchAll(CLUSTERS)) {
      const own = isOwn(cluster.replace(JOINERS, ''))
      stretches.push((own === wasOwn ? stretches.pop() : '') + (own ? cluster.replace(JOINERS, '') : cluster))
      wasOwn = own
    }
    return stretches
  }

  /** One font for a whole word if there is one, since letters join only within a font. */
  #borrow(text: string): { text: string; font?: string }[] {
    if (isOwn(text)) return [{ text, font: FONT_FAMILY }]
    const font = systemFonts.find(text.replace(JOINERS, ''))
    if (font) return [{ text, font: this.#familyOf(font) }]
    const clusters = text.match(CLUSTERS)!
    return clusters.length > 1 ? clusters.flatMap((cluster) => this.#borrow(cluster)) : [{ text }]
  }

  #familyOf(font: Font): string {
    const names = Object.keys(this.families)
    const name = names.find((known) => this.families[known]!.normal === font) ?? `System${names.length}`
    this.families[name] = { normal: font, bold: font }
    return name
  }
}
