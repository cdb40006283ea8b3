import { OpmError } from '#shared/errors'
import { formatCount } from '#shared/format'
import { SWEEP_LIMITS, type SweepCell, type SweepPlan, type SweepResult, type Trial } from '#shared/lab/sweep'
import { requireMarketFits } from '#shared/market'
import type { OnProgress } from '#shared/progress'
import { settingsRequestSchema } from '#shared/settings'
import { resolveSettings } from '../engine/settings'
import { type SortedMarket, namelessEntities, sortMarket } from '../engine/sorted-market'
import { type Batch, type CellRequest, createBatch, playBatch, runsToPlay } from './batch'
import { contenderNamed } from './contenders'
import { summarize } from './statistics'
import type { Subject } from './subject'

/** Plays a batch to its end, on as many threads as `work` is worth. */
export type Crew = (batch: Batch, work: number, onPlayed: (played: number) => void) => Promise<void>

export const alone: Crew = async (batch, _work, onPlayed) => playBatch(batch, onPlayed)

/** About how much slower a whole machine is than a quick scorer's linear pass, and what a run costs however small its market. */
const MACHINE_WEIGHT = 100
const RUN_OVERHEAD = 1000

/** A run's cost, counted in the reported amounts of a linear pass. */
export function workOfRun(mechanism: string, units: number): number {
  return RUN_OVERHEAD + units * (contenderNamed(mechanism).quickScorer ? 1 : MACHINE_WEIGHT)
}

const workOf = (mechanism: string, runs: number, units: number): number =>
  runsToPlay(mechanism, runs) * workOfRun(mechanism, units)

export function toCellRequest(
  market: SortedMarket,
  trial: Trial,
  runs: number,
  common: Partial<SweepPlan> & Pick<SweepPlan, 'seed'>,
): CellRequest {
  const request = { ...settingsRequestSchema.parse(common), ...trial }
  const contender = contenderNamed(trial.mechanism)
  return { settings: resolveSettings(request, market.facts, () => namelessEntities(market), contender), runs }
}

/** `onShare` hears how much of the batch is played, from 0 to 1. */
export async function scoreBatch(batch: Batch, crew: Crew, onShare: (share: number) => void): Promise<SweepCell[]> {
  const { cells, market } = batch
  const total = cells.reduce((sum, cell) => sum + cell.gain.length, 0)
  const work = cells.reduce(
    (sum, { settings, runs }) => sum + workOf(settings.mechanism, runs, market.amounts.length),
    0,
  )
  await crew(batch, work, (played) => onShare(played / total))
  return cells.map((cell) => summarize(cell, market.facts))
}

function refuseAbsurd({ runs }: SweepPlan, cells: number, work: number): void {
  const refuse = (cause: string): never => {
    throw new OpmError('input', `That sweep is too large: ${cause}. Use fewer settings, sizes or runs.`)
  }
  if (cells > SWEEP_LIMITS.cells)
    refuse(`it has ${formatCount(cells)} cells, and the limit is ${formatCount(SWEEP_LIMITS.cells)}`)
  if (cells * runs > SWEEP_LIMITS.runs) {
    refuse(`it has ${formatCount(cells * runs)} runs in all, and the limit is ${formatCount(SWEEP_LIMITS.runs)}`)
  }
  if (work > SWEEP_LIMITS.work) {
    refuse(
      `it is ${formatCount(Math.ceil(work / SWEEP_LIMITS.work))} times the limit of work, which is about an hour of one core`,
    )
  }
}

export async function runSweep(
  subject: Subject,
  plan: SweepPlan,
  crew: Crew,
  onProgress: OnProgress,
): Promise<SweepResult> {
  const { seed, runs } = plan
  const sizes = plan.sizes.length > 0 ? [...new Set(plan.sizes)].sort((a, b) => a - b) : [subject.entities]
  requireMarketFits(sizes.at(-1)!, Math.round(sizes.at(-1)! * subject.usersPerEntity))
  refuseAbsurd(plan, sizes.length * plan.trials.length, 0)
  const works = sizes.map((size) => {
    const units = size * Math.max(1, subject.unitsPerEntity)
    // Making and sorting a market costs about as much as a few runs of a machine.
    return plan.trials.reduce((sum, { mechanism }) => sum + workOf(mechanism, runs, units), 3 * MACHINE_WEIGHT * units)
  })
  const total = works.reduce((sum, work) => sum + work, 0)
  refuseAbsurd(plan, sizes.length * plan.trials.length, total)

  const cells: SweepCell[] = []
  let done = 0
  for (const [index, size] of sizes.entries()) {
    const label = `Running markets of ${formatCount(size)}`
    const onShare = (share: number): void => onProgress({ label, done: done + share * works[index]!, total })
    onShare(0)
    const market = sortMarket(subject.at(size), plan)
    const requests = plan.trials.map((trial) => toCellRequest(market, trial, runs, plan))
    cells.push(...(await scoreBatch(createBatch(market, requests, seed), crew, onShare)))
    done += works[index]!
  }
  return { seed, cells }
}
