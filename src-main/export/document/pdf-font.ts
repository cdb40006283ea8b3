import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { type Font, create } from 'fontkit'
import { visible } from './blocks'

/** Roboto comes with pdfmake, and covers Latin, Greek and Cyrillic. The module has no types, hence `require`. */
export const FONTS: { Roboto: { normal: string; bold: string } } = createRequire(import.meta.url)(
  'pdfmake/fonts/Roboto.js',
)
export const FONT_FAMILY = 'Roboto'

const STAND_IN = '\ufffd'

/** Measures text, and remembers the characters that it was asked for and cannot draw. */
export class PdfFont {
  readonly missing = new Set<string>()
  // The wider of the two weights, so that what is measured fits in either.
  readonly #font = create(readFileSync(FONTS.Roboto.bold)) as Font

  printable(text: string): string {
    return visible(text)
      .normalize()
      .replace(/\P{ASCII}/gu, (character) => {
        if (this.#font.hasGlyphForCodePoint(character.codePointAt(0)!)) return character
        this.missing.add(character)
        return STAND_IN
      })
  }

  /** The width in multiples of the font size. */
  ems(text: string): number {
    const glyphs = this.#font.glyphsForString(this.printable(text))
    return glyphs.reduce((width, glyph) => width + glyph.advanceWidth, 0) / this.#font.unitsPerEm
  }
}
