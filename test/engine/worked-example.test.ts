import { expect, test } from 'vitest'
import { runMarket } from '../../src-main/operations/run'
import { advertiser, mediator, request } from './support'

const MARKET = [
  advertiser('A1', 10, 2),
  mediator('M1', 2, 4),
  advertiser('A2', 7),
  mediator('M2', 5, 9),
  mediator('M3', 1, 3, 4, 6),
  advertiser('A3', 9),
  advertiser('A4', 6, 2),
  advertiser('A5', 8),
  advertiser('A6', 12, 2),
  mediator('M4', 2),
]
const SETTINGS = request({ alpha: '0', r: '0.5', observe: 4, order: 'file' })
const rows = (list) => [...list].map((row) => Object.values(row).join(' '))

test('four observed entities set a charge of 7 and a payout of 5', () => {
  expect(runMarket(MARKET, SETTINGS, { stopAfter: 3 }).prices).toEqual([])
  expect(runMarket(MARKET, SETTINGS, { stopAfter: 4 }).prices).toEqual([{ after: 4, charge: '7', payout: '5' }])
})

test("a mediator's cheapest user goes first, and a slot waits for the next mediator", () => {
  expect(rows(runMarket(MARKET, SETTINGS).trades)).toEqual([
    '6 A3 M3 u1 7 5',
    '8 A5 M3 u2 7 5',
    '9 A6 M3 u3 7 5',
    '10 A6 M4 u1 7 5',
  ])
})

test('the level climbs through the waiting costs to the payout', () => {
  expect(rows(runMarket(MARKET, SETTINGS).forwarding)).toEqual(['6 M3 1 3', '8 M3 2 4', '9 M3 3 5', '10 M4 1 5'])
})

test.each([
  [5, 0, '0', '0', '0', '0'],
  [7, 1, '7', '5', '3', '8'],
  [8, 2, '14', '10', '8', '13'],
  [10, 4, '28', '20', '20', '31'],
])('totals after arrival %i', (stopAfter, trades, charged, paid, forwarded, gain) => {
  const { totals } = runMarket(MARKET, SETTINGS, { stopAfter })
  expect(totals).toMatchObject({ trades, charged, paid, forwarded, gain, optimalTrades: 7, optimalGain: '47' })
})
