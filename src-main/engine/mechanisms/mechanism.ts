import type { Report } from '#shared/market'
import type { ContenderInfo, MechanismInfo } from '#shared/mechanisms'
import type { Preset, Settings } from '#shared/settings'
import type { PriceView } from '#shared/views/overview'
import type { PriceExplanation } from '#shared/views/story'
import type { Machine, PostPrice, Totals } from '../events'
import type { MarketFacts } from '../market-facts'
import type { Entity } from '../order'
import type { Score, SortedMarket } from '../sorted-market'

export type Counts = Pick<MarketFacts, 'advertisers' | 'mediators'>

/** What is known of a run, for advice. */
export interface Situation {
  settings: Settings
  /** Null while reports may still be typed in. */
  facts: MarketFacts | null
  /** Null while it is not known. */
  observed: number | null
  /** The reports in order of arrival, as far as that is known. It can be iterated again. */
  arrivals: Iterable<Report>
}

/** Whatever a sweep can compare. */
export interface Contender {
  info: ContenderInfo
  /** Supplies the settings that the operator left out. Throws where that cannot be done. */
  fillIn?(settings: Settings, preset: Preset, facts: MarketFacts): Settings
  /** How many of these are observed. */
  observedCount?(entities: readonly Entity[], settings: Settings): number
  /** The proven share of the optimal gain, where there is one. */
  bound?(settings: Settings, facts: MarketFacts): number | null
  /** Scores a run far quicker than the machine. A test must hold the two equal. */
  quickScorer?(market: SortedMarket): (settings: Settings, order: Int32Array, observed: number) => Score
}

export interface Mechanism extends Contender {
  info: MechanismInfo
  createMachine(settings: Settings, counts: Counts, post: PostPrice): Machine
  /** Whether an entity comes too late to be observed in a time window. */
  endsObservation?(settings: Settings): (entity: Entity) => boolean
  /** The highest rank is recommended. `counts` is null where they are not known in advance. */
  fit(counts: Counts | null): { rank: number; reason: string }
  whyTooSmall(settings: Settings, counts: Counts): string | null
  whyNothingCanTrade?(situation: Situation): string | null
  /** For a market that ended without a trade, or whose only price turned out to be none. */
  whyNoTrade(situation: Situation, hadPrice: boolean, totals: Totals): string
  /** The rule with this market's numbers. `working` is what the machine posted with the price. */
  explainPrice(price: PriceView, working: unknown, settings: Settings): PriceExplanation
}
