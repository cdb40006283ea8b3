// The fonts of this computer, for the scripts that the PDF's own font lacks. They are read only when one is needed.
import { readFileSync, readdirSync, realpathSync } from 'node:fs'
import { homedir } from 'node:os'
import { basename, delimiter, join } from 'node:path'
import { type Font, create } from 'fontkit'

/** Plain sans-serif faces that shape well, as each system names their files. Any other font comes after them. */
const PREFERRED = [
  /^(segoeui|arial|msyh|yugothr|malgun|nirmala|leelawui|geezapro|hiragino sans gb|applesdgothicneo)\./i,
  /^notosans(?!mono)\w*-regular\./i,
  /^(dejavusans|wqy-microhei|arial unicode)\./i,
]
const NOT_PLAIN = /bold|italic|oblique|light|thin|black|condensed|mono/i
/** It has a box for every character. */
const LAST_RESORT = /lastresort/i
const OUTLINE_TABLES = ['glyf', 'CFF ']
const COLOUR_TABLES = ['COLR', 'sbix', 'CBDT']

function fontFolders(): string[] {
  const { OPM_DESK_FONTS, WINDIR = 'C:\\Windows', LOCALAPPDATA = homedir() } = process.env
  if (OPM_DESK_FONTS) return OPM_DESK_FONTS.split(delimiter)
  if (process.platform === 'win32') return [join(WINDIR, 'Fonts'), join(LOCALAPPDATA, 'Microsoft/Windows/Fonts')]
  if (process.platform === 'darwin')
    return ['/System/Library/Fonts', '/Library/Fonts', join(homedir(), 'Library/Fonts')]
  return [
    '/usr/share/fonts',
    '/usr/local/share/fonts',
    join(homedir(), '.local/share/fonts'),
    join(homedir(), '.fonts'),
  ]
}

/** Follows links, and visits each folder once. A folder that cannot be read hides only the fonts inside it. */
function fontFilesIn(folder: string, visited: Set<string>): string[] {
  try {
    const real = realpathSync(folder)
    if (visited.has(real)) return []
    visited.add(real)
    return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
      const path = join(folder, entry.name)
      if (!entry.isDirectory() && /\.(ttf|otf|ttc)$/i.test(entry.name)) return [path]
      return entry.isFile() ? [] : fontFilesIn(path, visited)
    })
  } catch {
    return []
  }
}

function rank(path: string): number {
  const place = PREFERRED.findIndex((pattern) => pattern.test(basename(path)))
  return place >= 0 ? place : PREFERRED.length + Number(NOT_PLAIN.test(basename(path)))
}

/** Null for a font that is damaged, that a PDF cannot hold, or whose licence forbids that. */
function openFont(path: string): Font | null {
  try {
    const opened = create(readFileSync(path))
    const font = 'fonts' in opened ? opened.fonts[0]! : opened
    const has = (table: string): boolean => table in font
    const { noEmbedding = false, bitmapOnly = false } = font['OS/2']?.fsType ?? {}
    const isUsable = OUTLINE_TABLES.some(has) && !COLOUR_TABLES.some(has) && !noEmbedding && !bitmapOnly
    return isUsable && font.characterSet.length > 0 ? font : null
  } catch {
    return null
  }
}

class FontFile {
  #characters: Set<number> | undefined
  #font: Font | undefined

  constructor(private readonly path: string) {}

  /** Only a font that is used stays in memory. Of the others, the list of characters is enough. */
  fontFor(text: string): Font | undefined {
    this.#characters ??= new Set(openFont(this.path)?.characterSet)
    const points = Array.from(text, (character) => character.codePointAt(0)!)
    if (!points.every((point) => this.#characters!.has(point))) return undefined
    const font = (this.#font ??= openFont(this.path) ?? undefined)
    return points.every((point) => font?.hasGlyphForCodePoint(point)) ? font : undefined
  }
}

export class SystemFonts {
  #files: FontFile[] | undefined

  /** The best font that has every character of `text`. */
  find(text: string): Font | undefined {
    this.#files ??= fontFolders()
      .flatMap((folder) => fontFilesIn(folder, new Set()))
      .filter((path) => !LAST_RESORT.test(path))
      .sort()
      .sort((a, b) => rank(a) - rank(b))
      .map((path) => new FontFile(path))
    for (const file of this.#files) {
      const font = file.fontFor(text)
      if (font) return font
    }
    return undefined
  }
}
