// The runs of a sweep at one size of market. Any number of threads may play one batch: each takes the next that is free.
import type { Recipe } from '#shared/lab/generator'
import { type Conditions, conditionsSchema } from '#shared/lab/sweep'
import { type Settings, type SettingsRequest, bySetting } from '#shared/settings'
import { resolveSettings } from '../engine/settings'
import {
  NO_SCORE,
  type Score,
  type SortedMarket,
  namelessEntities,
  sharedFloats,
  sharedIntegers,
  sortMarket,
} from '../engine/sorted-market'
import { orderer, shadesInPart } from './conditions'
import { contenderNamed } from './contenders'
import { generateMarket, redrawn } from './generator'
import { drawObserved } from './run-draws'
import { scorerOf } from './scoring'

export interface CellRequest {
  request: SettingsRequest
  /** What the request comes to on the first draw. */
  settings: Settings
  /** On each draw. */
  runs: number
}

/** Each run's score, draw after draw. */
export interface BatchCell extends CellRequest, Record<keyof Score, Float64Array> {}

export interface BatchOptions {
  conditions: Conditions
  /** More than one draw needs the recipe of the first. */
  draws: number
  recipe: Recipe | null
  /** Batches of one seed get other orders by starting at other runs. */
  firstRun: number
}

export interface Batch extends BatchOptions {
  /** The first draw. Each thread makes the later ones that it plays. */
  market: SortedMarket
  seed: number
  cells: BatchCell[]
  /** By draw. */
  drawn: Record<'optimalGain' | 'optimalTrades' | 'largestSize', Float64Array>
  /** The next run or draw to take, and how many runs of single cells are played. */
  counters: Int32Array
}

const NEXT = 0
const PLAYED = 1
const SCORED = Object.keys(NO_SCORE) as (keyof Score)[]

export function runsToPlay(mechanism: string, runs: number, conditions: Conditions): number {
  return contenderNamed(mechanism).info.isOffline && !shadesInPart(conditions) ? 1 : runs
}

export function resolveOn(market: SortedMarket, request: SettingsRequest): Settings {
  return resolveSettings(request, market.facts, () => namelessEntities(market), contenderNamed(request.mechanism))
}

export function createBatch(
  market: SortedMarket,
  requests: CellRequest[],
  seed: number,
  { conditions = conditionsSchema.parse({}), draws = 1, recipe = null, firstRun = 0 }: Partial<BatchOptions> = {},
): Batch {
  const cells = requests.map((request) => {
    const length = draws * runsToPlay(request.settings.mechanism, request.runs, conditions)
    return { ...request, ...bySetting(SCORED, () => sharedFloats(length)) }
  })
  const drawn = bySetting(['optimalGain', 'optimalTrades', 'largestSize'], () => sharedFloats(draws))
  return { market, seed, conditions, draws, recipe, firstRun, cells, drawn, counters: sharedIntegers(2) }
}

/** Makes a draw of the market, and gives a function that plays every cell in one of its runs. */
function playerOf(batch: Batch, draw: number, onPlayed: (played: number) => void): (run: number, of: number) => void {
  const { seed, conditions, draws, recipe, cells, drawn, counters } = batch
  const market = draw === 0 ? batch.market : sortMarket(generateMarket(redrawn(recipe!, draw)), cells[0]!.settings)
  drawn.optimalGain[draw] = Number(market.facts.optimum.gain)
  drawn.optimalTrades[draw] = market.facts.optimum.trades
  drawn.largestSize[draw] = market.facts.largestSize
  const [orderOf, score] = [orderer(market, conditions.order, seed), scorerOf(market, conditions, seed)]
  const resolved = cells.map(({ request, settings }) => (draw === 0 ? settings : resolveOn(market, request)))

  return (run, runs) => {
    const number = batch.firstRun + draw * runs + run
    const order = orderOf(number)
    cells.forEach((cell, index) => {
      const [settings, played] = [resolved[index]!, cell.gain.length / draws]
      if (run >= played) return
      const observed = contenderNamed(settings.mechanism).info.observes
        ? (settings.observe ?? drawObserved(order.length, Number(settings.r), seed, number))
        : 0
      const scored = score(settings, order, observed, number)
      for (const part of SCORED) cell[part][draw * played + run] = scored[part]
      onPlayed(Atomics.add(counters, PLAYED, 1) + 1)
    })
  }
}

/** Plays until no run is free. `onPlayed` hears how many runs of single cells all threads have played. */
export function playBatch(batch: Batch, onPlayed: (played: number) => void): void {
  const { cells, draws, counters } = batch
  const runs = Math.max(...cells.map((cell) => cell.runs))
  const played = Math.max(...cells.map(({ gain }) => gain.length / draws))
  if (draws === 1) {
    const play = playerOf(batch, 0, onPlayed)
    for (let run: number; (run = Atomics.add(counters, NEXT, 1)) < played;) play(run, runs)
    return
  }
  // A thread takes a whole draw, so that no market is made twice.
  for (let draw: number; (draw = Atomics.add(counters, NEXT, 1)) < draws;) {
    const play = playerOf(batch, draw, onPlayed)
    for (let run = 0; run < played; run++) play(run, runs)
  }
}
