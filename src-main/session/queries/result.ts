import { OpmError } from '#shared/errors'
import { ifTelling } from '#shared/import/provenance'
import { type Amount, toMoney } from '#shared/money'
import type { MarketResult, ResultForwarding, ResultTrade } from '#shared/result'
import { resultTotals } from '../../engine/views'
import type { SessionFile } from '../session-file'
import { readPrices, totalsAt } from './moment'
import { readOverview } from './overview'

const STEP = 4096

const TRADES = `SELECT t.arrival, buyer.id AS advertiser, seller.id AS mediator, u.id AS user, t.charge, t.payout
  FROM trades t CROSS JOIN entities buyer ON buyer.entity = t.advertiser CROSS JOIN entities seller ON seller.entity = t.mediator
    CROSS JOIN users u ON u.mediator = t.mediator AND u.position = t.position
  WHERE t.trade > ? AND t.trade <= ? ORDER BY t.trade`
const FORWARDING = `SELECT f.arrival, e.id AS mediator, f.assigned, f.per_user AS perUser
  FROM forwarding f CROSS JOIN entities e ON e.entity = f.mediator CROSS JOIN arrivals a ON a.entity = f.mediator
  WHERE f.arrival > ? AND f.arrival <= ? ORDER BY f.arrival, a.arrival`

type Stored<Row, Amounts extends keyof Row> = Omit<Row, Amounts> & Record<Amounts, Amount>

/** The ledger only grows, so many short reads give one moment, and a slow consumer keeps nobody from writing. */
function inSteps<Row>(last: number, read: (after: number, upTo: number) => Row[]): Iterable<Row> {
  return {
    *[Symbol.iterator](): Generator<Row> {
      for (let after = 0; after < last; after += STEP) yield* read(after, Math.min(last, after + STEP))
    },
  }
}

/** The lists are read from the file as they are iterated, so it must stay open until then. */
export function readResult(file: SessionFile): MarketResult {
  const overview = readOverview(file)
  const { name, settings, arrived, observed, bound, noTradeReason, closedEarly, handOrdered } = overview
  if (!settings)
    throw new OpmError('state', `The session ${JSON.stringify(name)} has not been started, so it has no result.`)
  return {
    settings,
    entities: overview.expected ?? arrived + overview.pending,
    arrived,
    finished: overview.phase === 'finished',
    closedEarly,
    handOrdered,
    observed,
    prices: readPrices(file).map(({ after, charge, payout }) => ({ after, charge, payout })),
    trades: inSteps(overview.moment.totals.trades, (...range) =>
      file
        .all<Stored<ResultTrade, 'charge' | 'payout'>>(TRADES, ...range)
        .map((row) => ({ ...row, charge: toMoney(row.charge), payout: toMoney(row.payout) })),
    ),
    forwarding: inSteps(arrived, (...range) =>
      file
        .all<Stored<ResultForwarding, 'perUser'>>(FORWARDING, ...range)
        .map((row) => ({ ...row, perUser: toMoney(row.perUser) })),
    ),
    totals: resultTotals(totalsAt(file, arrived), file.properties().facts.optimum),
    bound,
    noTradeReason,
    provenance: ifTelling(overview.provenance),
  }
}
