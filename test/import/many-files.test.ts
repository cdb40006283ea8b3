// A report from each participant: folders, many files, and the blank report.
import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import ExcelJS from 'exceljs'
import { describe, expect, test } from 'vitest'
import { toKeptReading } from '#shared/import/reading'
import { readFiles } from '../../src-main/operations/input'
import { templateBytes } from '../export/support/templates'
import { scratchFolder } from '../hosts/support/scratch'
import { read, summarise } from './support'

const SELLER = 'mediator,cost\nGate,2\n'
const buyer = (name: string, more = '') => `advertiser,value,capacity${more}\n${name},9,1\n`

function folderOf(files: Record<string, string>) {
  const folder = scratchFolder()
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true })
    writeFileSync(join(folder, name), content)
  }
  return folder
}

test('a folder is read in the order of its names, and what else it holds is named', async () => {
  const folder = folderOf({
    'b.CSV': buyer('B'),
    'a.csv': buyer('A'),
    'gate.txt': SELLER,
    'letter.pdf': '%PDF-',
    'old/a.csv': buyer('A'),
    '.DS_Store': '',
    '~$a.xlsx': '',
  })
  const { market, warnings } = await readFiles([folder], {})
  expect(market.map(summarise)).toEqual(['A 9 x1', 'B 9 x1', 'Gate: 1 2'])
  expect(warnings).toEqual([{ file: folder, message: expect.stringMatching(/and so not letter.pdf and old\/$/) }])
})

test('a folder without reports, and more than 10,000 files, are refused before any is read', async () => {
  await expect(readFiles([folderOf({ 'old/a.csv': buyer('A') })], {})).rejects.toThrow(
    'holds no CSV, Excel or JSON file. The folders within it are not read.',
  )
  await expect(readFiles(Array(10_001).fill('absent.csv'), {})).rejects.toThrow(
    'These are 10,001 files, and at most 10,000',
  )
})

test('a warning that many files share is told once', async () => {
  const names = Array.from({ length: 30 }, (_, at) => `f${at}`)
  const { market, warnings } = await read([...names.map((name) => buyer(name, ',Notes')), SELLER], { names })
  expect(market).toHaveLength(31)
  expect(warnings).toEqual(['f0: these columns were ignored: "Notes"; likewise in f1, f2 and 27 more files'])
})

test("two files of one mediator are joined with a warning, since one may be the other's correction", async () => {
  const { market, warnings } = await read([buyer('A'), SELLER, `${SELLER}Gate,3\n`])
  expect(market).toContain('Gate: 1 2, 2 2, 3 3')
  expect(warnings).toEqual([expect.stringMatching(/^c, row 2.*also in row 2 of b, and gets the users of both.*out$/)])
})

test("one file's reading options are not kept for its place among many", () => {
  expect(toKeptReading(null, [{}, {}, { numbers: 'comma' }, {}, {}]).overrides).toEqual([])
})

describe('the blank report', () => {
  async function filledIn(sheet: string, rows: unknown[][]) {
    const book = await new ExcelJS.Workbook().xlsx.load(templateBytes('report'))
    book.getWorksheet(sheet).addRows(rows)
    return Buffer.from(await book.xlsx.writeBuffer())
  }

  test('is read without a warning once either side has filled it in', async () => {
    const users = [
      ['Gate', 'u1', 2.25],
      ['Gate', 'u2', 4],
    ]
    const files = [await filledIn('Advertiser', [['Acme', 9.5, 3]]), await filledIn('Mediator', users)]
    expect(await read(files)).toMatchObject({ market: ['Acme 9.5 x3', 'Gate: u1 2.25, u2 4'], warnings: [] })
  })

  test('is named when it comes back empty', async () => {
    const { market, warnings } = await read([buyer('A'), templateBytes('report'), SELLER])
    expect(market).toHaveLength(2)
    expect(warnings).toEqual(['b: there are no rows under the header'])
  })
})
