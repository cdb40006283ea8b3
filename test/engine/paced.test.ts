import { describe, expect, test } from 'vitest'
import { naivePaced } from './naive'
import { PACED, dice, drive, paced, range, sum, tiedMarket } from './support'

const tradesOf = ({ arrivals }) =>
  arrivals.flatMap(({ trades }) =>
    trades.map(({ advertiser, mediator, ...terms }) => ({
      advertiser: advertiser.report.id,
      mediator: mediator.report.id,
      ...terms,
    })),
  )

describe.each([PACED, paced('0.000003')])('with %o', (settings) => {
  const markets = range(150).map((seed) => tiedMarket(seed, { entities: 30 + (seed % 50), largest: 1 + (seed % 9) }))

  test('the trades do not depend on how the two sides interleave', () => {
    const counts = markets.map((market, seed) => {
      const sides = ['advertiser', 'mediator'].map((side) => market.filter(({ role }) => role === side))
      const roll = dice(seed)
      const queues = sides.map((side) => [...side])
      const mixed = market.map(() => queues[roll(0, 1)].shift() ?? queues.find(({ length }) => length).shift())
      const expected = tradesOf(drive(market, settings))
      for (const order of [sides.flat(), sides.toReversed().flat(), mixed]) {
        expect(tradesOf(drive(order, settings)), `seed ${seed}`).toEqual(expected)
      }
      return expected.length
    })
    expect(sum(counts)).toBeGreaterThan(2000)
  })

  test('no trade pays more than it charges, and nobody has two turns', () => {
    for (const market of markets) {
      const run = drive(market, settings)
      expect(tradesOf(run).filter(({ charge, payout }) => payout > charge)).toEqual([])
      const turns = run.arrivals.flatMap((arrival) => arrival.turns.map(({ entity }) => entity))
      expect(new Set(turns).size).toBe(turns.length)
    }
  })
})

describe('a search with large capacities', () => {
  // Such lies are rare: of the first 650 seeds, only 623 gives the broken variant one.
  const MARKETS = range(30, 600).map((seed) => tiedMarket(seed, { entities: 10 + (seed % 11), levels: 9, largest: 9 }))

  /** How many misreports of an advertiser's value and capacity beat the truth. */
  function payingLies(tradesIn) {
    const utility = (market, truth) => {
      const own = tradesIn(market).filter(({ advertiser }) => advertiser === truth.id)
      return Math.min(own.length, truth.capacity) * truth.value - sum(own.map(({ charge }) => charge))
    }
    let paying = 0
    for (const market of MARKETS) {
      market.forEach((truth, place) => {
        if (truth.role !== 'advertiser') return
        const honest = utility(market, truth)
        for (const value of [truth.value - 1, truth.value, 9].filter((amount) => amount >= 0)) {
          for (const capacity of [1, 3, 6, 9])
            paying += Number(utility(market.with(place, { ...truth, value, capacity }), truth) > honest)
        }
      })
    }
    return paying
  }

  test('finds no lie that pays', () => {
    expect(payingLies((market) => tradesOf(drive(market, PACED)))).toBe(0)
  })

  test("catches the variant whose prices read the open entity's report", () => {
    expect(payingLies((market) => naivePaced(market, null, { listsOpen: true }).trades)).toBeGreaterThan(0)
  })
})
