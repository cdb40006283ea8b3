import { describe, expect, test } from 'vitest'
import { templateBytes } from '../export/support/templates'
import { TEMPLATES } from '#shared/import/preview'
import { CLEAN, HEADER, MARKET, marketOf, problemOf, problemsOf, read, table } from './support'

const BUYERS = 'advertiser,value,capacity\nAcme,9.5,3\nCafé,7,1'
const SELLERS = 'mediator,user,cost\nNorth,u1,2.25\nNorth,u2,4\nEmpty,,'

describe('columns', () => {
  test.each([
    ' ROLE , Id,VALUE,Capacity ,User,COST',
    'Side,Name,Bid,Quantity,User ID,Ask',
    'type,entity_id,maxBid,max-users,uid,Cost per user',
  ])('the headers %s are understood', async (header) => {
    expect(await marketOf(CLEAN.replace(HEADER, header))).toEqual(MARKET)
  })

  test('may come in any order', async () => {
    expect(await marketOf(CLEAN.replace(/^.+$/gm, (row) => row.split(',').reverse().join(',')))).toEqual(MARKET)
  })

  test('and roles have synonyms', async () => {
    expect(await marketOf(CLEAN.replaceAll('advertiser', 'Buyer').replaceAll('mediator', 'BROKER'))).toEqual(MARKET)
    expect(await marketOf([BUYERS.replace('advertiser', 'Buyer'), SELLERS.replace('mediator', 'Broker')])).toEqual(
      MARKET,
    )
  })

  test('that are extra are ignored, and listed', async () => {
    const { market, warnings } = await read([
      'Notes,advertiser,value,capacity,Budget\nhi,A,2,3,600',
      'broker,cost\nM,1',
    ])
    expect(market).toEqual(['A 2 x3', 'M: 1 1'])
    expect(warnings).toEqual(['a: these columns were ignored: "Notes", "Budget"'])
  })

  test('a budget is not a capacity', async () => {
    const problem = await problemOf([BUYERS.replace('capacity', 'Budget'), SELLERS])
    expect(problem).toMatch(/no column for the capacity.*"Budget" is money/)
  })

  test('two with an equal claim are not chosen between', async () => {
    const files = ['advertiser,Bid,Valuation,capacity\nA,2,3,1', SELLERS]
    expect(await problemOf(files)).toContain('"Bid" (#2) and "Valuation" (#3) could each be the value')
    expect(await marketOf(files, { columns: [{ field: 'value', column: 'valuation' }] })).toContain('A 3 x1')
    expect(await marketOf(files, { columns: [{ field: 'ignore', column: 'Valuation' }] })).toContain('A 2 x1')
  })

  test('a chosen one that no table has is an error', async () => {
    expect(await problemOf(CLEAN, { columns: [{ field: 'value', column: 'Ofer' }] })).toContain('"Ofer" is in none')
  })

  test('without a header, they are chosen by position', async () => {
    const content = CLEAN.slice(HEADER.length + 1)
    const columns = HEADER.split(',').map((field, at) => ({ field, column: `#${at + 1}` }))
    expect(await problemOf(content)).toMatch(/expected the columns role, id.*--column/)
    expect(await marketOf(content, { columns, headerRow: 0 })).toEqual(MARKET)
    expect(await marketOf(content, { columns })).toEqual(MARKET)
  })

  test('one price can serve both sides', async () => {
    expect(await marketOf('role,id,price,capacity\nbuyer,A,5,2\nseller,M,1,')).toEqual(['A 5 x2', 'M: 1 1'])
  })

  test("a seller's quantity is not dropped", async () => {
    expect(await problemOf('side,id,price,qty\nbuy,A,5,2\nsell,M,1,300')).toMatch(/an order list.*--mapping/)
    expect(await problemOf(table('advertiser,A,5,2', 'mediator,M,,300,u,1'))).toMatch(
      /row 3, column capacity.*--mapping/,
    )
    expect(await problemOf([BUYERS, 'seller,price,qty\nM,1,300'])).toMatch(/"qty" has no meaning.*--mapping/)
  })
})

describe('two tables', () => {
  test('come in either order', async () => {
    expect(await marketOf([BUYERS, SELLERS])).toEqual(MARKET)
    expect(await marketOf([SELLERS, BUYERS])).toEqual([...MARKET.slice(2), ...MARKET.slice(0, 2)])
  })

  test('can stand side by side', async () => {
    const content = 'advertiser,value,capacity,,mediator,user,cost\nA,5,2,,M,u1,1\n,,,,M,u2,2'
    expect(await marketOf(content)).toEqual(['A 5 x2', 'M: u1 1, u2 2'])
  })

  test('one alone asks for the other', async () => {
    expect(await problemOf(BUYERS)).toContain('the mediators are missing')
    expect((await read(table('advertiser,A,5,1,,'))).warnings).toEqual([
      'a: there are no mediators, so nothing can trade',
    ])
  })

  test('a row of totals is no participant', async () => {
    const { market, warnings } = await read([`${BUYERS}\nTotal,16.5,4`, 'mediator,cost\nM,1'])
    expect(market).toEqual([...MARKET.slice(0, 2), 'M: 1 1'])
    expect(warnings).toEqual([expect.stringMatching(/row 4.*holds totals/)])
  })
})

