import { OpmError } from '#shared/errors'
import { ifTelling } from '#shared/import/provenance'
import { type Amount, toMoney } from '#shared/money'
import type { MarketResult, ResultForwarding, ResultTrade } from '#shared/result'
import { resultTotals } from '../../engine/views'
import type { SessionFile } from '../store/session-file'
import { inSpan, readSpans, spansBetween } from '../store/spans'
import { readPrices, totalsAt } from './moment'
import { readOverview } from './overview'

type StoredTrade = [arrival: number, advertiser: string, mediator: string, user: string, charge: Amount, payout: Amount]
type StoredForwarding = [arrival: number, mediator: string, assigned: number, perUser: Amount]

const TRADES = `SELECT t.arrival, buyer.id AS advertiser, seller.id AS mediator, u.id AS user, t.charge, t.payout
  FROM trades t CROSS JOIN entities buyer ON buyer.entity = t.advertiser CROSS JOIN entities seller ON seller.entity = t.mediator
    CROSS JOIN users u ON u.mediator = t.mediator AND u.position = t.position
  WHERE ${inSpan('t.trade')} ORDER BY t.trade`
const FORWARDING = `SELECT f.arrival, e.id AS mediator, f.assigned, f.per_user
  FROM forwarding f CROSS JOIN entities e ON e.entity = f.mediator CROSS JOIN arrivals a ON a.entity = f.mediator
  WHERE ${inSpan('f.arrival')} ORDER BY f.arrival, a.arrival`

function toTrade([arrival, advertiser, mediator, user, charge, payout]: StoredTrade): ResultTrade {
  return { arrival, advertiser, mediator, user, charge: toMoney(charge), payout: toMoney(payout) }
}

function toForwarding([arrival, mediator, assigned, perUser]: StoredForwarding): ResultForwarding {
  return { arrival, mediator, assigned, perUser: toMoney(perUser) }
}

/** The ledger only grows, so many short reads give one moment, and a slow consumer keeps nobody from writing. */
function upTo<Stored, Row>(
  file: SessionFile,
  last: number,
  select: string,
  toRow: (stored: Stored) => Row,
): Iterable<Row> {
  return {
    *[Symbol.iterator](): Generator<Row> {
      for (const stored of readSpans<Stored>(file, select, spansBetween(0, last))) yield* stored.map(toRow)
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
    trades: upTo(file, overview.moment.totals.trades, TRADES, toTrade),
    forwarding: upTo(file, arrived, FORWARDING, toForwarding),
    totals: resultTotals(totalsAt(file, arrived), file.properties().facts.optimum),
    bound,
    noTradeReason,
    provenance: ifTelling(overview.provenance),
  }
}
