import { toFraction } from '#shared/decimal'
import type { Market } from '#shared/market'
import type { Settings, SettingsRequest } from '#shared/settings'
import type { Mechanism } from './events'
import { type MarketFacts, marketFacts } from './market-facts'
import { ObserveAndPrice } from './opm'
import { type Entity, toEntities } from './order'
import { resolveSettings } from './presets'
import { Rolling } from './rolling'
import { arrivalOrder, observedCount } from './schedule'

export function createMechanism(settings: Pick<Settings, 'mechanism' | 'alpha' | 'r'>, observed: number): Mechanism {
  switch (settings.mechanism) {
    case 'opm':
      return new ObserveAndPrice(observed, toFraction(settings.alpha!), toFraction(settings.r!))
    case 'rolling':
      return new Rolling()
  }
}

/** Everything that is settled before the first arrival. */
export interface RunPlan {
  settings: Settings
  facts: MarketFacts
  /** In arrival order. */
  entities: Entity[]
  observed: number
}

export function planRun(market: Market, request: SettingsRequest): RunPlan {
  const entities = toEntities(market, request)
  const facts = marketFacts(entities)
  const settings = resolveSettings(request, facts)
  return { settings, facts, entities: arrivalOrder(entities, settings), observed: observedCount(entities, settings) }
}
