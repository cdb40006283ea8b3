import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import ExcelJS from 'exceljs'
import { strToU8, zipSync } from 'fflate'
import { expect } from 'vitest'
import { importMarket } from '../../src-main/import/import-market'
import { OpmError, describeProblem } from '#shared/errors'
import { mappingSchema } from '#shared/import/mapping'
import { toMoney } from '#shared/money'
import { scratchFolder } from '../hosts/support/scratch'

export const HEADER = 'role,id,value,capacity,user,cost'
export const CLEAN = `${HEADER}
advertiser,Acme,9.50,3,,
advertiser,Café,7,1,,
mediator,North,,,u1,2.25
mediator,North,,,u2,4
mediator,Empty,,,,
`
/** The market in CLEAN, as `read` gives it. */
export const MARKET = ['Acme 9.5 x3', 'Café 7 x1', 'North: u1 2.25, u2 4', 'Empty:']

export const table = (...rows: string[]) => [HEADER, ...rows].join('\n')

export function summarise(report) {
  const time = report.time === undefined ? '' : ` at ${toMoney(report.time)}`
  if (report.role === 'advertiser') return `${report.id} ${toMoney(report.value)} x${report.capacity}${time}`
  return `${report.id}:${report.costs.map((cost, at) => ` ${report.userIds[at]} ${toMoney(cost)}`).join(',')}${time}`
}

/** One file's content, or several. They are called a, b and so on, since the content alone decides the format. */
export function requestFor(contents, { mapping = undefined, skipBadRows = false, names = [], ...overrides } = {}) {
  const folder = scratchFolder()
  const inputs = [contents].flat().map((content, index) => {
    const name = names[index] ?? String.fromCharCode(97 + index)
    writeFileSync(join(folder, name), content)
    return { name, path: join(folder, name), overrides }
  })
  return { inputs, mapping: mapping && mappingSchema.parse(mapping), skipBadRows }
}

export async function read(contents, options = {}) {
  const { market, currency, warnings } = await importMarket(requestFor(contents, options)).catch((error) => {
    throw error instanceof OpmError ? new Error(error.problems.map(describeProblem).join('\n')) : error
  })
  return { market: market.map(summarise), currency, warnings: warnings.map(describeProblem) }
}

export const provenanceOf = async (contents, options = {}) =>
  (await importMarket(requestFor(contents, options))).provenance

/** Reads `side,price,qty` with `buy` and `sell`, and whatever else is given. */
export const orders = (terms = {}, columns = {}) => ({
  mapping: {
    columns: { role: 'side', amount: 'price', size: 'qty', ...columns },
    roles: { advertiser: 'buy', mediator: 'sell' },
    ...terms,
  },
})

export const marketOf = async (contents, options = {}) => (await read(contents, options)).market

/** Fails unless the input is refused as bad input. */
export async function problemsOf(contents, options = {}) {
  const outcome = await importMarket(requestFor(contents, options)).then(
    ({ market }) => market.slice(0, 5).map(summarise),
    (error) => error,
  )
  expect(outcome).toMatchObject({ name: 'OpmError', code: 'input' })
  return outcome.problems.map(describeProblem)
}

/** The only problem. */
export async function problemOf(contents, options = {}) {
  const problems = await problemsOf(contents, options)
  expect(problems).toHaveLength(1)
  return problems[0]
}

/** Written by a library that shares no code with the reader. `edit` gets the first sheet and the book. */
export async function workbook(sheets: Record<string, unknown[][]>, edit?) {
  const book = new ExcelJS.Workbook()
  for (const [name, rows] of Object.entries(sheets)) book.addWorksheet(name).addRows(rows)
  edit?.(book.worksheets[0], book)
  return Buffer.from(await book.xlsx.writeBuffer())
}

/** For what no spreadsheet would write. The sheet is the archive's last part. */
export function rawWorkbook(sheetXml: string) {
  const parts = {
    'xl/workbook.xml': '<workbook><sheets><sheet name="S" r:id="1"/></sheets></workbook>',
    'xl/_rels/workbook.xml.rels':
      '<Relationships><Relationship Id="1" Type="x/worksheet" Target="sheet.xml"/></Relationships>',
    'xl/sheet.xml': `<worksheet>${sheetXml}</worksheet>`,
  }
  const files = Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)]))
  return Buffer.from(zipSync(files, { level: 1 }))
}
