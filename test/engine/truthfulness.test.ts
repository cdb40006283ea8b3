// Every report that a small market allows is tried. This search shares no code with the Lab's.
import { expect, test } from 'vitest'
import { PACED, ROLLING, drive, fixed, opm, paced, range, sum, tiedMarket } from './support'

const SHAPE = { entities: 18, levels: 3, largest: 2, unit: 2 }
/** True amounts are even, so a lie can also fall between two of them. */
const AMOUNTS = range(8)

function* claims(truth) {
  if (truth.role === 'advertiser') {
    for (const value of AMOUNTS) for (const capacity of [1, 2, 3, 9]) yield { report: { ...truth, value, capacity } }
    return
  }
  const listings = [[], [0], [1], [0, 1], [1, 0]].filter((origins) =>
    origins.every((user) => user < truth.costs.length),
  )
  for (const origins of listings) {
    const allCosts = origins.reduce((lists) => lists.flatMap((list) => AMOUNTS.map((cost) => [...list, cost])), [[]])
    for (const costs of allCosts) yield { report: { ...truth, costs }, origins }
  }
}

/** The entity's true utility, and each of its users'. */
function utilities(run, market, place, { report, origins = [0, 1] }) {
  const truth = market[place]
  const arrivals = run(market.with(place, report))
  const trades = arrivals.flatMap((arrival) => arrival.trades).filter((trade) => trade[truth.role].report === report)
  if (truth.role === 'advertiser') {
    return {
      own: Math.min(trades.length, truth.capacity) * truth.value - sum(trades.map(({ charge }) => charge)),
      users: [],
    }
  }
  const level = arrivals
    .flatMap((arrival) => arrival.forwarding)
    .findLast((row) => row.mediator.report === report)?.perUser
  return {
    own: sum(trades.map(({ payout, user }) => payout - truth.costs[origins[user]])),
    users: truth.costs.map((cost, user) => (trades.some((trade) => origins[trade.user] === user) ? level - cost : 0)),
  }
}

const buyer = (value, capacity) => ({ role: 'advertiser', value, capacity })
const broker = (...costs) => ({ role: 'mediator', costs })

/** Two assignable users of one mediator compete for the only slot, which random markets this small seldom bring about. */
const CONTESTED = [
  buyer(6, 2),
  broker(4, 4),
  buyer(6, 2),
  broker(4, 4),
  buyer(0, 1),
  buyer(0, 1),
  buyer(0, 1),
  broker(2, 0),
  buyer(6, 1),
].map((report, place) => ({ ...report, id: `e${place}`, rank: report.role === 'mediator' ? place : 10 + place }))
const MARKETS = [...range(16).map((seed) => tiedMarket(seed, SHAPE)), CONTESTED]

function search(run, markets) {
  const found = { paying: [], harmful: 0 }
  for (const [index, market] of markets.entries()) {
    market.forEach((truth, place) => {
      const honest = utilities(run, market, place, { report: truth })
      for (const claim of claims(truth)) {
        const { own, users } = utilities(run, market, place, claim)
        const isWholeList = String(claim.origins) === String(range(users.length))
        const onlyChanged = (user) =>
          isWholeList && truth.costs.every((cost, other) => other === user || cost === claim.report.costs[other])
        const userGains = users.some((utility, user) => onlyChanged(user) && utility > honest.users[user])
        if (own > honest.own || userGains) found.paying.push({ index, place, claim })
        if (own < honest.own) found.harmful++
      }
    })
  }
  return found
}

test.each([
  ['OPM', opm(), 5],
  ['OPM with a margin', opm('0.002'), 7],
  ['rolling', ROLLING, 0],
  ['paced', PACED, 0],
  ['paced with an opening price', paced('0.000003'), 0],
  ['paced with a weight', paced('0.000003', 2), 0],
  ['a fixed price', fixed('0.000003'), 0],
  ['OPM with a fee', { ...opm(), fee: '0.000001' }, 8],
  ['rolling with a fee', { ...ROLLING, fee: '0.000001' }, 0],
  ['paced with a fee', { ...paced('0.000003', 2), fee: '0.000001' }, 0],
  ['a fixed price with a fee', { ...fixed('0.000003'), fee: '0.000001' }, 0],
])('no misreport pays in %s', (_, settings, observed) => {
  const { paying, harmful } = search((market) => drive(market, settings, observed).arrivals, MARKETS)
  expect(paying).toEqual([])
  expect(harmful).toBeGreaterThan(200)
})

test('the search catches a mechanism that lets those who set the price trade at it', () => {
  const withPreview = (market) =>
    drive([...market.map((report) => ({ ...report })), ...market], opm(), market.length).arrivals
  expect(search(withPreview, MARKETS.slice(0, 2)).paying.length).toBeGreaterThan(0)
})

test("the search catches a mediator's users lying when each is forwarded the whole payout", () => {
  const forwardingAll = (market) =>
    drive(market, opm(), 5).arrivals.map((arrival) => ({
      ...arrival,
      forwarding: arrival.trades.map(({ mediator, payout }) => ({ mediator, perUser: payout })),
    }))
  expect(search(forwardingAll, [CONTESTED]).paying.length).toBeGreaterThan(0)
})
