import { expect, test } from 'vitest'
import { previewImport } from '../../src-main/import/preview'
import { marketOf, orders, problemOf, provenanceOf, read, requestFor, table } from './support'

const SKIP = { skipBadRows: true }
const BAD = table(
  'advertiser,A,x,0',
  'advertiser,A,5,1',
  'advertiser,A,6,1',
  'mediator,Gone,,,u,-1',
  'mediator,M,,,u,1',
  'mediator,M,,,v,2,5',
  'mediator,M,,,u,3',
  'visitor,V',
)

test('nothing of a bad row stays, and each is listed once', async () => {
  const { market, warnings } = await read(BAD, SKIP)
  expect(market).toEqual(['A 5 x1', 'M: u 1'])
  expect(warnings).toContain('left out 6 bad rows')
  const { skipped } = await provenanceOf(BAD, SKIP)
  expect(skipped.rows.map(({ row }) => row)).toEqual([2, 4, 5, 7, 8, 9])
})

test('past a thousand, they are counted', async () => {
  const { skipped } = await provenanceOf(table('advertiser,A,5,1', ...Array(1500).fill('advertiser,B,x,1')), SKIP)
  expect([skipped.count, skipped.rows.length]).toEqual([1500, 1000])
})

test('users still fill down from a mediator whose first row is bad', async () => {
  const files = ['advertiser,value\nA,5', 'mediator,user,cost\nM,u,1\nN,u,x\n,v,2']
  expect(await marketOf(files, { ...SKIP, fillDown: true })).toEqual(['A 5 x1', 'M: u 1', 'N: v 2'])
})

test("a record with Python's NaN is one bad row", async () => {
  const lines = '{"side":"sell","price":NaN,"qty":1}\n{"side":"buy","price":9,"qty":1}'
  expect(await marketOf(lines, { ...orders(), ...SKIP })).toEqual(['order-2 9 x1'])
})

test('orders keep their numbers', async () => {
  expect(await marketOf('side,price,qty\nsell,-5,1\nbuy,9,1', { ...orders(), ...SKIP })).toEqual(['order-2 9 x1'])
})

test.each([
  ['a second currency', table('advertiser,A,$5,1', 'mediator,M,,,u,€1'), 'one currency'],
  ['an unclear decimal mark', 'role;id;value;cost\nbuyer;A;1,250\nseller;M;;1', 'could be 1250'],
  ['an order list', 'side,id,price,qty\nbuy,A,5,2\nsell,M,1,3', 'an order list'],
  ['nothing but bad rows', table('advertiser,A,x,1'), 'every row has a problem'],
])('%s is not settled by leaving rows out', async (_, content, cause) => {
  expect(await problemOf(content, SKIP)).toContain(cause)
})

test('the preview offers it only where it would settle everything', async () => {
  const offer = async (content) => (await previewImport(requestFor(content), () => {})).skippableRows
  expect(await offer(table('advertiser,A,x,0', 'mediator,M,,,u,-1', 'mediator,M,,,v,1'))).toBe(2)
  expect(await offer(table('advertiser,A,x,1', 'advertiser,B,$5,1', 'mediator,M,,,u,€1'))).toBe(0)
})
