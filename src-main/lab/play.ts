import type { Arrival, Trade } from '../engine/events'
import { Fee, feeOf } from '../engine/fee'
import { Run, type RunPlan } from '../engine/run'
import { contenderNamed } from './contenders'

export interface LabRun extends RunPlan {
  /** For the call auction. */
  callEvery?: number | null
}

export interface Watcher {
  onTrade(trade: Trade): void
  /** Hears of a machine's arrival after its trades, and may end the run by returning 'enough'. */
  onArrival?(arrival: Arrival): 'enough' | undefined
}

/** A whole run, of the engine's own machine or of a baseline. */
export function play(plan: LabRun, watcher: Watcher): void {
  const contender = contenderNamed(plan.settings.mechanism)
  if ('trades' in contender) {
    const fee = new Fee(feeOf(plan.settings))
    for (const trade of contender.trades(plan.entities.map(fee.raise), plan.callEvery))
      watcher.onTrade(fee.lowerTrade(trade))
    return
  }
  const run = new Run(plan)
  for (const entity of plan.entities) {
    const arrival = run.arrive(entity)
    for (const trade of arrival.trades) watcher.onTrade(trade)
    if (watcher.onArrival?.(arrival) === 'enough') return
  }
}
