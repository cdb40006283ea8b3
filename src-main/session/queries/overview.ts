import { toMoney } from '#shared/money'
import type { Moment, Overview } from '#shared/views/overview'
import { whyNoTrade } from '../../engine/advice'
import { mechanismOf } from '../../engine/mechanisms'
import type { Properties } from '../store/properties'
import { arrivedReports } from '../store/reports'
import type { SessionFile } from '../store/session-file'
import { expectedCount, isFinished, rosterLock, whyNoLatecomers } from '../run/lifecycle'
import { priceAt, readPrices, totalsAt, totalsViewAt } from './moment'

function readMoment(file: SessionFile, properties: Properties, arrived: number, at: number): Moment {
  const { settings } = properties
  const totals = totalsViewAt(file, at)
  if (!settings) return { at, phase: 'draft', price: null, totals }
  const price = priceAt(file, at)
  if (at === arrived && isFinished(properties, arrived)) return { at, phase: 'finished', price, totals }
  return { at, phase: mechanismOf(settings).info.observes && !price ? 'observing' : 'trading', price, totals }
}

/** `at` picks the overview's `moment`; everything else describes the session as it is now. */
export function readOverview(file: SessionFile, at = Infinity): Overview {
  const properties = file.properties()
  const { facts, closed, suggestions: _, lateGroups: __, ...shown } = properties
  const { settings, observed, handOrdered } = shown
  const { optimum, ...counts } = facts
  const arrived = file.arrivedCount()
  const finished = isFinished(properties, arrived)
  const expected = expectedCount(properties)
  const pending = facts.advertisers + facts.mediators - arrived
  const closedEarly = closed && (expected !== null || pending > 0)
  const now = readMoment(file, properties, arrived, arrived)
  const { info, bound } = mechanismOf(shown.request)
  return {
    ...shown,
    decimals: Math.max(shown.decimals, (settings ?? shown.request).openingPrice?.split('.')[1]?.length ?? 0),
    mechanism: info,
    expected,
    arrived,
    pending,
    closedEarly,
    market: { ...counts, optimalTrades: optimum.trades, optimalGain: toMoney(optimum.gain) },
    phase: now.phase,
    rosterLock: rosterLock(properties, arrived),
    noLatecomers: whyNoLatecomers(properties, arrived),
    bound: settings && !handOrdered && !closedEarly ? (bound?.(settings, facts) ?? null) : null,
    noTradeReason:
      settings &&
      whyNoTrade({
        settings,
        facts,
        observed,
        arrivals: arrivedReports(file, arrived),
        prices: readPrices(file),
        totals: totalsAt(file, arrived),
        finished,
        closedEarly,
      }),
    moment: at < arrived ? readMoment(file, properties, arrived, at) : now,
  }
}
