import { unzipSync } from 'fflate'
import { expect, test } from 'vitest'
import { suggestedName } from '../../src-renderer/export/formats'
import { readCsv, readWorkbook, squeezed, textOf } from './support/readers'
import { AWKWARD_NAMES, IN_FILE_ORDER, exported, marketNamed, saveSession } from './support/sessions'

const awkward = (names = AWKWARD_NAMES) =>
  saveSession(marketNamed(names), IN_FILE_ORDER, { name: '<i>=2+2</i>', source: '<u>file</u>', currency: '<s>' })

test('no CSV cell starts a formula', async () => {
  const { bytes } = await exported(awkward(), 'csv')
  const files = unzipSync(bytes)
  const cells = ['trades', 'charges', 'payouts', 'users', 'schedule', 'arrivals', 'participants']
    .flatMap((table) => readCsv(files[`${table}.csv`]))
    .flatMap(Object.values)
  expect(cells.filter((cell) => /^[=+\-@\t\r]/.test(cell))).toEqual([])
  const users = readCsv(files['trades.csv']).map(({ User }) => User)
  expect(users).toEqual(AWKWARD_NAMES.map((name) => (/^'?[=+\-@]/.test(name) ? `'${name}` : name)))
})

test('CSV starts with the mark that tells Excel of UTF-8', async () => {
  const { bytes } = await exported(awkward(), 'csv', { table: 'trades' })
  expect(bytes.toString()).toMatch(
    /^\ufeffTrade,Arrival,Advertiser,Mediator,User,Value,Cost,Charge,Payout,Gain\r\n1,4,/,
  )
})

test('names are text in a workbook, whatever they look like', async () => {
  const names = [...AWKWARD_NAMES, 'bell\u0007', '東京', '😀']
  const { bytes } = await exported(awkward(names), 'xlsx')
  expect(readWorkbook(bytes).Trades.map(({ Advertiser }) => Advertiser)).toEqual(names)
  const xml = Object.values(unzipSync(bytes)).map((file) => Buffer.from(file).toString())
  expect(xml.join('')).not.toMatch(/<f[ >]|[^\P{Cc}\n]/u)
})

test('names come back from JSON as they were', async () => {
  const { trades } = JSON.parse((await exported(awkward(), 'json')).bytes.toString())
  expect(trades.map(({ mediator }) => mediator)).toEqual(AWKWARD_NAMES)
})

test('no name becomes markup in HTML, not in a chart either', async () => {
  const html = (await exported(awkward(['</svg><script>', '<b>x</b>']), 'html')).bytes.toString()
  expect(html).not.toMatch(/<(script|b|i|u|s)>/)
  expect(html).toContain('&#60;b&#62;x&#60;/b&#62;')
  // The currency label is the operator's text in a chart.
  expect(html).toContain('(&lt;s&gt;)</text>')
})

test.each(['html', 'pdf'])('%s prints every name as it is', async (format) => {
  const { bytes, warnings } = await exported(awkward(), format)
  const text = textOf(format, bytes)
  for (const name of AWKWARD_NAMES) expect(text).toContain(`${squeezed(name)}Filled`)
  expect(text).toContain('<i>=2+2</i>')
  expect(warnings).toEqual([])
})

test.each([
  [['Spring sale', 'results', 'pdf'], 'Spring sale - results.pdf'],
  [['Łódź', 'results', 'csv'], 'Łódź - results.zip'],
  [['=1+1', 'results', 'csv', 'trades'], '1+1 - trades.csv'],
  [['../<b>x</b>', 'statement', 'csv', 'trades'], 'b x b - statement - trades.csv'],
])('suggests a harmless file name for %j', (args, name) => {
  expect(suggestedName(...args)).toBe(name)
})
