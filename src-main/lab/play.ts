import { BASELINES, type Baseline, type Contender } from '#shared/lab/sweep'
import type { Settings, SettingsRequest } from '#shared/settings'
import type { Arrival, Trade } from '../engine/events'
import type { MarketFacts } from '../engine/market-facts'
import type { Entity } from '../engine/order'
import { resolveSettings } from '../engine/presets'
import { createMechanism } from '../engine/run'
import { BASELINE_TRADES } from './baselines'

export type LabRequest = Omit<SettingsRequest, 'mechanism'> & { mechanism: Contender }

/** A mechanism or a baseline, with its settings filled in. */
export interface Rules {
  contender: Contender
  settings: Settings
}

export const isBaseline = (contender: Contender): contender is Baseline => BASELINES.includes(contender as Baseline)

export function resolveRules(request: LabRequest, facts: MarketFacts): Rules {
  const contender = request.mechanism
  // A baseline takes the settings that rolling takes: no α, no r and nobody observed.
  const mechanism = isBaseline(contender) ? 'rolling' : contender
  return { contender, settings: resolveSettings({ ...request, mechanism }, facts) }
}

export interface Watcher {
  onTrade(trade: Trade): void
  /** Hears of a machine's arrival after its trades, and may end the run by returning 'enough'. */
  onArrival?(arrival: Arrival): 'enough' | undefined
}

/** A whole run, of the engine's own machine or of a baseline. `entities` are in order of arrival. */
export function play(
  { contender, settings }: Rules,
  entities: readonly Entity[],
  observed: number,
  watcher: Watcher,
): void {
  if (isBaseline(contender)) {
    for (const trade of BASELINE_TRADES[contender](entities)) watcher.onTrade(trade)
    return
  }
  const mechanism = createMechanism(settings, observed)
  for (const entity of entities) {
    const arrival = mechanism.arrive(entity)
    for (const trade of arrival.trades) watcher.onTrade(trade)
    if (watcher.onArrival?.(arrival) === 'enough') return
  }
}
