import { sizeOf } from '#shared/market'
import type { MarketSize } from '#shared/views/overview'
import { type Optimum, offlineOptimum } from './canonical'
import type { Entity } from './order'

export interface MarketFacts extends MarketSize {
  optimum: Optimum
}

export function marketFacts(entities: readonly Entity[]): MarketFacts {
  const facts = { advertisers: 0, mediators: 0, slots: 0, users: 0, largestSize: 0, optimum: offlineOptimum(entities) }
  for (const { report } of entities) {
    if (report.role === 'advertiser') {
      facts.advertisers++
      facts.slots += report.capacity
    } else {
      facts.mediators++
      facts.users += report.costs.length
    }
    facts.largestSize = Math.max(facts.largestSize, sizeOf(report))
  }
  return facts
}
