import { isAtMost, scaledText, toFraction } from '#shared/decimal'
import { countOf, formatCount } from '#shared/format'
import { type Report, sizeOf } from '#shared/market'
import type { Settings } from '#shared/settings'
import type { Totals } from '../../events'
import type { Counts, Situation } from '../mechanism'

/** (r/2)³: from this α on, the safety margin takes in the whole observed assignment. */
export function alphaCeiling(r: string): string {
  const { numerator, denominator } = toFraction(r)
  return scaledText((numerator * 5n) ** 3n, 3 * String(denominator).length)
}

/**
 * The fewest optimal trades at which the paper's bound is positive. It is highest at r = ½, where 1 − r − 22∛α/r > 0
 * needs ∛α < 1/88, and α must be at least the largest participant's share of those trades.
 */
export const tradesForBound = (largestSize: number): number => 88 ** 3 * largestSize + 1

/** The side that the observed lack, once they are all known. It reads no amount, so acting on it is safe. */
function missingSide(arrivals: Iterable<Report>, observed: number): string | null {
  const missing = new Set(['advertiser', 'user'])
  let seen = 0
  for (const report of arrivals) {
    if (sizeOf(report) > 0) missing.delete(report.role === 'advertiser' ? 'advertiser' : 'user')
    if (missing.size === 0) break
    if (++seen === observed) return [...missing][0]!
  }
  return null
}

/** What would change who is observed. */
function remedy({ order, observe, live, window }: Settings, isTooFew: boolean): string {
  if (observe !== null && isTooFew) return 'Observe more.'
  if (window !== null) return 'A larger r observes for longer.'
  if (order === 'random' || isTooFew) return 'Another seed may do better.'
  return live
    ? 'Both sides must be among the first to arrive.'
    : 'The list starts with one side only: use a random order.'
}

export function whyTooSmall(_: Settings, { advertisers, mediators }: Counts): string | null {
  const n = advertisers + mediators
  if (n >= 100 && Math.min(advertisers, mediators) >= 20) return null
  const few =
    n < 100
      ? countOf(n, 'participant')
      : countOf(Math.min(advertisers, mediators), advertisers < mediators ? 'advertiser' : 'mediator')
  return `With only ${few}, too few are observed to set a good price: much of the gain is lost, and there may be no trade at all.`
}

export function whyNothingCanTrade({ settings, facts, observed, arrivals }: Situation): string | null {
  const { alpha, r, declared, observe, window } = settings
  const ceiling = alphaCeiling(r!)
  if (isAtMost(toFraction(ceiling), toFraction(alpha!))) {
    return `α = ${alpha} is too large for r = ${r}: the safety margin leaves no price. Choose α below (r/2)³ = ${ceiling}.`
  }
  if (facts && (facts.optimum.trades < 2 || facts.advertisers < 2 || facts.mediators < 2)) {
    return 'The market is too small: one advertiser and one mediator must set the price, and two others must trade at it.'
  }
  if (observed === null) return null
  if (observed < 2) {
    const chooser =
      observe !== null
        ? 'The observed count takes in'
        : window === null
          ? 'This seed observes'
          : 'The observation takes in'
    const who = observed === 0 ? 'nobody' : 'only 1 participant'
    return `${chooser} ${who}, and a price needs an advertiser and a mediator. ${remedy(settings, true)}`
  }
  const missing = missingSide(arrivals, observed)
  if (missing)
    return `There is no ${missing} among the ${formatCount(observed)} observed, and a price needs both sides. ${remedy(settings, false)}`
  const n = declared ?? (facts && facts.advertisers + facts.mediators)
  if (n === null || n - observed >= 2) return null
  return `${formatCount(observed)} of the ${formatCount(n)} participants are observed, and the observed never trade. ${observe === null ? 'Another seed may do better.' : 'Observe fewer.'}`
}

export function whyNoTrade(
  _: Situation,
  hadPrice: boolean,
  { waitingSlots: slots, waitingUsers: users }: Totals,
): string {
  if (!hadPrice) {
    return "There is no price: among the observed, no advertiser's value beat a user's cost."
  }
  if (slots > 0) return `${countOf(slots, 'slot')} met the charge, but no later user's cost met the payout.`
  if (users > 0) return `${countOf(users, 'user')} met the payout, but no later advertiser's value met the charge.`
  return 'Nobody who arrived after the observation phase met the prices.'
}
