import { expect, test } from 'vitest'
import { marketOf, orders, problemOf, read, table } from './support'

const BUYERS = 'advertiser,value,capacity\nA,5,1\nB,6,1'
const SELLERS = 'mediator,cost\nM,1'
const SKIPPED = expect.stringContaining('holds totals, and was skipped')

test.each([
  ...['TOTAL', 'Grand Total', 'Sub-total', 'Total: Account', 'Total (2)', 'Total advertisers', 'East Total'],
  ...[
    'Gesamtergebnis',
    'Total général',
    'Totale complessivo',
    'Suma końcowa',
    'I alt',
    'Итого',
    'Σύνολο',
    '合計',
    '총계',
    'סה״כ',
  ],
])('a row called %s that adds up is skipped', async (label) => {
  expect(await read([`${BUYERS}\n${label},11,2`, SELLERS])).toMatchObject({
    market: ['A 5 x1', 'B 6 x1', 'M: 1 1'],
    warnings: [SKIPPED],
  })
})

test.each([
  ['an average beside a sum', `${BUYERS}\nTotal,5.5,2`],
  ['a sum of rounded rows', `${BUYERS}\nTotal,11.01,`],
  ['totals above the rows', BUYERS.replace('\n', '\nTotal,11,2\n')],
  ['a label in another column', 'region,advertiser,value,capacity\nE,A,5,1\nE,B,6,1\nE Total,,11,2'],
  ['subtotals and a grand total', 'advertiser,value,capacity\nA,5,1\nSubtotal,5,1\nB,6,1\nWest Total,6,1\nTotal,11,2'],
  ['a first subtotal of one row', 'advertiser,value,capacity\nA,5,1\nEast Total,5,1\nB,6,1\nWest Total,6,1'],
])('%s make no advertiser', async (_, content) => {
  expect(await marketOf([content, SELLERS])).toEqual(['A 5 x1', 'B 6 x1', 'M: 1 1'])
})

test.each(['Total Media,7,1', 'Total Media,11,2', 'Total,7,1', 'Totally,11,2', 'C,11,2'])('%s stays', async (row) => {
  expect(await marketOf([`${BUYERS}\n${row}`, SELLERS])).toHaveLength(4)
})

test('a mediator with the word in its name stays, though it asks as much as the one before', async () => {
  expect(await marketOf([`${SELLERS}\nAcme Total,1`, BUYERS])).toContain('Acme Total: 1 1')
})

test('a last row that is the sum of many stays, with a warning', async () => {
  const { market, warnings } = await read([`${BUYERS}\nC,1,1\nD,2,1\nHuina,14,4`, SELLERS])
  expect(market).toContain('Huina 14 x4')
  expect(warnings).toEqual([expect.stringMatching(/row 6: this row is the sum of those above/)])
})

test.each([
  'mediator,cost\nNord,2\nNord,3\nNord Ergebnis,5\nSüd,1\nSumme Süd,1\nGesamtergebnis,6',
  'mediator,user,cost\nNord,1,2\nNord,2,3\nNord,小計,5\nSüd,1,1\nSüd,Total Süd,1',
  'mediator,cost\nNord,2\nSüd,1\nNord,3\nNord Total,5\nSüd Total,1',
  table(
    'mediator,Nord,,,1,2',
    'mediator,Nord,,,2,3',
    'mediator,Nord Total,,,,5',
    'mediator,Süd,,,1,1',
    'mediator Total,,,,,6',
  ),
])('subtotals make no mediator and no user (%#)', async (content) => {
  expect(await marketOf([content, BUYERS])).toEqual(['Nord: 1 2, 2 3', 'Süd: 1 1', 'A 5 x1', 'B 6 x1'])
})

test("an order list's totals are no orders", async () => {
  const content = 'who,side,price,qty\nA,sell,4,1\nA,sell,5,2\nA Total,sell,4.5,3\nB,buy,9,1\n,Total,,4'
  expect(await marketOf(content, orders({}, { id: 'who' }))).toEqual(['A: 1 4, 2 5, 3 5', 'B 9 x1'])
})

test.each([
  ['two columns', 'Lost,2\nmediator,cost\nM,1'],
  ['another separator', 'Lost;u;2\nmediator,user,cost\nM,u,1'],
  ['other columns', '7,8,Lost\nmediator,user,cost\nM,u,1'],
  ['no users', `mediator,Lost,,,,\n${table('mediator,M,,,u,1')}`],
])('a row above the header is no title, though it has %s', async (_, content) => {
  expect(await problemOf([content, BUYERS])).toMatch(/row 1.*looks like data/)
})
