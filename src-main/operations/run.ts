import { OpmError } from '#shared/errors'
import { formatTime, parseTime } from '#shared/import/clock'
import { type Provenance, type Times, ifTelling } from '#shared/import/provenance'
import { LIMITS } from '#shared/limits'
import type { Market, Report } from '#shared/market'
import { toAmount, toMoney } from '#shared/money'
import type { MarketResult, ResultForwarding, ResultPrice, ResultTrade } from '#shared/result'
import type { Settings, SettingsRequest } from '#shared/settings'
import { withWindowStart } from '#shared/time-window'
import type { TotalsView } from '#shared/views/overview'
import { whyNoTrade } from '../engine/advice'
import { type Arrival, NO_TOTALS, type Price } from '../engine/events'
import { marketFacts } from '../engine/market-facts'
import { mechanismOf } from '../engine/mechanisms'
import { entityMaker } from '../engine/order'
import { Run, knownObservedCount, planRun } from '../engine/run'
import { arrivalClock } from '../engine/schedule'
import { resolveSettings, whyFull } from '../engine/settings'
import { provenBound } from '../engine/fee'
import { moneyOrNull, resultTotals, viewTotals } from '../engine/views'

export { CONTENDERS, contenderNamed } from '../lab/contenders'

export interface RunOptions {
  stopAfter?: number
  /** Keeps no trades and no forwarding rows. */
  brief?: boolean
  provenance?: Provenance
}

/** The request with its window opened at `start`, which is written like the market's times, or else by default. */
export function placeWindow(
  request: SettingsRequest,
  start: string | undefined,
  market: Market,
  times: Times | null,
): SettingsRequest {
  const time = start === undefined ? undefined : parseTime(start, times)
  if (time === null) {
    const isDate = times?.kind === 'date'
    const like =
      times && times.kind !== 'number'
        ? `a time like ${formatTime(times.earliest, times)}`
        : 'a number from 0 to 1,000,000,000'
    const limit = isDate ? `, from ${formatTime(0, times)} on` : ''
    throw new OpmError('input', `The window's start must be ${like}${limit}, not ${JSON.stringify(start)}.`)
  }
  const given = { ...request, windowStart: time === undefined ? null : toMoney(time) }
  if (request.window === null) return given
  const placed = withWindowStart(given, times)
  // The engine would refuse the same reports, but cannot write their times as the input does.
  if (times) market.forEach(arrivalClock(placed, (stored) => formatTime(stored, times)))
  return placed
}

function priceOf({ after, thresholds }: Price): ResultPrice {
  return {
    after,
    charge: thresholds && toMoney(thresholds.slot.amount),
    payout: moneyOrNull(thresholds?.user.amount ?? null),
  }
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
  const plan = planRun(market, request)
  const { settings, facts, entities, observed } = plan
  const run = new Run(plan)
  const arrived = Math.min(entities.length, options.stopAfter ?? Infinity)
  const trading: Arrival[] = []
  let totals = NO_TOTALS
  for (let index = 0; index < arrived; index++) {
    const arrival = run.arrive(entities[index]!)
    totals = arrival.totals
    if (!options.brief && arrival.trades.length > 0) trading.push(arrival)
  }
  const finished = arrived === entities.length
  const prices = run.prices.map(priceOf)
  const arrivals = totals.trades > 0 ? [] : entities.slice(0, arrived).map(({ report }) => report)
  return {
    settings,
    entities: entities.length,
    arrived,
    finished,
    closedEarly: false,
    handOrdered: false,
    observed,
    prices,
    trades: { [Symbol.iterator]: () => tradesOf(trading) },
    forwarding: { [Symbol.iterator]: () => forwardingOf(trading) },
    totals: resultTotals(totals, facts.optimum),
    bound: provenBound(mechanismOf(settings), settings, facts),
    noTradeReason: whyNoTrade({ settings, facts, observed, arrivals, prices, totals, finished }),
    provenance: ifTelling(options.provenance),
  }
}

export interface LiveArrival {
  arrival: number
  observed: boolean
  prices: ResultPrice[]
  trades: ResultTrade[]
  forwarding: ResultForwarding[]
  totals: TotalsView
}

/** A live market in memory: reports are handed in as they arrive. */
export function startMarket(
  request: SettingsRequest,
  times: Times | null = null,
): { settings: Settings; arrive(report: Report): LiveArrival } {
  // With the observed count given, n matters only where it sets an r that a safety margin then uses.
  const isOpenEnded = request.observe !== null && (request.r !== null || Number(request.alpha) === 0)
  const declared = request.declared ?? (isOpenEnded ? LIMITS.entities : null)
  const facts = marketFacts([])
  const settings = resolveSettings(
    { ...request, live: true, declared, r: request.r ?? (isOpenEnded && !request.declared ? '0.5' : null) },
    facts,
    () => [],
  )
  const run = new Run({ settings, facts, observed: knownObservedCount([], settings) })
  const makeEntity = entityMaker(settings)
  const showTime = (time: number): string => formatTime(time, times)
  const timeOf = settings.window === null ? null : arrivalClock(settings, showTime)
  const arrived = { advertiser: new Set<string>(), mediator: new Set<string>() }
  let [now, pricesTold] = [toAmount(settings.windowStart ?? '0'), 0]

  function arrive(report: Report): LiveArrival {
    const who = `The ${report.role} ${JSON.stringify(report.id)}`
    if (arrived[report.role].has(report.id)) throw new OpmError('input', `${who} has already arrived.`)
    const full = whyFull(settings, report.role, {
      advertisers: arrived.advertiser.size,
      mediators: arrived.mediator.size,
    })
    if (full) throw new OpmError('state', full)
    if (timeOf && (report.time === undefined || timeOf(report) < now)) {
      throw new OpmError('input', `${who} needs a time from ${showTime(now)}, where the clock stands.`)
    }
    now = report.time ?? now
    arrived[report.role].add(report.id)
    const arrival = run.arrive(makeEntity(report, run.arrived + 1))
    const prices = run.prices.slice(pricesTold).map(priceOf)
    pricesTold = run.prices.length
    return {
      arrival: arrival.number,
      observed: arrival.observed,
      prices,
      trades: [...tradesOf([arrival])],
      forwarding: [...forwardingOf([arrival])],
      totals: viewTotals(arrival.totals),
    }
  }
  return { settings, arrive }
}
