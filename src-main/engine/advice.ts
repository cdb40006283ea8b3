// What the operator should know about settings before a run, and why a run made no trade.
import { isAtMost, scaledText, toFraction } from '#shared/decimal'
import { countOf, formatCount } from '#shared/format'
import type { Settings } from '#shared/settings'
import type { Price, Totals } from './events'
import type { MarketFacts } from './market-facts'

/** (r/2)³: from this α on, the safety margin takes in the whole observed assignment. */
export function alphaCeiling(r: string): string {
  const { numerator, denominator } = toFraction(r)
  return scaledText((numerator * 5n) ** 3n, 3 * String(denominator).length)
}

/** Theorem 1.1's share of the optimal gain, where it applies (random order, drawn t) and is positive. It decides nothing, so floats serve. */
export function efficiencyBound({ alpha, r, order, observe, live }: Settings, facts: MarketFacts): number | null {
  if (order !== 'random' || observe !== null || live) return null
  if (alpha === null || r === null || facts.optimum.trades === 0) return null
  const largestShare = { numerator: BigInt(facts.largestSize), denominator: BigInt(facts.optimum.trades) }
  if (!isAtMost(largestShare, toFraction(alpha))) return null
  const root = Math.cbrt(Number(alpha))
  const bound = 1 - Number(r) - (22 * root) / Number(r) - 10 * Math.exp(-2 / root)
  return bound > 0 ? bound : null
}

/** `facts` is null while reports may still be typed in, and `observed` while it is not known. */
export function whyNothingCanTrade(
  { alpha, r, declared }: Settings,
  facts: MarketFacts | null,
  observed: number | null,
): string | null {
  if (alpha !== null && r !== null && isAtMost(toFraction(alphaCeiling(r)), toFraction(alpha))) {
    return (
      `α = ${alpha} is too large for r = ${r}: the safety margin leaves no price. ` +
      `Choose α below (r/2)³ = ${alphaCeiling(r)}.`
    )
  }
  if (facts?.optimum.trades === 0) {
    if (facts.slots === 0) return 'The market has no advertisers.'
    if (facts.users === 0) return 'The market has no users.'
    return "No advertiser's value beats any user's cost."
  }
  if (r === null) return null
  if (facts && (facts.optimum.trades < 2 || facts.advertisers < 2 || facts.mediators < 2)) {
    return 'The market is too small: one advertiser and one mediator must set the price, and two others must trade at it.'
  }
  if (observed === null) return null
  if (observed < 2) {
    const who = observed === 0 ? 'Nobody is' : 'Only 1 participant is'
    return `${who} observed, and a price needs an advertiser and a mediator. Observe more.`
  }
  const entityCount = declared ?? (facts ? facts.advertisers + facts.mediators : Infinity)
  if (entityCount - observed >= 2) return null
  return (
    `${formatCount(observed)} of the ${formatCount(entityCount)} participants are observed, ` +
    'and the observed never trade. Observe fewer.'
  )
}

export interface RunState {
  settings: Settings
  facts: MarketFacts
  observed: number | null
  prices: readonly Pick<Price, 'location'>[]
  totals: Totals
  finished: boolean
  closedEarly?: boolean
}

/** Null when something has traded or still may. */
export function whyNoTrade(state: RunState): string | null {
  const { settings, facts, observed, prices, totals, finished, closedEarly } = state
  if (totals.trades > 0) return null
  const foreseen = whyNothingCanTrade(settings, settings.live && (!finished || closedEarly) ? null : facts, observed)
  if (foreseen) return foreseen

  const hadPrice = prices.some(({ location }) => location > 0)
  if (settings.mechanism === 'opm' && prices.length > 0 && !hadPrice) {
    return "There is no price: among the observed, no advertiser's value beat a user's cost. A larger r observes more."
  }
  if (!finished) return null
  if (closedEarly) return 'The market was closed early, before its first trade.'
  if (prices.length === 0) return 'The market closed before it had a price.'
  if (!hadPrice)
    return "No round had a price: among the earlier arrivals, too few advertisers' values beat users' costs."
  if (settings.mechanism === 'rolling') {
    return 'No slot and user that met their prices were waiting together at prices that the operator could afford.'
  }
  const { waitingSlots: slots, waitingUsers: users } = totals
  if (slots > 0) return `${countOf(slots, 'slot')} met the charge, but no later user's cost met the payout.`
  if (users > 0) return `${countOf(users, 'user')} met the payout, but no later advertiser's value met the charge.`
  return 'Nobody who arrived after the observation phase met the prices.'
}
