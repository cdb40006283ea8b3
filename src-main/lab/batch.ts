// The runs of a sweep on one market. Any number of threads may play one batch: each takes the next run that is free.
import { toFraction } from '#shared/decimal'
import type { Entity } from '../engine/order'
import { type Rules, play } from './play'
import { QuickOpm, type Score } from './quick-opm'
import { drawObserved, drawOrder } from './run-draws'
import { type SortedMarket, namelessEntities, sharedFloats, sharedIntegers } from './sorted-market'

export interface CellRequest extends Rules {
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

const NEXT_RUN = 0
const PLAYED = 1

/** Offline baselines score the same in every order. */
export function runsToPlay({ contender, runs }: Pick<CellRequest, 'contender' | 'runs'>): number {
  return contender === 'optimum' || contender === 'mcafee' ? 1 : runs
}

export function createBatch(market: SortedMarket, requests: CellRequest[], seed: number, firstRun = 0): Batch {
  const cells = requests.map((request) => {
    const length = runsToPlay(request)
    return { ...request, trades: sharedFloats(length), gain: sharedFloats(length), surplus: sharedFloats(length) }
  })
  return { market, seed, firstRun, cells, counters: sharedIntegers(2) }
}

export function scoreRun(rules: Rules, entities: readonly Entity[], observed: number): Score {
  const score = { trades: 0, gain: 0, surplus: 0 }
  play(rules, entities, observed, {
    onTrade({ advertiser, mediator, user, charge, payout }) {
      score.trades++
      score.gain += advertiser.report.value - mediator.report.costs[user]!
      score.surplus += charge - payout
    },
  })
  return score
}

/** Plays until no run is free. `onPlayed` hears how many runs of single cells all threads have played. */
export function playBatch(
  { market, seed, firstRun, cells, counters }: Batch,
  onPlayed: (played: number) => void,
): void {
  const order = market.fileOrder.slice()
  const quickOpm = new QuickOpm(market)
  let entities: Entity[] | undefined

  const players = cells.map((cell): ((run: number) => Score) => {
    const { alpha, r, observe } = cell.settings
    if (cell.contender === 'opm') {
      const fractions = [toFraction(alpha!), toFraction(r!)] as const
      return (run) => quickOpm.play(order, observe ?? drawObserved(order.length, Number(r), seed, run), ...fractions)
    }
    return () => {
      const byRank = (entities ??= namelessEntities(market))
      return scoreRun(
        cell,
        Array.from(order, (entity) => byRank[entity]!),
        0,
      )
    }
  })

  const runs = Math.max(...cells.map(runsToPlay))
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
