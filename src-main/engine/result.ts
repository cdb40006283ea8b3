import type { Market } from '#shared/market'
import { toMoney } from '#shared/money'
import type { MarketResult, ResultForwarding, ResultTrade } from '#shared/result'
import type { SettingsRequest } from '#shared/settings'
import { efficiencyBound, whyNoTrade } from './advice'
import { type Arrival, NO_TOTALS } from './events'
import { createMechanism, planRun } from './run'
import { resultTotals } from './views'

export interface RunOptions {
  stopAfter?: number
  /** Keeps no trades and no forwarding rows. */
  brief?: boolean
}

function* tradesOf(arrivals: readonly Arrival[]): Generator<ResultTrade> {
  for (const { number, trades } of arrivals) {
    for (const { advertiser, mediator, user, charge, payout } of trades) {
      yield {
        arrival: number,
        advertiser: advertiser.report.id,
        mediator: mediator.report.id,
        user: mediator.report.userIds[user]!,
        charge: toMoney(charge),
        payout: toMoney(payout),
      }
    }
  }
}

function* forwardingOf(arrivals: readonly Arrival[]): Generator<ResultForwarding> {
  for (const { number, forwarding } of arrivals) {
    for (const { mediator, assigned, perUser } of forwarding) {
      yield { arrival: number, mediator: mediator.report.id, assigned, perUser: toMoney(perUser) }
    }
  }
}

/** A whole run in memory, with no session file. */
export function runMarket(market: Market, request: SettingsRequest, options: RunOptions = {}): MarketResult {
  const { settings, facts, entities, observed } = planRun(market, request)
  const mechanism = createMechanism(settings, observed)
  const arrived = Math.min(entities.length, options.stopAfter ?? Infinity)
  const trading: Arrival[] = []
  let totals = NO_TOTALS
  for (let index = 0; index < arrived; index++) {
    const arrival = mechanism.arrive(entities[index]!)
    totals = arrival.totals
    if (!options.brief && arrival.trades.length > 0) trading.push(arrival)
  }
  const finished = arrived === entities.length
  return {
    settings,
    entities: entities.length,
    arrived,
    finished,
    closedEarly: false,
    handOrdered: false,
    observed,
    prices: mechanism.prices.map(({ after, thresholds }) => ({
      after,
      charge: thresholds && toMoney(thresholds.slot.amount),
      payout: thresholds && toMoney(thresholds.user.amount),
    })),
    trades: { [Symbol.iterator]: () => tradesOf(trading) },
    forwarding: { [Symbol.iterator]: () => forwardingOf(trading) },
    totals: resultTotals(totals, facts.optimum),
    bound: efficiencyBound(settings, facts),
    noTradeReason: whyNoTrade({ settings, facts, observed, prices: mechanism.prices, totals, finished }),
  }
}
