import { isAtMost, scaledText, toFraction } from '#shared/decimal'
import { countOf, formatCount } from '#shared/format'
import type { Settings } from '#shared/settings'
import type { Totals } from '../../events'
import type { MarketFacts } from '../../market-facts'

/** (r/2)³: from this α on, the safety margin takes in the whole observed assignment. */
export function alphaCeiling(r: string): string {
  const { numerator, denominator } = toFraction(r)
  return scaledText((numerator * 5n) ** 3n, 3 * String(denominator).length)
}

export function whyNothingCanTrade(
  { alpha, r, declared }: Settings,
  facts: MarketFacts | null,
  observed: number | null,
): string | null {
  const ceiling = alphaCeiling(r!)
  if (isAtMost(toFraction(ceiling), toFraction(alpha!))) {
    return `α = ${alpha} is too large for r = ${r}: the safety margin leaves no price. Choose α below (r/2)³ = ${ceiling}.`
  }
  if (facts && (facts.optimum.trades < 2 || facts.advertisers < 2 || facts.mediators < 2)) {
    return 'The market is too small: one advertiser and one mediator must set the price, and two others must trade at it.'
  }
  if (observed === null) return null
  if (observed < 2) {
    const who = observed === 0 ? 'Nobody is' : 'Only 1 participant is'
    return `${who} observed, and a price needs an advertiser and a mediator. Observe more.`
  }
  const n = declared ?? (facts && facts.advertisers + facts.mediators)
  if (n === null || n - observed >= 2) return null
  return `${formatCount(observed)} of the ${formatCount(n)} participants are observed, and the observed never trade. Observe fewer.`
}

export function whyNoTrade(hadPrice: boolean, { waitingSlots: slots, waitingUsers: users }: Totals): string {
  if (!hadPrice) {
    return "There is no price: among the observed, no advertiser's value beat a user's cost. A larger r observes more."
  }
  if (slots > 0) return `${countOf(slots, 'slot')} met the charge, but no later user's cost met the payout.`
  if (users > 0) return `${countOf(users, 'user')} met the payout, but no later advertiser's value met the charge.`
  return 'Nobody who arrived after the observation phase met the prices.'
}
