import { describe, expect, test } from 'vitest'
import { EXPORT_FORMATS, STATEMENT_TABLES } from '#shared/api/export'
import { readCsvArchive, squeezed, textOf } from './support/readers'
import { IN_FILE_ORDER, SMALL_MARKET, exported, saveSession } from './support/sessions'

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
