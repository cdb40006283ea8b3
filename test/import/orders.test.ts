import { describe, expect, test } from 'vitest'
import { marketOf, orders, problemOf, provenanceOf, read, workbook } from './support'

const list = (...rows: string[]) => ['side,price,qty', ...rows].join('\n')

describe('money', () => {
  test('a price per unit is multiplied by the lot, and the session is told', async () => {
    const content = list('sell,114.125,300').replace('qty', 'Volume (MWh)')
    const options = orders({ lot: '1e2', pricePer: 'unit' }, { size: '#3' })
    expect(await marketOf(content, options)).toEqual(['order-1: 1 11412.5, 2 11412.5, 3 11412.5'])
    expect((await provenanceOf(content, options)).lot).toEqual({
      size: '100',
      unit: 'MWh',
      pricePer: 'unit',
      added: '0',
      dropped: '0',
    })
  })

  test.each([
    ['0.00001234', { lot: 1_000_000, pricePer: 'unit' }, '12.34'],
    ['1.2340000000000001E-5', { lot: 1e9, pricePer: 'unit' }, '12340'],
    ['0.000000000001', { lot: 1e9, pricePer: 'unit' }, '0.001'],
    ['5853300', { scale: '0.0001' }, '585.33'],
    ['585330000000', { scale: '1e-9', lot: 100, pricePer: 'unit' }, '58533'],
  ])('%s is multiplied before it is rounded or limited', async (price, terms, value) => {
    const { market, warnings } = await read(list(`buy,${price},${terms.lot ?? 1}`), orders(terms))
    expect(market).toEqual([`order-1 ${value} x1`])
    expect(warnings).toEqual([expect.stringContaining('no mediators')])
  })

  test("a lot's amount is held to six decimals and to the limit, in those words", async () => {
    const { warnings } = await read(list('buy,1.2345,0.001'), orders({ lot: 0.001, pricePer: 'unit' }))
    expect(warnings[0]).toContain('as the amount for one lot, rounded to six decimals, 0.001235')
    expect(await problemOf(list('buy,2000,1e6'), orders({ lot: 1e6, pricePer: 'unit' }))).toContain(
      'for one lot, this is above the limit',
    )
  })

  test('part lots are counted in either direction', async () => {
    const content = list('buy,9,250', 'sell,4,100', 'sell,3,40.5')
    const terms = { lot: 100, pricePer: 'lot', unit: 'shares' }
    expect((await read(content, orders(terms))).warnings[0]).toContain(
      '2 orders up to whole lots of 100 added 109.5 shares; the sell orders that can trade grew by 42.3%',
    )
    const down = orders({ ...terms, partLots: 'down' })
    expect(await read(content, down)).toMatchObject({
      market: ['order-1 9 x2', 'order-2: 1 4'],
      warnings: [expect.stringMatching(/dropped 90.5 shares, .* 1 order below one lot/)],
    })
    expect((await provenanceOf(content, down)).lot).toMatchObject({ added: '0', dropped: '90.5' })
    expect(await problemOf(list('buy,9,5'), down)).toContain('every order is below one lot')
  })

  test('a negative price is refused with the reason', async () => {
    expect(await problemOf(list('sell,-5,1'), orders())).toContain('not a negative one, since the mechanism')
  })
})

describe('the latest orders', () => {
  const latest = (columns = {}) => orders({ latest: true }, { id: 'who', ...columns })
  const content = 'side,price,qty,who,at\nbuy,9,1,A,5\nsell,4,1,A,1\nbuy,8,2,A,2\nsell,3,1,B,1\nsell,3,0,B,2'

  test('count on each side, and one for nothing cancels', async () => {
    expect(await marketOf(content, latest())).toEqual(['A: 1 4', 'A 8 x2'])
  })

  test('go by time where there is one', async () => {
    expect(await marketOf(content, latest({ time: 'at' }))).toEqual(['A 9 x1 at 5', 'A: 1 4 at 1'])
  })

  test('are found across files', async () => {
    expect(await marketOf([content, 'side,price,qty,who\nbuy,7,1,A'], latest())).toEqual(['A: 1 4', 'A 7 x1'])
  })
})

