// Tables within other things: archives, JSON, and one another.
import { gzipSync, strToU8, zipSync } from 'fflate'
import { describe, expect, test } from 'vitest'
import { CLEAN, MARKET, marketOf, orders, problemOf, read, table, workbook } from './support'

const BUYERS = 'advertiser,value,capacity\nAcme,9.5,3\nCafé,7,1'
const SELLERS = 'mediator,user,cost\nNorth,u1,2.25\nNorth,u2,4\nEmpty,,'
const cellsOf = (text: string) => text.split('\n').map((row) => row.split(','))
const zip = (files) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, content]) => [name, Buffer.from(content)])))

describe('an archive', () => {
  test('is read as its contents', async () => {
    const book = await workbook({ B: cellsOf(BUYERS), S: cellsOf(SELLERS) })
    for (const content of [
      gzipSync(strToU8(CLEAN)),
      gzipSync(book),
      zip({ 'in/m.xlsx': book }),
      zip({ 'm.gz': gzipSync(strToU8(CLEAN)) }),
    ]) {
      expect(await marketOf(content)).toEqual(MARKET)
    }
  })

  test('has a decimal mark for each file, and its other files are named', async () => {
    const sellers = SELLERS.replaceAll(',', ';').replace('.', ',')
    const files = { 'b.csv': BUYERS, 's.csv': sellers, '__MACOSX/._b.csv': '\0', 'terms.pdf': '%PDF', README: 'Hello' }
    const { market, warnings } = await read(zip(files))
    expect(market).toEqual(MARKET)
    expect(warnings.slice(0, 2)).toEqual([
      expect.stringMatching(/^a\/terms.pdf: not read/),
      'a: these files were not read: "README"',
    ])
  })

  test('names the file that has a problem', async () => {
    expect(await problemOf(zip({ 'b.csv': BUYERS.replace('7', 'x'), 's.csv': SELLERS }))).toMatch(/^a\/b.csv, row 3/)
    expect(await problemOf(zip({ 'b.csv': BUYERS, 's.csv': '' }))).toBe('a/s.csv: the file is empty')
  })

  test('that cannot be read says why', async () => {
    const locked = Buffer.from(zip({ 'm.csv': CLEAN }))
    locked[locked.lastIndexOf('PK\x01\x02', undefined, 'latin1') + 8] |= 1
    expect(await problemOf(locked)).toContain('has a password')
    expect(await problemOf(gzipSync(strToU8(CLEAN)).subarray(0, -9))).toContain('damaged or cut short')
    expect(await problemOf(zip({}))).toContain('holds no table')
    expect(await problemOf(zip({ mimetype: 'application/vnd.oasis.opendocument.spreadsheet' }))).toContain('.ods')
  })
})

describe('stacked tables', () => {
  test.each([
    ['touch', `${BUYERS}\n${SELLERS}`],
    ['have titles', `Buyers\n${BUYERS}\n\nOur panels\n${SELLERS}`],
    ['come in the other order', `${SELLERS}\n\n${BUYERS}`],
  ])('are read when they %s', async (_, content) => {
    expect((await marketOf(content)).toSorted()).toEqual(MARKET.toSorted())
    expect((await marketOf(await workbook({ S: cellsOf(content) }))).toSorted()).toEqual(MARKET.toSorted())
  })

  test('are found far down, and their problems keep their rows', async () => {
    const many = Array.from({ length: 300 }, (_, at) => `A${at},5,1`).join('\n')
    expect(await problemOf(`${BUYERS}\n${many}\n\n${SELLERS.replace('4', 'x')}`)).toMatch(/^a, row 307, column cost/)
  })

  test('a mediator with a name like a header starts none', async () => {
    expect(await problemOf(table('advertiser,A,x,1', 'mediator,Cost,,,,', 'mediator,M,,,u,1'))).toContain('row 2')
  })
})

describe('JSON', () => {
  test.each([
    '{"lastUpdateId":7,"bids":[["9","2"]],"asks":[["4","1"]]}',
    '{"error":[],"result":{"XY":{"bids":[["9","2",1709283605]],"asks":[["4","1",1709283605]]}}}',
    '{"data":[{"bids":[{"price":9,"amount":2}],"asks":[{"px":"4","sz":"1"}]}]}',
    '{"result":{"s":"XY","a":[[4,1]],"b":[[9,2]]}}',
  ])('the snapshot %s needs no mapping', async (content) => {
    const warnings = content.includes('1709283605') ? ['a: these columns were ignored: "number 3"'] : []
    expect(await read(content)).toMatchObject({ market: ['order-1 9 x2', 'order-2: 1 4'], warnings })
  })

  test("a snapshot gets a lot that suits it, or the mapping's", async () => {
    const content = '{"bids":[["60100","0.002"]],"asks":[["60000","0.001"]]}'
    expect(await read(content)).toMatchObject({
      market: ['order-1 60.1 x2', 'order-2: 1 60'],
      warnings: [expect.stringContaining('a lot of 0.001')],
    })
    expect(await marketOf(content, orders({ lot: 0.002, pricePer: 'unit' }))).toEqual([
      'order-1 120.2 x1',
      'order-2: 1 120',
    ])
    expect(await problemOf(content.replace('"60000"', 'null'))).toContain('column asks[0].price: found nothing')
    expect(await problemOf(`${content}\n${content}`)).toContain('several snapshots')
  })

  test('of a list of snapshots the first is read, and the others are named as left unread', async () => {
    expect(await read('{"data":[{"bids":[[9,2]],"asks":[[4,1]]},{"bids":[[3,1]],"asks":[[2,1]]}]}')).toMatchObject({
      market: ['order-1 9 x2', 'order-2: 1 4'],
      warnings: [expect.stringContaining('the other items were left unread')],
    })
  })

  test('participants under the keys bids and asks stay participants', async () => {
    const content = '{"bids":[{"id":"A","value":9,"capacity":2}],"asks":[{"id":"M","users":[4]}]}'
    expect(await marketOf(content)).toEqual(['A 9 x2', 'M: 1 4'])
  })

  test('records may be wrapped, nested, or plain lists', async () => {
    const wrapped = '{"count":1,"data":{"orders":[{"side":"buy","limit":{"price":9},"qty":2}]}}'
    expect(await marketOf(wrapped, orders({}, { amount: 'limit.price' }))).toEqual(['order-1 9 x2'])
    expect(await marketOf('[["buy",9,2]]', orders({}, { role: '#1', amount: '#2', size: '#3' }))).toEqual([
      'order-1 9 x2',
    ])
  })

  test('records may differ in their keys, and a bad line is named', async () => {
    const lines = [
      '{"role":"buyer","id":"A","bid":9,"qty":2}',
      '',
      '{"Role":"buyer","name":"B","value":8,"capacity":1}',
    ]
    expect(await marketOf([lines.join('\r\n'), 'mediator,cost\nM,1'])).toEqual(['A 9 x2', 'B 8 x1', 'M: 1 1'])
    expect(await problemOf([...lines, '{"role":'].join('\n'))).toContain('row 4: the JSON ends too early')
  })

  test('an advertiser without a capacity takes one user', async () => {
    const content = '{"advertisers":[{"id":"A","value":9}],"mediators":[{"id":"M","users":[4]}]}'
    expect(await read(content)).toMatchObject({
      market: ['A 9 x1', 'M: 1 4'],
      warnings: [expect.stringContaining('no capacity')],
    })
    expect(await problemOf(content.replace('9', '9,"capacity":null'))).toContain('expected a whole number')
  })
})
