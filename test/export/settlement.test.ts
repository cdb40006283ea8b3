import { describe, expect, test } from 'vitest'
import { toMoney, toTotal } from '#shared/money'
import { readOverview } from '../../src-main/session/queries/overview'
import { readPage } from '../../src-main/session/queries/tables'
import { withSessionFile } from '../../src-main/session/store/with-session'
import { readCsvArchive, readWorkbook, squeezed, textOf } from './support/readers'
import {
  IN_FILE_ORDER,
  SMALL_MARKET,
  advertiser,
  exported,
  generated,
  issuedBy,
  mediator,
  saveSession,
} from './support/sessions'

const DEBTS = [
  'advertiser Alpha operator Exchange 7',
  'advertiser Beta operator Exchange 14',
  'operator Exchange mediator Broker 15',
  'mediator Broker user ann 4.44',
  'mediator Broker user bob 4.44',
  'mediator Broker user cat 4.44',
]
const lines = (rows) => rows.map((row) => Object.values(row).slice(0, 5).join(' '))
const small = async (format) =>
  (await exported(await issuedBy('Exchange', saveSession(SMALL_MARKET, IN_FILE_ORDER)), format)).bytes

test('every data format lists who owes whom', async () => {
  const csv = readCsvArchive(await small('csv'))['settlement.csv']
  expect(Object.keys(csv[0]).join()).toBe('From role,From,To role,To,Amount,Currency')
  expect(lines(csv)).toEqual(DEBTS)
  expect(lines(readWorkbook(await small('xlsx')).Settlement)).toEqual(DEBTS)
  expect(lines(JSON.parse(String(await small('json'))).settlement)).toEqual(DEBTS)
})

test.each(['html', 'pdf'])('a %s document gives each part of the settlement its total', async (format) => {
  const text = textOf(format, await small(format))
  expect(text).toContain(squeezed('owe the operator Advertiser Owes Beta 14.00 Alpha 7.00 Total 21.00'))
  expect(text).toContain(squeezed('Mediator Is owed Broker 15.00 Total 15.00'))
  expect(text).toContain(squeezed('Broker cat 4.44 Total 13.32'))
})

const free = (id, count) =>
  mediator(
    id,
    Array.from({ length: count }, (_, user) => [`u${user}`, 0]),
  )
const SESSIONS = {
  opm: () => saveSession(generated(60)),
  rolling: () => saveSession(generated(60), { mechanism: 'rolling' }),
  paced: () => saveSession(generated(60), { mechanism: 'paced' }),
  'a level of zero that rises': () =>
    saveSession(
      [...SMALL_MARKET.slice(0, 2), free('M', 3), advertiser('A', 9, 2), advertiser('B', 9, 1)],
      IN_FILE_ORDER,
    ),
  'a payout of zero': () =>
    saveSession([advertiser('B', 7, 1), free('Z', 1), free('M', 2), advertiser('A', 9, 2)], {
      ...IN_FILE_ORDER,
      ties: 'id',
    }),
}

describe.each(Object.entries(SESSIONS))('with %s', (_, save) => {
  test('the settlement has no zero row, and ties to the ledger after every arrival', () =>
    withSessionFile(save(), (file) => {
      for (let at = 0; at <= file.arrivedCount(); at++) {
        const { charged, paid, forwarded } = readOverview(file, at).moment.totals
        const sums = ['advertiserDebts', 'operatorDebts', 'mediatorDebts'].map((table) => {
          const { rows, total } = readPage(file, table, { at, offset: 0, limit: 1000 })
          expect(rows).toHaveLength(total)
          expect(rows.filter(({ amount }) => amount === '0')).toEqual([])
          return toMoney(rows.reduce((sum, { amount }) => sum + toTotal(amount), 0n))
        })
        expect(sums).toEqual([charged, paid, forwarded])
      }
      expect(readOverview(file).moment.totals.trades).toBeGreaterThan(0)
    }))
})

test('the settlement is searched, sorted and paged', () =>
  withSessionFile(saveSession(SMALL_MARKET, IN_FILE_ORDER), (file) => {
    const ids = (table, query) =>
      readPage(file, table, { at: 6, offset: 0, limit: 5, ...query }).rows.map(({ id }) => id)
    expect(ids('advertiserDebts', { sort: { key: 'amount', descending: true } })).toEqual(['Beta', 'Alpha'])
    expect(ids('mediatorDebts', { search: 'BOB' })).toEqual(['bob'])
    expect(ids('mediatorDebts', { offset: 2 })).toEqual(['cat'])
  }))
