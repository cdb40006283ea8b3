import { OpmError } from '#shared/errors'
import { formatCount } from '#shared/format'
import { SWEEP_LIMITS, type SweepCell, type SweepPlan, type SweepResult, type Trial } from '#shared/lab/sweep'
import { requireMarketFits } from '#shared/market'
import type { OnProgress } from '#shared/progress'
import { settingsRequestSchema } from '#shared/settings'
import { type SortedMarket, sortMarket } from '../engine/sorted-market'
import { type Batch, type CellRequest, createBatch, playBatch, resolveOn, runsToPlay } from './batch'
import { contenderNamed } from './contenders'
import { type Measured, summarize } from './statistics'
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

/** Making and sorting a market costs about as much as a few runs of a machine. */
const workOfDraw = (units: number): number => 3 * MACHINE_WEIGHT * units

export function toCellRequest(
  market: SortedMarket,
  trial: Trial,
  runs: number,
  common: Partial<SweepPlan> & Pick<SweepPlan, 'seed'>,
): CellRequest {
  // To a mechanism, an order that was not drawn is like a file's.
  const order = (common.order ?? 'random') === 'random' ? 'random' : 'file'
  const request = { ...settingsRequestSchema.parse({ ...common, order }), ...trial }
  return { request, settings: resolveOn(market, request), runs }
}

/** `onShare` hears how much of the batch is played, from 0 to 1. */
async function measureBatch(batch: Batch, crew: Crew, onShare: (share: number) => void): Promise<Measured[]> {
  const { cells, market, draws } = batch
  const units = market.amounts.length
  const total = cells.reduce((sum, cell) => sum + cell.gain.length, 0)
  const work = cells.reduce(
    (sum, { settings, gain }) => sum + gain.length * workOfRun(settings.mechanism, units),
    (draws - 1) * workOfDraw(units),
  )
  await crew(batch, work, (played) => onShare(played / total))
  return summarize(batch)
}

export async function scoreBatch(batch: Batch, crew: Crew, onShare: (share: number) => void): Promise<SweepCell[]> {
  return (await measureBatch(batch, crew, onShare)).map(({ cell }) => cell)
}

/** A plan's trials at one size of a market. */
export interface SweepPart {
  subject: Subject
  size: number
  plan: SweepPlan
}

export function workOfPart({ subject, size, plan }: SweepPart): number {
  const units = size * Math.max(1, subject.unitsPerEntity)
  const ofRuns = ({ mechanism }: Trial): number => runsToPlay(mechanism, plan.runs, plan) * workOfRun(mechanism, units)
  return plan.draws * plan.trials.reduce((sum, trial) => sum + ofRuns(trial), workOfDraw(units))
}

/** Refuses, before any market is made, what cannot or should not be played. Gives the work of all the parts. */
export function checkParts(parts: SweepPart[]): number {
  const sumOf = (figure: (part: SweepPart) => number): number => parts.reduce((sum, part) => sum + figure(part), 0)
  const refuse = (cause: string): never => {
    throw new OpmError('input', `That sweep is too large: ${cause}. Use fewer settings, sizes or runs.`)
  }
  for (const { subject, size, plan } of parts) {
    requireMarketFits(size, Math.round(size * subject.usersPerEntity))
    if (plan.draws > 1 && !subject.recipe)
      throw new OpmError('input', 'Only a generated market can be drawn anew. Leave out the draws, or the reports.')
  }
  const cells = sumOf(({ plan }) => plan.trials.length)
  if (cells > SWEEP_LIMITS.cells)
    refuse(`it has ${formatCount(cells)} cells, and the limit is ${formatCount(SWEEP_LIMITS.cells)}`)
  const runs = sumOf(({ plan }) => plan.trials.length * plan.runs * plan.draws)
  if (runs > SWEEP_LIMITS.runs)
    refuse(`it has ${formatCount(runs)} runs in all, and the limit is ${formatCount(SWEEP_LIMITS.runs)}`)
  const work = sumOf(workOfPart)
  if (work > SWEEP_LIMITS.work) {
    const times = formatCount(Math.ceil(work / SWEEP_LIMITS.work))
    refuse(`it is ${times} times the limit of work, which is about an hour of one core`)
  }
  return work
}

export const firstDraw = ({ subject, size, plan }: SweepPart): SortedMarket => sortMarket(subject.at(size), plan)

export function playPart(
  part: SweepPart,
  crew: Crew,
  onShare: (share: number) => void,
  market = firstDraw(part),
): Promise<Measured[]> {
  const { subject, size, plan } = part
  const requests = plan.trials.map((trial) => toCellRequest(market, trial, plan.runs, plan))
  const recipe = subject.recipe && { ...subject.recipe, entities: size }
  return measureBatch(
    createBatch(market, requests, plan.seed, { conditions: plan, draws: plan.draws, recipe }),
    crew,
    onShare,
  )
}

export async function runSweep(
  subject: Subject,
  plan: SweepPlan,
  crew: Crew,
  onProgress: OnProgress,
): Promise<SweepResult> {
  const sizes = plan.sizes.length > 0 ? [...new Set(plan.sizes)].sort((a, b) => a - b) : [subject.entities]
  const parts = sizes.map((size) => ({ subject, size, plan }))
  const total = checkParts(parts)
  const cells: SweepCell[] = []
  let done = 0
  for (const part of parts) {
    const [label, work] = [`Running markets of ${formatCount(part.size)}`, workOfPart(part)]
    const onShare = (share: number): void => onProgress({ label, done: done + share * work, total })
    onShare(0)
    cells.push(...(await playPart(part, crew, onShare)).map(({ cell }) => cell))
    done += work
  }
  return { seed: plan.seed, cells }
}
