import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { ignoreProgress } from '#shared/progress'
import { PdfFont } from '../../src-main/export/document/pdf-font'
import { SystemFonts } from '../../src-main/export/document/system-fonts'
import { checkPdfNames, exportStatements } from '../../src-main/operations/export'
import { scratchFolder } from '../hosts/support/scratch'
import { NO_FONT, textOf } from './support/readers'
import { IN_FILE_ORDER, exported, issuedBy, marketNamed, saveSession } from './support/sessions'

const named = (...names) => saveSession(marketNamed(names), IN_FILE_ORDER)
const backwards = (text) => [...text].reverse().join('')
const lacksFonts = !process.env.CI && !['東京', 'شركة'].every((word) => new SystemFonts().find(word))

describe.skipIf(lacksFonts)('with fonts for Chinese and Arabic (.ci/system-packages installs them)', () => {
  const setLines = (text, room) =>
    new PdfFont()
      .printable(text, room)
      .map((run) => run.text)
      .join('|')
      .split('|\n|')

  test('a statement prints them in its title, its letterhead and its tables', async () => {
    const path = await issuedBy('北京交易所', named('東京', 'شركة النور'))
    const { bytes, warnings } = await exported(path, 'pdf', { participant: { entity: 6 } })
    // A PDF holds glyphs from left to right.
    const name = backwards('شركةالنور')
    expect(textOf('pdf', bytes)).toContain(`北京交易所STATEMENTFORAMEDIATOR${name}`)
    expect(textOf('pdf', bytes)).toContain(`${name}2.505.00`)
    expect(warnings).toEqual([])
    expect(await checkPdfNames({ from: path }, ignoreProgress)).toBeNull()
  })

  test("the full export prints them in its charts' labels too", async () => {
    const path = saveSession(marketNamed(['東京']), IN_FILE_ORDER, { currency: '円' })
    const text = textOf('pdf', (await exported(path, 'pdf')).bytes)
    expect(text.replaceAll('\u200b', '')).toContain('Valueorcost(円)')
    expect(text).not.toContain('\ufffd')
  })

  test('an Arabic letter takes the shape of its place in the word', async () => {
    const glyphs = async (name) => {
      const { bytes } = await exported(named(name), 'pdf', { participant: { entity: 3 } })
      // Each font lists a width for each glyph used, and one more. The borrowed font has the fewest.
      const widths = [...bytes.toString('latin1').matchAll(/\/W \[0 \[([^\]]*)\]/g)].map(
        ([, list]) => list.split(' ').length,
      )
      return Math.min(...widths) - 1
    }
    expect([await glyphs('ع ع ع'), await glyphs('ععع')]).toEqual([1, 3])
  })

  test('words go from right to left, numbers do not, and brackets are mirrored', () => {
    expect(setLines('شركة النور (12)')).toEqual(['(|1|2|)| |النور| |شركة'])
    expect(setLines('by شركة ١٢')).toEqual(['by| |١|٢| |شركة'])
  })

  test('a long Arabic name starts on its first line', () => {
    const room = new PdfFont().ems('شركة النور')
    expect(setLines('شركة النور للتجارة', room)).toEqual(['النور| |شركة', 'للتجارة'])
  })
})

test('a name that no font has is found before anything is written, and marked in the document', async () => {
  const from = named('Plain', `A${NO_FONT}`)
  const check = (party) => checkPdfNames({ from, party }, ignoreProgress)
  expect(await check()).toContain(`No font on this computer can print "A${NO_FONT}" in full`)
  expect(await check({ entity: 5 })).not.toBeNull()
  expect(await check({ entity: 3 })).toBeNull()
  const { bytes, warnings } = await exported(from, 'pdf')
  expect(warnings).toEqual([expect.stringContaining(`No font on this computer has ${NO_FONT}`)])
  expect(textOf('pdf', bytes)).toContain('Incompletenames')
})

test("a statement's text can be copied whatever the statements before it held", async () => {
  const to = scratchFolder()
  // The first name's glyphs are built from those of the second.
  await exportStatements({ from: named('ŽŴĴĶ', 'ZWJK'), to, format: 'pdf', into: 'folder' }, ignoreProgress)
  expect(textOf('pdf', readFileSync(join(to, 'advertiser ZWJK (5).pdf')))).toContain('ADVERTISERZWJK')
})
