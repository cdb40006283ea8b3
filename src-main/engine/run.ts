import type { Market } from '#shared/market'
import type { Settings, SettingsRequest } from '#shared/settings'
import type { Arrival, Machine, PostPrice, Price, PriceLists } from './events'
import { Fee, feeOf } from './fee'
import { type MarketFacts, marketFacts } from './market-facts'
import { mechanismOf } from './mechanisms'
import type { Contender, Counts } from './mechanisms/mechanism'
import { type Entity, toEntities } from './order'
import { arrivalOrder } from './schedule'
import { resolveSettings } from './settings'

export interface RunBasis {
  settings: Settings
  facts: Counts
  /** t, or null where only the clock will tell. */
  observed: number | null
}

/** One mechanism's machine, told when its observation ends. Every run goes through this, whoever drives it. */
export class Run {
  readonly prices: Price[] = []
  arrived = 0
  observed: number | null
  readonly #machine: Machine
  readonly #comesTooLate: ((entity: Entity) => boolean) | undefined
  #finishedArriving = 0

  /** `onPrice` may ask for the lists that a price was read from, but only until it returns. */
  constructor({ settings, facts, observed }: RunBasis, onPrice?: (price: Price, lists: () => PriceLists) => void) {
    const mechanism = mechanismOf(settings)
    this.observed = observed
    this.#comesTooLate = observed === null ? mechanism.endsObservation?.(settings) : undefined
    // Spreading the reading would cost more than finding a small market's price.
    const post: PostPrice = ({ thresholds, pairs, location, working, unread }, lists) => {
      const [posting, after, arrival] = [this.prices.length + 1, this.#finishedArriving, this.arrived]
      const price = { thresholds, pairs, location, working, unread, posting, after, arrival }
      this.prices.push(price)
      onPrice?.(price, lists)
    }
    this.#machine = new Fee(feeOf(settings)).around((tell) => mechanism.createMachine(settings, facts, tell), post)
    if (observed === 0) this.#machine.endObservation?.()
  }

  arrive(entity: Entity): Arrival {
    if (this.observed === null && this.#comesTooLate?.(entity)) {
      this.observed = this.arrived
      this.#machine.endObservation?.()
    }
    const arrival = this.#machine.arrive(entity, ++this.arrived)
    this.#finishedArriving = this.arrived
    if (this.arrived === this.observed) this.#machine.endObservation?.()
    return arrival
  }
}

/** t, or null in a live time window, where earlier reports may be typed in until a later one arrives. */
export function knownObservedCount(entities: readonly Entity[], settings: Settings): number | null {
  const { observedCount } = mechanismOf(settings)
  if (!observedCount) return 0
  return settings.live && settings.window !== null ? null : observedCount(entities, settings)
}

/** Everything that is settled before the first arrival. */
export interface RunPlan extends RunBasis {
  facts: MarketFacts
  /** In arrival order. */
  entities: Entity[]
  observed: number
}

export function planRun(
  market: Market,
  request: SettingsRequest,
  contender: Contender = mechanismOf(request),
): RunPlan {
  const entities = toEntities(market, request)
  const facts = marketFacts(entities)
  const settings = resolveSettings(request, facts, () => entities, contender)
  const observed = contender.observedCount?.(entities, settings) ?? 0
  return { settings, facts, entities: arrivalOrder(entities, settings), observed }
}
