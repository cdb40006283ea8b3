import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { SavedMappings, readMapping } from '../../src-main/import/mapping-files'
import { listColumnValues } from '../../src-main/import/preview'
import { describeProblem } from '#shared/errors'
import { scratchFolder } from '../hosts/support/scratch'
import { marketOf, problemOf, read, requestFor, workbook } from './support'

const ORDERS = `Symbol,Side,Price,Quantity,Trader
ABC,BUY,10.5,2500,Ann
ABC,SEL,9,1000,Bo
ABC,sel,8,1001,Bo
XYZ,BUY,99,1,Ann
`
const columns = { role: 'Side', amount: 'Price', size: 'Quantity' }
const roles = { advertiser: ['BUY'], mediator: ['SEL'] }
const terms = { lot: '1000', pricePer: 'lot', partLots: 'up', ignore: ['Symbol', 'Trader'] }
const mapped = (changes = {}) => ({ mapping: { columns, roles, ...terms, ...changes } })
const ROUNDED = expect.stringContaining('up to whole lots')
const MARKET = ['order-1 10.5 x3', 'order-2: 1 9', 'order-3: 1 8, 2 8', 'order-4 99 x1']

test('an order is an entity with a slot or a user for each lot begun', async () => {
  expect(await read(ORDERS, mapped())).toMatchObject({ market: MARKET, warnings: [ROUNDED] })
})

test('title rows, a code page, decimal commas and a workbook change nothing', async () => {
  const rows = ORDERS.replaceAll(',', ';').replace('10.5;2500', '10,500;2.500,0').replace('Quantity', 'Energía')
  const saved = Buffer.from(`Mercado;día 2;;\r\n\r\n${rows.replaceAll('\n', ';\r\n')};;;;;\r\n`, 'latin1')
  expect(await marketOf(saved, mapped({ columns: { ...columns, size: 'energía' } }))).toEqual(MARKET)
  const cells = ORDERS.split('\n').map((row) => row.split(',').map((cell) => Number(cell) || cell))
  expect(await marketOf(await workbook({ Notes: [['Hello']], Orders: cells }), mapped())).toEqual(MARKET)
})

test('lots are counted exactly', async () => {
  // In floating point, 2.1 ÷ 0.3 is above 7.
  const content = 'Side,Price,Quantity\nBUY,1,2.1\nBUY,1,2.1000001\nSEL,1,0.30000000000000004'
  expect(await marketOf(content, mapped({ lot: 0.3 }))).toEqual(['order-1 1 x7', 'order-2 1 x8', 'order-3: 1 1'])
})

test('without a size, an order is one lot, and an order for nothing is skipped', async () => {
  expect(await marketOf(ORDERS, mapped({ columns: { role: '#2', amount: '#3' } }))).toContain('order-1 10.5 x1')
  const { market, warnings } = await read(ORDERS.replace('99,1', '99,0'), mapped())
  expect(market).toEqual(MARKET.slice(0, 3))
  expect(warnings).toEqual([expect.stringMatching(/row 5.*an order for nothing/), ROUNDED])
})

test("with an id, sell orders join their mediator, and a buyer's orders stay apart", async () => {
  const { market, warnings } = await read(ORDERS, mapped({ columns: { ...columns, id: 'Trader' } }))
  expect(market).toEqual(['Ann 10.5 x3', 'Bo: 1 9, 2 8, 3 8', 'Ann (order-4) 99 x1'])
  expect(warnings).toEqual([
    expect.stringMatching(/row 4.*all count.*"latest"/),
    expect.stringContaining('act apart'),
    ROUNDED,
  ])
})

test('several lists keep their orders apart', async () => {
  expect((await marketOf([ORDERS, ORDERS], mapped())).slice(3, 5)).toEqual(['order-4 99 x1', 'order-2-1 10.5 x3'])
})

test('keep leaves rows out unread, and counts them', async () => {
  const { market, warnings } = await read(ORDERS.replace('99', 'MKT'), mapped({ keep: { Symbol: 'abc' } }))
  expect(market).toEqual(MARKET.slice(0, 3))
  expect(warnings).toEqual(['a: the mapping left out 1 row', ROUNDED])
})

