import { describe, expect, test } from 'vitest'
import { EXPORT_FORMATS, STATEMENT_TABLES } from '#shared/api/export'
import { readCsvArchive, squeezed, textOf } from './support/readers'
import {
  IN_FILE_ORDER,
  SETTERS as SETTERS_MARKET,
  SMALL_MARKET,
  advertiser,
  exported,
  issuedBy,
  mediator,
  saveSession,
} from './support/sessions'

const SETTERS = ['ChargeSetter', 'PayoutSetter', 'setterUser']
// Each secret is looked for in the whole report too, so that a misspelt one cannot pass unnoticed.
const STATEMENTS = {
  advertiser: {
    participant: { entity: 5 },
    shows: ['Beta', '8.78', 'Broker', '2 × 7.00 = 14.00'],
    hides: [...SETTERS, 'Alpha', 'Gamma', '9.91', '6.52', 'bob', '3.17', '3.86', '4.44'],
  },
  mediator: {
    participant: { entity: 3 },
    shows: ['Broker', '1.23', '6.61', 'Alpha', 'Beta', '3 × 5.00 = 15.00', '13.32'],
    hides: [...SETTERS, 'Gamma', '9.91', '8.78', '6.52'],
  },
  user: {
    participant: { entity: 3, position: 0 },
    shows: ['ann', '1.23', 'Alpha', '3.17', '4.44', '1.27'],
    hides: [...SETTERS, 'Beta', 'Gamma', '9.91', 'bob', 'dan', '3.86', '6.61', '13.32'],
  },
}

const session = () => saveSession(SMALL_MARKET, { ...IN_FILE_ORDER, seed: 987654321 })
const statement = (format, participant) => exported(session(), format, { participant })

describe.each(Object.entries(STATEMENTS))("the %s's statement", (kind, { participant, shows, hides }) => {
  test.each(EXPORT_FORMATS)("shows its own figures and nobody else's as %s", async (format) => {
    const text = textOf(format, (await statement(format, participant)).bytes)
    const whole = textOf('csv', (await exported(session(), 'csv')).bytes)
    const secrets = [...hides, '987654321']
    expect(shows.filter((part) => !text.includes(squeezed(part)))).toEqual([])
    expect(secrets.filter((secret) => !whole.includes(secret))).toEqual([])
    // The time of the export has seconds that could pass for an amount.
    expect(secrets.filter((secret) => text.replace(/T[\d:.]+Z/, '').includes(secret))).toEqual([])
  })

  test('has the tables that the dialog offers', async () => {
    const files = Object.keys(readCsvArchive((await statement('csv', participant)).bytes))
    expect(files).toEqual(STATEMENT_TABLES[kind].map((table) => `statement-${table}.csv`))
  })
})

test("a mediator's schedule says who gets how much more at each arrival", async () => {
  const schedule = readCsvArchive((await statement('csv', { entity: 3 })).bytes)['statement-schedule.csv']
  expect(schedule.map((row) => Object.values(row).join(' '))).toEqual([
    '4 1 3.17 0 0 3.17 3.17 5 1.83',
    '5 2 4.44 1 1.27 10.15 13.32 15 1.68',
  ])
})

test.each([
  [
    0,
    [
      { arrival: 4, amount: '3.17', total: '3.17' },
      { arrival: 5, amount: '1.27', total: '4.44' },
    ],
  ],
  [1, [{ arrival: 5, amount: '4.44', total: '4.44' }]],
  [3, []],
])("user %i's schedule starts when she is assigned", async (position, schedule) => {
  const { bytes } = await statement('json', { entity: 3, position })
  expect(JSON.parse(bytes.toString()).schedule).toEqual(schedule)
})

test('refuses a table that the statement does not have', async () => {
  await expect(exported(session(), 'csv', { participant: { entity: 5 }, table: 'participants' })).rejects.toThrow(
    'This statement has no participants table. It has: summary, trades.',
  )
})

describe.each(['html', 'pdf'])('a %s statement', (format) => {
  const said = async (path, participant) => textOf(format, (await exported(path, format, { participant })).bytes)

  test("leads with the operator's name, a date, a reference and the amount", async () => {
    const path = await issuedBy('Harbour Exchange', session())
    expect(await said(path, { entity: 5 })).toMatch(
      /HarbourExchangeStatementforanadvertiserBeta\d+[a-z]+20\d\d·Reference\w{8}-5·SpringsaleYouowe14\.00toHarbourExchange/i,
    )
    expect(await said(path, { entity: 3, position: 1 })).toContain(squeezed('You are owed 4.44 by Broker'))
  })

  test('gives a mediator the list of what to pay each user', async () => {
    const text = await said(session(), { entity: 3 })
    expect(text).toContain(squeezed('You are owed 15.00 by the operator You owe your users 13.32'))
    expect(text).toContain(squeezed('User Cost You owe ann 1.23 4.44 bob 3.17 4.44 cat 3.86 4.44 Total 13.32'))
    expect(text).toContain(squeezed('dan Left waiting 4.44 eve Priced out 6.61'))
  })

  test('speaks neither of utility nor of this project', async () => {
    const path = saveSession(SMALL_MARKET, { mechanism: 'rolling', order: 'file' })
    for (const entity of [3, 5]) expect(await said(path, { entity })).not.toMatch(/utility|project|OPMDesk/i)
  })
})

const reason = async (path, participant) => JSON.parse((await exported(path, 'json', { participant })).bytes).reason

test('under rolling, the reason is the price at your arrival', async () => {
  const path = saveSession(SMALL_MARKET, { mechanism: 'rolling', order: 'file' })
  expect(await reason(path, { entity: 5 })).toContain('that was the price at your arrival')
  expect(await reason(path, { entity: 3, position: 4 })).toContain("that was the price at your mediator's arrival")
})

test('a waiting user hears who went first', async () => {
  expect(await reason(session(), { entity: 3, position: 3 })).toContain('Cheaper users of your own mediator went first')
  const twins = [
    ...SETTERS_MARKET,
    mediator('M', [
      ['a', 1],
      ['b', 1],
    ]),
    mediator('N', [['c', 0.5]]),
    advertiser('A', 9, 1),
  ]
  const path = saveSession(twins, IN_FILE_ORDER)
  expect(await reason(path, { entity: 3, position: 1 })).toContain('with the same cost were listed before you')
  expect(await reason(path, { entity: 4, position: 0 })).toContain("None of your mediator's users was placed")
})

test('a mediator with users left over is partly filled in a document, and keeps its released status in data', async () => {
  const path = saveSession(
    [
      ...SETTERS_MARKET,
      mediator('M', [
        ['a', 1],
        ['b', 6],
      ]),
      advertiser('A', 9, 1),
    ],
    IN_FILE_ORDER,
  )
  const participant = { entity: 3 }
  expect(textOf('html', (await exported(path, 'html', { participant })).bytes)).toContain('StatusPartlyfilled')
  expect(textOf('html', (await exported(path, 'html')).bytes)).toContain('MPartlyfilled')
  expect(readCsvArchive((await exported(path, 'csv')).bytes)['payouts.csv'][1].Status).toBe('Filled')
  expect(JSON.parse((await exported(path, 'json', { participant })).bytes).participant.status).toBe('filled')
})
