// What must hold after every arrival, recomputed from the trades and forwarding rows alone.
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { PACED, ROLLING, drive, fixed, opm, paced, sum, tiedMarket } from './support'

const shapes = fc.record({
  entities: fc.integer({ min: 20, max: 100 }),
  levels: fc.constantFrom(1, 4, 10, 1000),
  largest: fc.constantFrom(1, 3, 8),
})
const markets = fc.tuple(fc.nat(), shapes).map(([seed, shape]) => tiedMarket(seed, shape))
const RUNS = fc.sample(markets, { seed: 1, numRuns: 120 })

/** Everybody's accounts after each arrival. */
function* accounts(arrivals) {
  const trades = []
  const levels = new Map()
  for (const arrival of arrivals) {
    trades.push(...arrival.trades)
    for (const { mediator, perUser } of arrival.forwarding) levels.set(mediator.report.id, perUser)
    const utilities = new Map()
    const kept = new Map()
    const add = (map, key, amount) => map.set(key, (map.get(key) ?? 0) + amount)
    for (const {
      advertiser: { report: buyer },
      mediator: { report: broker },
      user,
      charge,
      payout,
    } of trades) {
      add(utilities, buyer.id, buyer.value - charge)
      add(utilities, broker.id, payout - broker.costs[user])
      add(utilities, `${broker.id}/${user}`, levels.get(broker.id) - broker.costs[user])
      add(kept, broker.id, payout - levels.get(broker.id))
    }
    const charged = sum(trades.map(({ charge }) => charge))
    const paid = sum(trades.map(({ payout }) => payout))
    yield { arrival, trades: trades.length, utilities, kept, charged, paid, forwarded: paid - sum([...kept.values()]) }
  }
}

describe.each([
  ['OPM', opm(), 8],
  ['OPM with a margin', opm('0.0005'), 10],
  ['rolling', ROLLING, 0],
  ['paced', PACED, 0],
  ['paced with an opening price', paced('0.000002'), 0],
  ['paced with a weight', paced('0.000002', 2), 0],
  ['a fixed price', fixed('0.000002'), 0],
  ['OPM with a fee', { ...opm(), fee: '0.000001' }, 8],
  ['rolling with a fee', { ...ROLLING, fee: '0.000001' }, 0],
  ['paced with a fee', { ...paced('0.000002', 2), fee: '0.000001' }, 0],
  ['a fixed price with a fee', { ...fixed('0.000002'), fee: '0.000001' }, 0],
])('%s', (_, settings, observed) => {
  const runs = RUNS.map((market) => drive(market, settings, observed).arrivals)
  const histories = runs.map((arrivals) => [...accounts(arrivals)])
  const breaches = (isBroken) =>
    histories.flatMap((history, run) =>
      history
        .filter((now, index) => isBroken(now, history[index - 1]))
        .map(({ arrival }) => `run ${run}, arrival ${arrival.number}`),
    )

  test('these markets do trade', () => {
    expect(histories.filter((history) => history.at(-1).trades > 0).length).toBeGreaterThan(
      settings.fee || settings.mechanism === 'fixed' ? 45 : 90,
    )
  })

  test('charges cover payouts and fees, and each mediator covers what it forwards', () => {
    expect(
      breaches(
        ({ charged, paid, kept, trades }) =>
          !(charged >= paid + (settings.fee ? trades : 0) && [...kept.values()].every((amount) => amount >= 0)),
      ),
    ).toEqual([])
  })

  test("nobody's utility ever falls", () => {
    const hasFallen = (now, before) =>
      [...now.utilities].some(([who, utility]) => !(utility >= (before?.utilities.get(who) ?? 0)))
    expect(breaches(hasFallen)).toEqual([])
  })

  test('every new trade involves the arriving entity', () => {
    const isStranger = ({ arrival: { entity, trades } }) =>
      trades.some(({ advertiser, mediator }) => advertiser !== entity && mediator !== entity)
    expect(breaches(isStranger)).toEqual([])
  })

  test('the running totals are those of all trades so far, so none is undone', () => {
    const isOff = ({ arrival: { totals }, trades, charged, paid, forwarded, utilities }) => {
      const entityUtility = sum([...utilities].filter(([who]) => !who.includes('/')).map(([, utility]) => utility))
      const expected = [trades, charged, paid, forwarded, entityUtility + charged - paid]
      return String([totals.trades, totals.charged, totals.paid, totals.forwarded, totals.gain]) !== String(expected)
    }
    expect(breaches(isOff)).toEqual([])
  })

  test('no user trades twice, and nobody trades beyond its assignable units or at another price', () => {
    for (const arrivals of runs) {
      const trades = arrivals.flatMap((arrival) => arrival.trades)
      expect(new Set(trades.map(({ mediator, user }) => `${mediator.number}/${user}`)).size).toBe(trades.length)
      const offenders = arrivals.filter(({ entity }) => {
        const terms = arrivals.flatMap(({ turns }) => turns).find((turn) => turn.entity === entity)
        const prices = trades.flatMap((trade) =>
          trade.advertiser === entity ? [trade.charge] : trade.mediator === entity ? [trade.payout] : [],
        )
        const size = entity.report.capacity ?? entity.report.costs.length
        return prices.length > Math.min(size, terms?.assignable ?? 0) || prices.some((price) => price !== terms.price)
      })
      expect(offenders).toEqual([])
    }
  })

  const bothWait = ({ arrival: { totals } }) => totals.waitingSlots > 0 && totals.waitingUsers > 0
  if (settings.mechanism === 'rolling') {
    test('a trade may pay more than it charges, and both sides may wait', () => {
      expect(
        breaches(({ arrival }) => arrival.trades.some(({ charge, payout }) => payout > charge)).length,
      ).toBeGreaterThan(0)
      expect(breaches(bothWait).length).toBeGreaterThan(0)
    })
  } else {
    test('at most one side waits', () => {
      expect(breaches(bothWait)).toEqual([])
      expect(
        breaches(({ arrival }) => arrival.totals.waitingSlots + arrival.totals.waitingUsers > 0).length,
      ).toBeGreaterThan(0)
    })

    test('the observed never trade', () => {
      const hasObserved = ({ arrival }) =>
        arrival.trades.some(({ advertiser, mediator }) => Math.min(advertiser.number, mediator.number) <= observed)
      expect(breaches(hasObserved)).toEqual([])
    })
  }
})
