// The runs of a sweep on one market. Any number of threads may play one batch: each takes the next run that is free.
import type { Amount } from '#shared/money'
import type { Settings } from '#shared/settings'
import { Fee, feeOf } from '../engine/fee'
import type { Entity } from '../engine/order'
import type { RunPlan } from '../engine/run'
import {
  type Score,
  type SortedMarket,
  namelessEntities,
  sharedFloats,
  sharedIntegers,
  sortEntities,
} from '../engine/sorted-market'
import { contenderNamed } from './contenders'
import { play } from './play'
import { drawObserved, drawOrder } from './run-draws'

export interface CellRequest {
  settings: Settings
  runs: number
}

/** Each run's score, by run. */
export interface BatchCell extends CellRequest, Record<keyof Score, Float64Array> {}

export interface Batch {
  market: SortedMarket
  seed: number
  /** Batches of one seed get other orders by starting at other runs. */
  firstRun: number
  cells: BatchCell[]
  /** The next run to take, and how many runs of single cells are played. */
  counters: Int32Array
}

type Scorer = (settings: Settings, order: Int32Array, observed: number) => Score

const NEXT_RUN = 0
const PLAYED = 1

export function runsToPlay(mechanism: string, runs: number): number {
  const contender = contenderNamed(mechanism)
  return 'isOffline' in contender && contender.isOffline ? 1 : runs
}

export function createBatch(market: SortedMarket, requests: CellRequest[], seed: number, firstRun = 0): Batch {
  const cells = requests.map((request) => {
    const length = runsToPlay(request.settings.mechanism, request.runs)
    return { ...request, trades: sharedFloats(length), gain: sharedFloats(length), surplus: sharedFloats(length) }
  })
  return { market, seed, firstRun, cells, counters: sharedIntegers(2) }
}

export function scoreRun(plan: RunPlan): Score {
  const score = { trades: 0, gain: 0, surplus: 0 }
  play(plan, {
    onTrade({ advertiser, mediator, user, charge, payout }) {
      score.trades++
      score.gain += advertiser.report.value - mediator.report.costs[user]!
      score.surplus += charge - payout
    },
  })
  return score
}

function withFee(scorerFor: (market: SortedMarket) => Scorer, market: SortedMarket, fee: Amount): Scorer {
  if (fee === 0) return scorerFor(market)
  const score = scorerFor(sortEntities(namelessEntities(market).map(new Fee(fee).raise)))
  return (...run) => {
    const { trades, gain, surplus } = score(...run)
    return { trades, gain: gain + fee * trades, surplus: surplus + fee * trades }
  }
}

/** Plays until no run is free. `onPlayed` hears how many runs of single cells all threads have played. */
export function playBatch(
  { market, seed, firstRun, cells, counters }: Batch,
  onPlayed: (played: number) => void,
): void {
  const order = market.fileOrder.slice()
  const scorers = new Map<string, Scorer>()
  let byRank: Entity[] | undefined
  const byMachine = (settings: Settings, arriving: Int32Array, observed: number): Score => {
    byRank ??= namelessEntities(market)
    return scoreRun({
      settings,
      facts: market.facts,
      observed,
      entities: Array.from(arriving, (rank) => byRank![rank]!),
    })
  }

  const players = cells.map(({ settings }): ((run: number) => Score) => {
    const { mechanism, fee, observe, r } = settings
    const { info, quickScorer } = contenderNamed(mechanism)
    const key = `${mechanism} ${fee}`
    const score = scorers.get(key) ?? (quickScorer ? withFee(quickScorer, market, feeOf(settings)) : byMachine)
    scorers.set(key, score)
    return (run) =>
      score(settings, order, info.observes ? (observe ?? drawObserved(order.length, Number(r), seed, run)) : 0)
  })

  const runs = Math.max(...cells.map(({ gain }) => gain.length))
  for (let run: number; (run = Atomics.add(counters, NEXT_RUN, 1)) < runs;) {
    if (cells[0]!.settings.order === 'random') drawOrder(order, seed, firstRun + run)
    cells.forEach((cell, index) => {
      if (run >= cell.gain.length) return
      const score = players[index]!(firstRun + run)
      cell.trades[run] = score.trades
      cell.gain[run] = score.gain
      cell.surplus[run] = score.surplus
      onPlayed(Atomics.add(counters, PLAYED, 1) + 1)
    })
  }
}
