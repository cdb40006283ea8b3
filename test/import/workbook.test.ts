import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate'
import { describe, expect, test } from 'vitest'
import { MARKET, marketOf, problemOf, read, workbook } from './support'

const Buyers = [
  ['advertiser', 'value', 'capacity'],
  ['Acme', 9.5, 3],
  ['Café', 7, 1],
]
const Sellers = [['mediator', 'user', 'cost'], ['North', 'u1', 2.25], ['North', 'u2', 4], ['Empty']]

/** The two sheets, with one of Acme's cells replaced. */
const withCell = (address: string, value, numFmt?: string) =>
  workbook({ Buyers, Sellers }, (sheet) => Object.assign(sheet.getCell(address), { value }, numFmt && { numFmt }))

describe('sheets', () => {
  test('come in either order, under title rows, and notes are left out', async () => {
    expect(await marketOf(await workbook({ Buyers, Sellers }))).toEqual(MARKET)
    const { market, warnings } = await read(await workbook({ Notes: [['Hello']], Sellers, B: [['Q3'], [], ...Buyers] }))
    expect(market.toSorted()).toEqual(MARKET.toSorted())
    expect(warnings).toContain('a: these sheets were not read: "Notes"')
  })

  test('that rival each other must be chosen', async () => {
    const book = await workbook({ Old: [Buyers[0], ['Gone', 1, 1]], Buyers, Sellers })
    expect(await problemOf(book)).toMatch(/"Old", "Buyers" each hold advertisers.*--sheet/)
    expect(await marketOf(book, { sheets: ['buyers', 'Sellers'] })).toEqual(MARKET)
    expect(await problemOf(book, { sheets: ['New'] })).toContain('no sheet "New" among "Old", "Buyers", "Sellers"')
  })

  test.each(['r:id=""', ''])('that are old macro modules, with no part (%s), are passed over', async (link) => {
    const parts = unzipSync(await workbook({ Buyers, Sellers }))
    const module = `<sheet name="Module1" sheetId="9" state="veryHidden" ${link}/>`
    parts['xl/workbook.xml'] = strToU8(strFromU8(parts['xl/workbook.xml']).replace('<sheets>', `<sheets>${module}`))
    expect(await marketOf(zipSync(parts))).toEqual(MARKET)
  })

  test('that are hidden are not read, but hidden rows are, with a warning', async () => {
    const book = await workbook({ Old: Buyers, Buyers, Sellers }, (old, { worksheets }) => {
      old.state = 'hidden'
      worksheets[1].getRow(2).hidden = true
    })
    const { market, warnings } = await read(book)
    expect(market).toEqual(MARKET)
    expect(warnings).toContain('a, sheet Buyers: the import includes 1 hidden or filtered row')
  })
})

test.each([
  ['a formula with its result', 'B2', { formula: '2*3', result: 6 }, undefined, 'Acme 6 x3'],
  ['a formula whose result is 0', 'B2', { formula: '3-3', result: 0 }, undefined, 'Acme 0 x3'],
  ['float noise', 'B2', 0.1 + 0.2, undefined, 'Acme 0.3 x3'],
  ['a number with three decimals', 'B2', 1.125, undefined, 'Acme 1.125 x3'],
  ['a number shown rounded', 'B2', 1234.567, '#,##0', 'Acme 1234.567 x3'],
  ['a number kept as text', 'B2', '1.234,50', undefined, 'Acme 1234.5 x3'],
  ['a number as an id', 'A2', 7, undefined, '7 9.5 x3'],
  ['an id padded by its format', 'A2', 7, '000', '007 9.5 x3'],
  ['an id from a formula', 'A2', { formula: '"A"&"b"', result: 'Ab' }, undefined, 'Ab 9.5 x3'],
  [
    'an id that is styled, linked text',
    'A2',
    { text: { richText: [{ text: 'Ac', font: { bold: true } }, { text: 'me & Co' }] }, hyperlink: '#Sellers!A1' },
    undefined,
    'Acme & Co 9.5 x3',
  ],
])('%s is read as it is meant', async (_, address, value, format, first) => {
  const { market, warnings } = await read(await withCell(address, value, format))
  expect(market).toEqual([first, ...MARKET.slice(1)])
  expect(warnings.filter((warning) => warning.includes('Buyers'))).toEqual([])
})

test.each([
  ['a formula that was never calculated', 'B2', { formula: '2*3' }, undefined, /"=2\*3".*no saved result/],
  ['a spreadsheet error', 'B2', { error: '#DIV/0!' }, undefined, /"#DIV\/0!".*spreadsheet error/],
  ['a value that became a date', 'B2', new Date('2024-05-09'), 'd-mmm', /"2024-05-09".*made a date/],
  ['an id that became a date', 'A2', new Date('2024-03-01'), 'mm-dd-yy', /made a date/],
  ['a percentage', 'B2', 0.05, '0%', /"5%".*percentage/],
  ['a truth value', 'C2', true, undefined, /"TRUE"/],
  ['an id that lost digits', 'A2', 1234567890123456, undefined, /only 15 digits/],
])('%s is refused', async (_, address, value, format, cause) => {
  const problem = await problemOf(await withCell(address, value, format))
  expect(problem).toContain('a, sheet Buyers, row 2, column')
  expect(problem).toMatch(cause)
})

test('the 0 that a program stores for a formula it cannot calculate is no value', async () => {
  const book = await workbook({ Buyers, Sellers }, (sheet, { calcProperties }) => {
    calcProperties.fullCalcOnLoad = true
    sheet.getCell('B2').value = { formula: '2*3', result: 0 }
    sheet.getCell('B3').value = { formula: '3+4', result: 7 }
  })
  expect(await problemOf(book)).toMatch(/row 2.*"=2\*3".*no saved result/)
})

test("a cell's format carries its currency", async () => {
  expect((await read(await withCell('B2', 9.5, '#,##0.00 [$€-407]'))).currency).toBe('€')
  const mixed = await workbook({ Buyers, Sellers }, (sheet) => {
    sheet.getCell('B2').numFmt = '"$"0.00'
    sheet.getCell('B3').numFmt = '[$£-809]0.00'
  })
  expect(await problemOf(mixed)).toContain('this is in £, but row 2 of Buyers is in $')
})

describe("a mediator's id in a merged cell", () => {
  test('reaches down beside its users', async () => {
    const rows = [Sellers[0], ['North', 'u1', 2.25], [null, 'u2', 4], ['Empty']]
    const book = await workbook({ Buyers, rows }, (_, { worksheets }) => worksheets[1].mergeCells('A2:A3'))
    expect(await marketOf(book)).toEqual(MARKET)
  })

  test('stands above its users', async () => {
    const rows = [Sellers[0], ['North'], [null, 'u1', 2.25], [null, 'u2', 4], ['Empty']]
    const book = await workbook({ Buyers, rows }, (_, { worksheets }) => worksheets[1].mergeCells('A2:C2'))
    expect(await marketOf(book)).toEqual(MARKET)
  })

  test('does not reach past its end', async () => {
    const rows = [Sellers[0], ['North', 'u1', 1], [null, 'u2', 2], [null, 'u3', 3]]
    const book = await workbook({ rows, Buyers }, (sheet) => sheet.mergeCells('A2:A3'))
    expect(await problemOf(book)).toMatch(/row 4, column mediator: found nothing/)
  })
})

test('a workbook that was cut short is called damaged', async () => {
  expect(await problemOf((await workbook({ Buyers, Sellers })).subarray(0, -100))).toContain('damaged or cut short')
})
