import { takenBy } from '#shared/mechanisms'
import { meanOf, toMoney } from '#shared/money'
import { SETTING_NAMES, isMoney } from '#shared/settings'
import type { Moment, Overview } from '#shared/views/overview'
import { whyNoTrade } from '../../engine/advice'
import { offlineOptimum } from '../../engine/canonical'
import { infoWithFee, provenBound } from '../../engine/fee'
import { mechanismOf } from '../../engine/mechanisms'
import type { Properties } from '../store/properties'
import { arrivedReports, readEntities } from '../store/reports'
import type { SessionFile } from '../store/session-file'
import { expectedCount, isFinished, rosterLock, whyNoLatecomers } from '../run/lifecycle'
import { priceAt, readPrices, totalsAt, totalsViewAt } from './moment'

/** Reading and sorting this many participants and users takes a few tens of milliseconds. */
const MOST_ROWS_FOR_PAST_OPTIMUM = 20_000
const ARRIVED_BY = 'e.entity IN (SELECT entity FROM arrivals WHERE arrival <= ?)'

/** A list is known from the start. A live market's later reports were not, so its past leaves them out. */
function optimumAt(file: SessionFile, { request, facts }: Properties, arrived: number, at: number): Moment['optimum'] {
  const isLivePast = request.live && at < arrived
  if (isLivePast && at + facts.users > MOST_ROWS_FOR_PAST_OPTIMUM) return null
  const { trades, gain } = isLivePast ? offlineOptimum(readEntities(file, request, ARRIVED_BY, at)) : facts.optimum
  return { trades, gain: toMoney(gain) }
}

function readMoment(file: SessionFile, properties: Properties, arrived: number, at: number): Moment {
  const { settings } = properties
  const figures = { at, totals: totalsViewAt(file, at), optimum: optimumAt(file, properties, arrived, at) }
  if (!settings) return { ...figures, phase: 'draft', price: null }
  const price = priceAt(file, at)
  if (at === arrived && isFinished(properties, arrived)) return { ...figures, phase: 'finished', price }
  return { ...figures, phase: mechanismOf(settings).info.observes && !price ? 'observing' : 'trading', price }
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
  const { trades, charged } = now.totals
  const mechanism = mechanismOf(shown.request)
  const info = infoWithFee(mechanism, shown.request)
  const used = settings ?? takenBy(info, shown.request)
  const decimals = SETTING_NAMES.filter(isMoney).map((name) => used[name]?.split('.')[1]?.length ?? 0)
  return {
    ...shown,
    decimals: Math.max(shown.decimals, ...decimals),
    mechanism: info,
    expected,
    arrived,
    pending,
    closedEarly,
    market: { ...counts, optimalTrades: optimum.trades, optimalGain: toMoney(optimum.gain) },
    clearingPrice: toMoney(optimum.clearingPrice),
    meanCharge: trades > 0 ? meanOf(charged, trades, shown.decimals) : null,
    phase: now.phase,
    rosterLock: rosterLock(properties, arrived),
    noLatecomers: whyNoLatecomers(properties, arrived),
    bound: settings && !handOrdered && !closedEarly ? provenBound(mechanism, settings, facts) : null,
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