describe('rows', () => {
  test('the ids 007 and 7 are two', async () => {
    const content = table('advertiser,007,1,1', 'advertiser,7,2,1', 'mediator,M,,,007,1', 'mediator,M,,,7,2')
    expect(await marketOf(content)).toEqual(['007 1 x1', '7 2 x1', 'M: 007 1, 7 2'])
  })

  test('what cannot be seen makes no second mediator', async () => {
    const content = table('mediator,M N,,,u,1', 'mediator,\u200b M\u00a0N,,,v,2')
    expect(await marketOf(content)).toEqual(['M N: u 1, v 2'])
  })

  test('guards against formulas come off an id', async () => {
    const content = table("advertiser,'=1+1,1,1", 'mediator,"=""007""",,,u,1')
    expect(await marketOf(content)).toEqual(['=1+1 1 x1', '007: u 1'])
  })

  test("a mediator's rows need not be adjacent, and a user's id is hers within it", async () => {
    const content = table('mediator,M,,,u,1', 'advertiser,A,5,1', 'mediator,N,,,u,2', 'mediator,M,,,v,3')
    expect(await marketOf(content)).toEqual(['M: u 1, v 3', 'A 5 x1', 'N: u 2'])
  })

  test('without a user column, users are numbered', async () => {
    expect((await marketOf([BUYERS, 'mediator,cost\nM,4\nN,5\nM,6'])).slice(2)).toEqual(['M: 1 4, 2 6', 'N: 1 5'])
  })

  test.each([3, 3000])('a repeat among %i rows names both', async (count) => {
    const rows = (make) => Array.from({ length: count }, (_, at) => make(at))
    expect(await problemOf(table(...rows((at) => `advertiser,A${at},1,1`), 'advertiser,A1,2,1'))).toMatch(
      new RegExp(`row ${count + 2}: found "A1"; this advertiser is already in row 3`),
    )
    expect(await problemOf(table(...rows((at) => `mediator,M,,,u${at},1`), 'mediator,M,,,u1,2'))).toMatch(
      new RegExp(`row ${count + 2}: found "u1"; this user of "M" is already in row 3`),
    )
  })

  test('an id on both sides, or in two letter cases, is two participants and a warning', async () => {
    const { market, warnings } = await read(table('advertiser,X,5,1', 'advertiser,x,4,1', 'mediator,X,,,u,1'))
    expect(market).toEqual(['X 5 x1', 'x 4 x1', 'X: u 1'])
    expect(warnings).toEqual([expect.stringContaining('letter case'), expect.stringMatching(/both sides.*act apart/)])
  })

  test('a user without a mediator joins the one above only when asked', async () => {
    const files = [BUYERS, SELLERS.replace('North,u2', ',u2')]
    expect(await problemOf(files)).toMatch(/row 3, column mediator.*--fill-down/)
    expect(await marketOf(files, { fillDown: true })).toEqual(MARKET)
  })

  test('a mediator has one time', async () => {
    const timed = (last: string) =>
      `${HEADER},time\nadvertiser,A,5,1,,,0.5\nmediator,M,,,u,1,2\nmediator,M,,,v,1,${last}`
    expect(await marketOf(timed(''))).toEqual(['A 5 x1 at 0.5', 'M: u 1, v 1 at 2'])
    expect(await problemOf(timed('3'))).toMatch(/row 4, column time.*an earlier row of "M" has 2/)
  })

  test('a missing time among given ones gets a warning', async () => {
    const { warnings } = await read(`${HEADER},time\nadvertiser,A,5,1,,,\nmediator,M,,,u,1,2`)
    expect(warnings).toEqual(['others have a time, but not "A"; a time window draws missing times at random'])
  })

  test('data above the header is not skipped', async () => {
    expect(await problemOf(`advertiser,Lost,5,1,,\n${CLEAN}`)).toMatch(/row 1.*looks like data/)
  })
})

describe('problems', () => {
  test('all come at once, with file, row, column, the text and what was expected', async () => {
    const files = [table('advertiser,A,abc,0,,', 'visitor,B,1,1,,', 'advertiser,,1,1,,2'), 'mediator,user,cost\nM,u,']
    expect(await problemsOf(files)).toEqual([
      'a, row 2, column value: found "abc"; expected a number like 2.50',
      'a, row 2, column capacity: found "0"; expected a whole number from 1 to the limit of 1,000,000,000',
      'a, row 3, column role: found "visitor"; expected advertiser or mediator',
      'a, row 4, column cost: found "2"; an advertiser\'s row has no cost',
      "a, row 4, column id: found nothing; expected the advertiser's id",
      'b, row 2, column cost: found nothing; expected a number like 2.50',
    ])
  })

  test('past a thousand, they are counted', async () => {
    const problems = await problemsOf(table(...Array.from({ length: 1500 }, (_, at) => `advertiser,A${at},x,1`)))
    expect(problems.slice(999)).toEqual([expect.stringContaining('row 1001'), '… and 500 more'])
  })
})

test.each(Object.keys(TEMPLATES).filter((name) => name !== 'report'))(
  'the %s template imports without a warning',
  async (template) => {
    expect(await read(templateBytes(template))).toMatchObject({
      market: ['Alder Coffee 9.5 x3', 'Birch Bikes 7.25 x1', 'Harbour Panel: u1 2.25, u2 4', 'Meadow Data: u1 3.1'],
      warnings: [],
    })
  },
)
