// One run's totals, counted at the true amounts.
import type { Conditions } from '#shared/lab/sweep'
import type { Amount } from '#shared/money'
import type { Settings } from '#shared/settings'
import { NO_TOTALS } from '../engine/events'
import { Fee, feeOf } from '../engine/fee'
import type { Entity } from '../engine/order'
import { NO_SCORE, type Score, type SortedMarket, namelessEntities, sortEntities } from '../engine/sorted-market'
import { reporter } from './conditions'
import { contenderNamed } from './contenders'
import { type LabRun, play } from './play'

/** `order` lists the entities by rank. */
type Scorer = (settings: Settings, order: Int32Array, observed: number, run: number) => Score

/** Where some lie, `truths` has the true reports, by entity number. */
export function scoreRun(plan: LabRun, truths?: readonly Entity[]): Score {
  const score = { ...NO_SCORE }
  const truthOf = <One extends Entity>(entity: One): One => (truths ? (truths[entity.number - 1] as One) : entity)
  let last = NO_TOTALS
  play(plan, {
    onTrade({ advertiser, mediator, user, charge, payout }) {
      const { value } = truthOf(advertiser).report
      score.trades++
      score.gain += value - truthOf(mediator).report.costs[user]!
      score.surplus += charge - payout
      score.advertisers += value - charge
    },
    onArrival: ({ totals }) => void (last = totals),
  })
  score.mediators = Number(last.paid - last.forwarded)
  return score
}

function withFee(scorerFor: (market: SortedMarket) => Scorer, market: SortedMarket, fee: Amount): Scorer {
  if (fee === 0) return scorerFor(market)
  const score = scorerFor(sortEntities(namelessEntities(market).map(new Fee(fee).raise)))
  return (...run) => {
    const raised = score(...run)
    return { ...raised, gain: raised.gain + fee * raised.trades, surplus: raised.surplus + fee * raised.trades }
  }
}

function byMachine(market: SortedMarket, conditions: Conditions, seed: number): Scorer {
  const truths = namelessEntities(market)
  const reportsOf = reporter(truths, conditions, seed)
  let [entities, listedRun]: [Entity[], number] = [[], -1]
  return (settings, order, observed, run) => {
    if (run !== listedRun) {
      const reports = reportsOf((listedRun = run))
      entities = Array.from(order, (rank) => reports[rank]!)
    }
    return scoreRun({ settings, facts: market.facts, observed, entities, callEvery: conditions.callEvery }, truths)
  }
}

/** Scores any settings on one market. A quick scorer knows only one set of amounts, so it serves only where nobody lies. */
export function scorerOf(market: SortedMarket, conditions: Conditions, seed: number): Scorer {
  const scorers = new Map<string, Scorer>()
  return (settings, ...run) => {
    const quick = conditions.shade === null && contenderNamed(settings.mechanism).quickScorer
    const key = quick ? `${settings.mechanism} ${settings.fee}` : ''
    if (!scorers.has(key))
      scorers.set(key, quick ? withFee(quick, market, feeOf(settings)) : byMachine(market, conditions, seed))
    return scorers.get(key)!(settings, ...run)
  }
}
