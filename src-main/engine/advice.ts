// Which mechanism suits a market, and why nothing can or did trade. Each mechanism adds its own part.
import { formatMoney } from '#shared/format'
import type { Report } from '#shared/market'
import type { MechanismInfo } from '#shared/mechanisms'
import { toAmount } from '#shared/money'
import type { Settings } from '#shared/settings'
import type { Outlook } from '#shared/views/overview'
import type { Totals } from './events'
import { feeOf } from './fee'
import type { MarketFacts } from './market-facts'
import { MECHANISMS, mechanismOf } from './mechanisms'
import type { Counts, Situation } from './mechanisms/mechanism'

/** Enough to tell a sorted list from a shuffled one. */
const ARRIVALS_JUDGED = 200

/** Both go by the counts alone, so that no report can sway the choice of mechanism. */
export function guidance(settings: Settings, listed: Counts): Pick<Outlook, 'recommendation' | 'tooSmall'> {
  const { live, declared, declaredAdvertisers: advertisers, declaredMediators: mediators } = settings
  const counts = !live ? listed : advertisers && mediators ? { advertisers, mediators } : null
  const best = MECHANISMS.map(({ info, fit }) => ({ mechanism: info.name, ...fit(counts) })).reduce((a, b) =>
    b.rank > a.rank ? b : a,
  )
  const known = counts ?? (declared && { advertisers: Math.ceil(declared / 2), mediators: Math.floor(declared / 2) })
  return {
    recommendation: { mechanism: best.mechanism, reason: best.reason },
    tooSmall: known ? mechanismOf(settings).whyTooSmall(settings, known) : null,
  }
}

/** Such a mechanism reads no report for its price, so it keeps the opening price. */
const keepsOpeningPrice = ({ observes, renewsPrice }: MechanismInfo): boolean => !observes && !renewsPrice

export function whyNothingCanTrade(situation: Situation): string | null {
  const { settings, facts } = situation
  if (
    settings.fee &&
    keepsOpeningPrice(mechanismOf(settings).info) &&
    feeOf(settings) >= toAmount(settings.openingPrice!)
  )
    return 'The fee is not below the price, so it leaves no payout.'
  if (facts?.optimum.trades !== 0) return mechanismOf(settings).whyNothingCanTrade?.(situation) ?? null
  if (facts.slots === 0) return 'The market has no advertisers.'
  if (facts.users === 0) return 'The market has no users.'
  return "No advertiser's value beats any user's cost."
}

function isSorted(amounts: number[]): boolean {
  const steps = amounts.slice(1).map((amount, index) => Math.sign(amount - amounts[index]!))
  return steps.filter(Boolean).length >= 4 && !(steps.includes(1) && steps.includes(-1))
}

/** For an order that was not drawn. Prices learnt from the first arrivals then say little about the rest. */
function describeSorting({ settings, arrivals }: Situation): string {
  const { info } = mechanismOf(settings)
  if (settings.order === 'random' || keepsOpeningPrice(info)) return ''
  const first: Report[] = []
  for (const report of arrivals) if (first.push(report) === ARRIVALS_JUDGED) break
  const values = first.flatMap((report) => (report.role === 'advertiser' ? report.value : []))
  const costs = first.flatMap((report) => (report.role === 'mediator' ? report.costs.slice(0, 1) : []))
  const changes = first.filter(({ role }, index) => index > 0 && role !== first[index - 1]!.role).length
  const bySide = first.length >= 6 && changes <= 1 && info.counts !== 'sides'
  if (!bySide && !isSorted(values) && !isSorted(costs)) return ''
  return ` The order is sorted by ${bySide ? 'side' : 'amount'}, so the first arrivals are no guide to the rest. Use a random order.`
}

/** The most that one trade among those who arrived could gain. */
function largestGain({ arrivals }: Situation): number {
  let [value, cost] = [0, Infinity]
  for (const report of arrivals) {
    if (report.role === 'advertiser') value = Math.max(value, report.value)
    else cost = report.costs.reduce((a, b) => Math.min(a, b), cost)
  }
  return value - cost
}

export interface RunState extends Situation {
  facts: MarketFacts
  prices: readonly { charge: unknown }[]
  totals: Totals
  finished: boolean
  closedEarly?: boolean
}

/** Null when something has traded or still may. */
export function whyNoTrade(state: RunState): string | null {
  const { settings, prices, totals, finished, closedEarly } = state
  if (totals.trades > 0) return null
  const foreseen = whyNothingCanTrade(settings.live && (!finished || closedEarly) ? { ...state, facts: null } : state)
  if (foreseen) return foreseen

  const mechanism = mechanismOf(settings)
  const hadPrice = prices.some(({ charge }) => charge !== null)
  const isHopeless = !mechanism.info.renewsPrice && prices.length > 0 && !hadPrice
  if (!isHopeless) {
    if (!finished) return null
    if (closedEarly) return 'The market was closed early, before its first trade.'
    if (prices.length === 0) return 'The market closed before it had a price.'
  }
  // No other mechanism or order would help then.
  if (settings.fee && finished && !closedEarly && largestGain(state) < feeOf(settings))
    return `No advertiser's value beats any user's cost by as much as the fee of ${formatMoney(settings.fee)}.`
  const fee = settings.fee ? ` The fee makes every cost count ${formatMoney(settings.fee)} higher.` : ''
  const cause = mechanism.whyNoTrade(state, hadPrice, totals) + fee
  const sorting = describeSorting(state)
  if (sorting || settings.live) return cause + sorting
  const { recommendation } = guidance(settings, state.facts)
  const better = mechanismOf(recommendation)
  return better === mechanism
    ? cause
    : `${cause} By the counts alone, ${better.info.words.label} is likely to do better.`
}
