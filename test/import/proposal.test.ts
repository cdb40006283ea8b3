import { expect, test } from 'vitest'
import { previewImport } from '../../src-main/import/preview'
import { mappingSchema } from '#shared/import/mapping'
import { CLEAN, requestFor, workbook } from './support'

const preview = (content, options = {}) => previewImport(requestFor(content, options), () => {})

async function proposalFor(content, options = {}) {
  const { proposal } = await preview(content, options)
  return proposal && mappingSchema.parse(proposal)
}

test.each([
  [
    ',Symbol,Date,Side,Price,Quantity,Order date\n1,X,901101,BUY,9,1,901016\n2,X,901101,SEL,4,1,901016',
    'Side Price Quantity',
    'BUY SEL',
  ],
  ['Handel;;\nArt;Preis;Menge\nK;9,5;1\nV;4;1', 'Art Preis Menge', 'K V'],
  ['avgPx,stopPrice,limitPx,filledQty,orderQty,x\n1,1,9,0,1,B\n1,1,4,0,1,S', 'x limitPx orderQty', 'B S'],
  ['Direction,Price,Amount\n1,9,1\n-1,4,1', 'Direction Price Amount', '1 -1'],
  ['売買,価格,数量\n買,9,1\n売,4,1', '売買 価格 数量', '買 売'],
  ['[{"type":"bid","rate":9,"size":1},{"type":"offer","rate":4,"size":1}]', 'type rate size', 'bid offer'],
])('the columns and sides are proposed (%#)', async (content, names, values) => {
  const [[role, amount, size], [buy, sell]] = [names.split(' '), values.split(' ')]
  expect(await proposalFor(content)).toEqual({
    columns: { role, amount, size },
    roles: { advertiser: [buy], mediator: [sell] },
    lot: '1',
    pricePer: 'unit',
  })
})

test('sides that the values do not tell are left to the operator', async () => {
  expect((await proposalFor('side,price,qty\n0,9,1\n1,4,1')).roles).toEqual({ advertiser: [], mediator: [] })
})

test('sells far down the list are found, as are traders and times', async () => {
  const content = `Trader ID,side,price,qty,timestamp\n${'A,buy,9,1,09:30\n'.repeat(200)}B,sell,4,1,09:31`.replace(
    '\n',
    '\n,,EUR,,\n',
  )
  expect(await proposalFor(content)).toMatchObject({
    columns: { id: 'Trader ID', time: 'timestamp' },
    roles: { mediator: ['sell'] },
  })
})

test('matched orders and other instruments are filtered out', async () => {
  const rows = ['B,9,1,X,O', 'S,4,1,X,O', 'S,4,1,X,M', 'S,4,1,Y,O']
  const { keep } = await proposalFor(['side,price,qty,Ticker,Offered (O)/Matched (M)', ...rows].join('\n'))
  expect(keep).toEqual({ Ticker: ['X'], 'Offered (O)/Matched (M)': ['O'] })
})

test('books, ladders, named tables and signs are recognised', async () => {
  const sidesOf = async (content) =>
    Object.values((await proposalFor(content)).sides).map((side) => Object.values(side).filter(Boolean).join())
  expect(await sidesOf('Bid Size,Bid,Ask,Ask Size\n1,9,4,1')).toEqual(['Bid,Bid Size', 'Ask,Ask Size'])
  expect(await sidesOf('Buy volume,Price,Sell volume\n1,9,\n,4,1')).toEqual(['Price,Buy volume', 'Price,Sell volume'])
  const level = [
    ['price', 'qty'],
    [5, 1],
  ]
  expect(await sidesOf(await workbook({ Supply: level, Demand: level }))).toEqual([
    'price,qty,Demand',
    'price,qty,Supply',
  ])
  expect(await sidesOf('Bids\nprice,qty\n9,1\n\nAsks\nprice,qty\n4,1')).toEqual(['price,qty,Bids', 'price,qty,Asks'])
  expect((await proposalFor('price,amount\n9,1\n4,-1')).roles).toBe('sign')
})

test.each([
  CLEAN.replace('9.50', 'x'),
  'role,id,price,capacity\nbuyer,A,x,2\nseller,M,1,',
  'advertiser,price,capacity\nA,5,2\nB,5,-1',
  'buyer,bid,qty,seller,ask\nA,x,2,M,1',
])("the participants' own table with a bad cell is no order list (%#)", async (content) => {
  expect(await preview(content)).toMatchObject({ proposal: null, problems: [{ row: expect.any(Number) }] })
})

test.each([
  ['the largest that rounds nothing', ['300', '25000'], '100'],
  ['a fraction', ['0.002', '0.35'], '0.001'],
  ['1 beside an odd lot, in a small list', ['300', '37'], '1'],
  ['1 up to two million users', ['1999999', '1'], '1'],
  ['a common measure, where that rounds nothing and a power of ten would', ['2500000', '75'], '25'],
  ['a round one, rounded down, where odd lots would make too many users', ['2100000', '37'], '10 down'],
  ['as coarse as the number of users demands', ['30000000000', '0.7'], '100000 down'],
])('the proposed lot is %s', async (_, quantities, lot) => {
  const content = ['side,price,qty', ...quantities.map((quantity) => `sell,4,${quantity}`)].join('\n')
  const { proposal } = await preview(content)
  expect([proposal.lot, proposal.partLots].join(' ').trim()).toBe(lot)
})