describe('running totals', () => {
  test('run from the best price, in whatever order the rows stand', async () => {
    const content = list('sell,3,3', 'sell,2,1', 'buy,8,5', 'buy,9,2', 'buy,7,5')
    expect(await marketOf(content, orders({ cumulative: true }))).toEqual([
      'order-1: 1 3, 2 3',
      'order-2: 1 2',
      'order-3 8 x3',
      'order-4 9 x2',
    ])
  })

  test('cannot fall', async () => {
    expect(await problemOf(list('buy,9,5', 'buy,8,2'), orders({ cumulative: true }))).toMatch(
      /row 3: .*2 here follows 5/,
    )
  })
})

describe('sides', () => {
  test('can be the sign of the quantity', async () => {
    const mapping = { columns: { amount: 'price', size: 'qty' }, roles: 'sign' }
    expect(await marketOf('price,qty\n9,+2\n4,-1\n5,(1)', { mapping })).toEqual([
      'order-1 9 x2',
      'order-2: 1 4',
      'order-3: 1 5',
    ])
  })

  test('a list without orders is refused as empty, and not for its columns', async () => {
    expect(await problemOf('side,price,qty')).toContain('there are no rows under the header')
  })

  test("a buy's minus is not ignored", async () => {
    expect(await problemOf(list('buy,9,-2'), orders())).toContain('for a buy order, not a negative one')
  })

  const book = (bid: string, ask: string) => ({
    mapping: { sides: { advertiser: { amount: bid, size: 'Bids' }, mediator: { amount: ask, size: 'Asks' } } },
  })

  test('in one row may differ in length, or share the price', async () => {
    expect(await marketOf('B,Bids,A,Asks\n9,2,4,1\n-,,5,1', book('B', 'A'))).toEqual([
      'order-1-buy 9 x2',
      'order-1-sell: 1 4',
      'order-2-sell: 1 5',
    ])
    expect(await read('Bids,P,Asks\n2,9,0\n,4,1', book('P', 'P'))).toMatchObject({
      market: ['order-1-buy 9 x2', 'order-2-sell: 1 4'],
      warnings: [],
    })
    expect(await problemOf('B,Bids,A,Asks\n9,2,,1', book('B', 'A'))).toContain('column A: found nothing')
  })

  test('find their files by their columns, or their sheets by name', async () => {
    expect(await marketOf(['A,Asks\n4,1', 'B,Bids\n9,2'], book('B', 'A'))).toEqual(['order-1: 1 4', 'order-2-1 9 x2'])
    const mapping = { sides: { advertiser: { amount: 'P', table: 'in' }, mediator: { amount: 'P', table: 'Out' } } }
    const sheets = await workbook({ Old: [['P'], [1]], In: [['P'], [9]], Out: [['P'], [4]] })
    expect(await marketOf(sheets, { mapping })).toEqual(['order-1 9 x1', 'order-2-1: 1 4'])
    expect(await problemOf('P\n9', { mapping })).toContain('in the tables "in" and "Out", and this is neither')
    expect(await problemOf('P\n9', { mapping, names: ['in.csv'] })).toMatch(/mediators are missing.*"Out"/)
  })

  test('two sheets that really hold one side must still be chosen between', async () => {
    const sheet = (side: string) => [
      ['side', 'price', 'qty'],
      [side, 5, 1],
    ]
    const sheets = await workbook({ May: sheet('buy'), June: sheet('buy'), Asks: sheet('sell') })
    expect(await problemOf(sheets, orders())).toContain('"May", "June" each hold advertisers')
  })
})

test('a filter takes 1.0 for 1, but neither 01 nor what may be a thousand', async () => {
  const content = 'side;price;qty;round\nbuy;1;1;1,0\nbuy;2;1;01\nbuy;3;1;1.000\nbuy;4;1;10\nbuy;5;1;1'
  expect(await marketOf(content, orders({ keep: { round: 1 } }))).toEqual(['order-1 1 x1', 'order-5 5 x1'])
})
