import { describe, expect, test } from 'vitest'
import { readMarketPicture } from '../../src-main/session/charts/market-picture'
import { totalsAt } from '../../src-main/session/queries/moment'
import { readRows } from '../../src-main/session/queries/tables'
import { WORKED_EXAMPLE, WORKED_SETTINGS, advertiser, mediator, sessionOf, tiedMarket } from './support'

const brief = ({ id, marks }) => `${id}: ${marks.map(({ count, state, low }) => `${count} ${state} ${low}`).join(', ')}`
const sum = (items, of) => items.reduce((total, item) => total + of(item), 0)
const stateOf = (status) => ({ filled: 'traded', 'lost-tie': 'priced-out' })[status] ?? status

test('the worked example after arrival 8', () => {
  const { file } = sessionOf(WORKED_EXAMPLE, WORKED_SETTINGS, 10)
  const picture = readMarketPicture(file, 8, 10)
  expect(picture.participants.map(brief)).toEqual([
    ...['A1: 2 observed 10', 'M1: 1 observed 2, 1 observed 4', 'A2: 1 observed 7', 'M2: 1 observed 5, 1 observed 9'],
    'M3: 1 traded 1, 1 traded 3, 1 waiting 4, 1 priced-out 6',
    ...['A3: 1 traded 9', 'A4: 2 priced-out 6', 'A5: 1 traded 8'],
  ])
  expect(picture.participants[4].level).toEqual({ amount: '4', since: 8, before: '3' })
  expect(picture).toMatchObject({
    toCome: 2,
    observed: 4,
    posted: { charge: { amount: '7', setBy: 3 }, payout: { amount: '5', setBy: 4 } },
    trades: [
      { arrival: 6, advertiser: 6, mediator: 5, cost: '1', count: 1 },
      { arrival: 8, advertiser: 8, mediator: 5, cost: '3', count: 1 },
    ],
  })
})

describe.each([{ r: '0.2' }, { mechanism: 'rolling' }, { mechanism: 'paced' }])('with %o', (settings) => {
  const market = tiedMarket(70, 5)

  test.each([1, 2])('every picture agrees with the ledger, with seed %i', (seed) => {
    const { file } = sessionOf(market, { ...settings, seed }, 70)
    for (let at = 0; at <= 70; at++) {
      const { participants, trades, undrawn } = readMarketPicture(file, at, 9)
      const rows = (table) => [...readRows(file, table, { at })]
      const [advertisers, mediators, users, made] = ['advertisers', 'mediators', 'users', 'trades'].map(rows)
      expect(participants.length).toBe(Math.min(at, 9))
      expect(participants.at(-1)?.arrival ?? 0).toBe(at)

      for (const { entity, role, arrival, price, marks, level } of participants) {
        const row = [...advertisers, ...mediators].find((candidate) => candidate.entity === entity)
        expect([arrival, price, level?.amount ?? null]).toEqual([row.arrival, row.price, row.level ?? null])
        const units =
          role === 'mediator'
            ? users.filter((user) => user.entity === entity).map(({ status, cost }) => `${stateOf(status)} ${cost}`)
            : Array.from(
                { length: row.capacity },
                (_, slot) => `${slot < row.trades ? 'traded' : stateOf(row.status)} ${row.value}`,
              )
        expect(marks.flatMap(({ state, low, count }) => Array(count).fill(`${state} ${low}`)).sort()).toEqual(
          units.sort(),
        )
        for (const { user, state } of marks.filter((mark) => mark.user)) {
          const named = users.find((candidate) => candidate.entity === entity && candidate.position === user.position)
          expect([user.id, state]).toEqual([named.id, stateOf(named.status)])
        }
      }

      const drawn = new Set(participants.map(({ entity }) => entity))
      const among = made.filter((trade) => drawn.has(trade.advertiserEntity) && drawn.has(trade.mediatorEntity))
      expect(trades.flatMap(({ count, ...trade }) => Array(count).fill(trade))).toEqual(
        among.map(({ arrival, advertiserEntity, mediatorEntity, cost }) => {
          return { arrival, advertiser: advertiserEntity, mediator: mediatorEntity, cost }
        }),
      )
      // The first partner of the latest arrival is in the picture, however long ago it came.
      expect(among).toEqual(expect.arrayContaining(made.filter(({ arrival }) => arrival === at).slice(0, 1)))

      const others = [...advertisers, ...mediators].filter(({ entity, arrival }) => arrival && !drawn.has(entity))
      const waiting = others.filter(({ status }) => status === 'waiting')
      expect(undrawn).toEqual({
        arrivals: others.length,
        observed: others.filter(({ status }) => status === 'observed').length,
        trades: made.length - among.length,
        waitingSlots: sum(waiting, (row) => (row.capacity ? row.assignable - row.trades : 0)),
        waitingUsers: sum(waiting, (row) => (row.capacity ? 0 : row.assignable - row.trades)),
      })
    }
    expect(totalsAt(file, 70).trades).toBeGreaterThan(10)
  })

  test('a picture of the past is the same whatever was reported later', () => {
    const inOrder = { ...settings, order: 'file' }
    const changed = market.map((report, index) =>
      index < 40 ? report : report.role === 'advertiser' ? advertiser(report.id, 77, 9) : mediator(report.id, [77]),
    )
    const [past, present] = [sessionOf(market, inOrder, 70), sessionOf(changed, inOrder, 40)]
    expect(readMarketPicture(past.file, 40, 12)).toEqual(readMarketPicture(present.file, 70, 12))
  })
})

test('a huge capacity and a long list of users are a mark for each state', () => {
  const costs = Array.from({ length: 3000 }, (_, index) => (2999 - index) / 500)
  const market = [...WORKED_EXAMPLE.slice(0, 4), mediator('Many', costs), advertiser('A', 9, 1000)]
  const { file } = sessionOf([...market, advertiser('Huge', 8, 1e9)], WORKED_SETTINGS, 7)
  expect(readMarketPicture(file, 6, 10).participants[4].marks).toEqual([
    { state: 'traded', count: 1000, low: '0', high: '1.998' },
    { state: 'waiting', count: 1500, low: '2', high: '4.998' },
    { state: 'priced-out', count: 500, low: '5', high: '5.998' },
  ])
  const { participants, trades } = readMarketPicture(file, 7, 10)
  expect(brief(participants[6])).toBe('Huge: 1500 traded 8, 999998500 waiting 8')
  expect(trades.map(({ cost, count }) => [cost, count])).toEqual([
    ['1.998', 1000],
    ['4.998', 1500],
  ])
})

test('a finished market with many prices shows none as the price', () => {
  const { file } = sessionOf(WORKED_EXAMPLE, { mechanism: 'paced', openingPrice: '6', order: 'file' }, 10)
  expect(readMarketPicture(file, 2, 10).posted.charge).toEqual({ amount: '6', setBy: null })
  expect(readMarketPicture(file, 10, 10).posted).toBeNull()
})
