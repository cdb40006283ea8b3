// Why nothing can trade, or nothing did. What holds for every mechanism is here; each adds its own causes.
import type { Settings } from '#shared/settings'
import type { Totals } from './events'
import type { MarketFacts } from './market-facts'
import { mechanismOf } from './mechanisms'

/** `facts` is null while reports may still be typed in, and `observed` while it is not known. */
export function whyNothingCanTrade(
  settings: Settings,
  facts: MarketFacts | null,
  observed: number | null,
): string | null {
  if (facts?.optimum.trades !== 0) return mechanismOf(settings).whyNothingCanTrade?.(settings, facts, observed) ?? null
  if (facts.slots === 0) return 'The market has no advertisers.'
  if (facts.users === 0) return 'The market has no users.'
  return "No advertiser's value beats any user's cost."
}

export interface RunState {
  settings: Settings
  facts: MarketFacts
  observed: number | null
  prices: readonly { charge: unknown }[]
  totals: Totals
  finished: boolean
  closedEarly?: boolean
}

/** Null when something has traded or still may. */
export function whyNoTrade({
  settings,
  facts,
  observed,
  prices,
  totals,
  finished,
  closedEarly,
}: RunState): string | null {
  if (totals.trades > 0) return null
  const foreseen = whyNothingCanTrade(settings, settings.live && (!finished || closedEarly) ? null : facts, observed)
  if (foreseen) return foreseen

  const mechanism = mechanismOf(settings)
  const hadPrice = prices.some(({ charge }) => charge !== null)
  const isHopeless = !mechanism.info.renewsPrice && prices.length > 0 && !hadPrice
  if (!isHopeless) {
    if (!finished) return null
    if (closedEarly) return 'The market was closed early, before its first trade.'
    if (prices.length === 0) return 'The market closed before it had a price.'
  }
  return mechanism.whyNoTrade(hadPrice, totals)
}
