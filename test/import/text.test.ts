import { describe, expect, test } from 'vitest'
import { CLEAN, HEADER, MARKET, marketOf, problemOf, problemsOf, read, table } from './support'

const utf16 = (text: string) => Buffer.from(text, 'utf16le')
const separated = (mark: string) => CLEAN.replaceAll(',', mark)
/** A market whose one advertiser's id is these bytes. */
const named = (hex: string) =>
  Buffer.concat([Buffer.from(table('advertiser,')), Buffer.from(hex, 'hex'), Buffer.from(',5,1,,\nmediator,M,,,u,1')])

test('a clean file gives its market, and no warning', async () => {
  expect(await read(CLEAN)).toEqual({ market: MARKET, currency: '', warnings: [] })
})

test.each([
  ['a mark before the first header', `\ufeff${CLEAN}`],
  ['a mark before a quoted header', `\ufeff${CLEAN.replace('role', '"role"')}`],
  ['UTF-16 with a mark', utf16(`\ufeff${separated('\t')}`)],
  ['UTF-16 without a mark', utf16(CLEAN)],
  ['big-endian UTF-16', utf16(`\ufeff${CLEAN}`).swap16()],
  ['a Windows code page', Buffer.from(CLEAN, 'latin1')],
  ['semicolons', separated(';')],
  ['semicolons and decimal commas', separated(';').replaceAll('.', ',')],
  ['tabs, as pasted from a spreadsheet', separated('\t').replaceAll('\n', '\r\n')],
  ['pipes', separated('|')],
  ["Excel's sep= line", `sep=~\r\n${separated('~')}`],
  ['a mark and a sep= line', `\ufeffsep=;\n${separated(';')}`],
  ['Windows line ends', CLEAN.replaceAll('\n', '\r\n')],
  ['old Mac line ends', CLEAN.replaceAll('\n', '\r')],
  ['doubled line ends', CLEAN.replaceAll('\n', '\r\r\n')],
  ['no last line end', CLEAN.trimEnd()],
  ['an end-of-file character', `${CLEAN}\x1a`],
  ['title rows', `Spring market; draft 2\nExported,2024-03-01\n\n${CLEAN}`],
  ['empty rows', CLEAN.replaceAll('\n', '\n\n,,,,,\n')],
  ['trailing separators', CLEAN.replaceAll('\n', ',,\n')],
  ['short rows', CLEAN.replace(/,+$/gm, '')],
  ['an empty first column', CLEAN.replace(/^(?=.)/gm, ',')],
  ['spaces around cells', separated(' , ')],
  ['every cell quoted', CLEAN.replace(/^.+$/gm, (row) => `"${row.replaceAll(',', '","')}"`)],
  ['a repeated header', CLEAN.replace('mediator,North', `${HEADER}\nmediator,North`)],
  ['a code fence', `\`\`\`csv\n${CLEAN}\`\`\`\n`],
  ['a decomposed accent', CLEAN.normalize('NFD')],
])('%s gives the same market', async (_, content) => {
  expect(await marketOf(content)).toEqual(MARKET)
})

describe('code pages', () => {
  test.each([
    ['windows-1252', '4dfc6c6c65722080', 'Müller €'],
    ['windows-1250', 'a3f3649f20b3b96b61', 'Łódź łąka'],
    ['windows-1251', 'cceef1eae2e0', 'Москва'],
    ['shift_jis', '83658358836793588bc6', 'テスト店業'],
  ])('%s is recognised, and the guess is shown', async (page, bytes, name) => {
    const { market, warnings } = await read(named(bytes))
    expect(market[0]).toBe(`${name} 5 x1`)
    expect(warnings).toEqual([expect.stringContaining(`row 2: found "${name}"; the file is not UTF-8`)])
    expect(warnings[0]).toContain(page)
  })

  test('a chosen one settles what cannot be told', async () => {
    const content = named('b9cabffabfc9babf')
    expect(await problemOf(content)).toMatch(/row 2: .*gbk gives "故窥可嚎".*--encoding/)
    expect(await read(content, { encoding: 'gbk' })).toMatchObject({
      market: ['故窥可嚎 5 x1', 'M: u 1'],
      warnings: [],
    })
  })

  test('a few Latin names do not make the other script Latin', async () => {
    const content = named('b9cabffabfc9babf20436166a8a6204da8b96c6c6572')
    expect(await problemOf(content)).toMatch(/gbk gives "故窥可嚎".*--encoding/)
  })

  test('a stray byte in UTF-8 is pointed out', async () => {
    expect(await problemOf(named('c3a9c3bc41e9'))).toMatch(/row 2: .*not valid utf-8/)
  })

  test('an unknown one is refused by name', async () => {
    expect(await problemOf(CLEAN, { encoding: 'klingon' })).toContain('"klingon" is not supported')
  })
})

test('quoted cells hold separators, quotes and line ends, and rows keep their numbers', async () => {
  const rows = ['advertiser,"Smith, ""J""",5,1,,', 'mediator,"two\nlines",,,u,1']
  expect(await marketOf(table(...rows))).toEqual(['Smith, "J" 5 x1', 'two\nlines: u 1'])
  expect(await problemOf(table(...rows, '', 'mediator,M,,,u,x'))).toContain('row 6, column cost')
})

test('an open quote does not swallow the rows after it', async () => {
  const content = table('advertiser,"Acme,5,1,,', 'advertiser,"Birch",4,1,,', 'mediator,M,,,u,1')
  expect(await problemOf(content)).toMatch(/row 2: .*quotation mark is not closed/)
})

test('an unquoted decimal comma does not shift the cells after it', async () => {
  const problems = await problemsOf(['advertiser,value,capacity\nAcme,9,50,3', 'mediator,user,cost\nM,u,2,25'])
  expect(problems).toEqual([
    expect.stringMatching(/^a, row 2.*more cells than the header/),
    expect.stringMatching(/^b, row 2.*more cells than the header/),
  ])
})

test.each([
  ['', 'the file is empty'],
  [HEADER, 'there are no participants'],
  ['%PDF-1.7', 'this is a PDF'],
  ['SQLite format 3\0', 'open a session instead'],
  ['<!DOCTYPE html><table>', 'a web page'],
  [Buffer.from('d0cf11e0a1b11ae1', 'hex'), 'an old .xls workbook'],
  [Buffer.from('1f8b0800', 'hex'), 'compressed'],
  [Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex'), 'a picture'],
  [Buffer.from('7f454c4602010100', 'hex'), 'this is not text'],
  [Buffer.from('fd377a585a000004e6d6b446', 'hex'), 'an .xz file; unpack it'],
  [Buffer.from('BZh91AY&SY\xc3\x8e', 'latin1'), 'a .bz2 file; unpack it'],
  [Buffer.from('28b52ffd2400', 'hex'), 'Zstandard'],
  [Buffer.from('377abcaf271c', 'hex'), 'a .7z archive'],
  [Buffer.from('PAR1\x15\x04\x15\xe0', 'latin1'), 'a Parquet file; export its table'],
  [Buffer.from('orders.csv'.padEnd(257, '\0') + 'ustar\0'), 'a .tar archive'],
])('a file without a market is told for what it is (%#)', async (content, cause) => {
  expect(await problemOf(content)).toContain(cause)
})