test('a filter that keeps nothing is named as the cause', async () => {
  expect(await problemOf(ORDERS, mapped({ keep: { Symbol: 'IBM' } }))).toContain('the mapping keeps no order')
})

test('an unknown side is an error until it is skipped', async () => {
  const content = `${ORDERS}ABC,SHORT,1,1,Cy`
  expect(await problemOf(content, mapped())).toMatch(/row 6, column Side: found "SHORT"; expected one of "BUY", "SEL"/)
  expect(await marketOf(content, mapped({ roles: { ...roles, skip: 'short' } }))).toEqual(MARKET)
})

test('a column that is missing, or there twice, is named', async () => {
  expect(await problemOf(ORDERS.replace('Price', 'Limit'), mapped())).toContain('"Price" is not among "Symbol"')
  expect(await problemOf(ORDERS.replace('Trader', 'Price'), mapped())).toContain('several columns are called "Price"')
})

test('an order list without a mapping asks for one', async () => {
  expect(await problemOf(ORDERS)).toContain('--mapping')
})

test("a column's values are listed with their counts", async () => {
  expect(await listColumnValues(requestFor(ORDERS), 'Side', () => {})).toEqual({
    values: [
      { text: 'BUY', rows: 2 },
      { text: 'SEL', rows: 2 },
    ],
    more: false,
  })
})

describe('mapping files', () => {
  test.each([
    ['{ "columns": ', /not JSON/],
    [{ columns, roles, lots: 5 }, /a mapping knows no "lots"; the keys here are "columns", "roles"/],
    [{ columns: { amount: 'Price' }, roles }, /Name the column that tells buying from selling/],
    [{ columns }, /Say which values buy/],
    [{ columns, roles: { advertiser: 'B' } }, /^roles: expected "sign", or an object like/],
    [{ columns, roles: 'sign' }, /remove "role"/],
    [{ columns, roles, pricePer: 'share' }, /^pricePer: expected "unit" or "lot"$/],
    [{ columns, roles, latest: true }, /"latest" needs the column with the trader/],
    [{ columns, roles, cumulative: 'yes' }, /true or false/],
    [{ columns, roles, scale: -1 }, /scale must be a number above 0/],
    [{ sides: { advertiser: { amount: 'P' }, mediator: { amount: 'P' } } }, /give each its "table"/],
    [{ sides: { advertiser: { amount: 'P' } } }, /^sides.mediator: expected an object like/],
    [{}, /needs "columns" and "roles", or else "sides"/],
    [{ columns, roles, lot: 0 }, /above 0/],
    [{ columns: { role: 'Side' }, roles }, /^columns.amount: expected the header of the column with the price/],
    [{ columns, roles: { advertiser: 'B', mediator: 'b' } }, /only one of the roles/],
    ['['.repeat(100_000) + ']'.repeat(100_000), /object/],
    [' '.repeat(2 ** 20 + 1), /limit of 1 MB/],
  ])('a bad one is refused with its cause (%#)', async (content, cause) => {
    const path = join(scratchFolder(), 'm.json')
    writeFileSync(path, typeof content === 'string' ? content : JSON.stringify(content))
    const error = await readMapping(path, 'm.json').catch((failure) => failure)
    expect(error).toMatchObject({ code: 'input', message: 'm.json is not a valid mapping.' })
    expect(error.problems.map(describeProblem).join()).toMatch(cause)
  })

  test('saved ones are listed past a damaged one, until they are deleted', async () => {
    const saved = new SavedMappings(join(scratchFolder(), 'mappings'))
    const entry = { name: 'Exchange', ...mapped() }
    await saved.save(entry)
    writeFileSync(join(saved.folder, 'Broken.mapping.json'), '{')
    expect(await saved.list()).toEqual([entry])
    await saved.delete('Exchange')
    expect(await saved.list()).toEqual([])
  })
})
