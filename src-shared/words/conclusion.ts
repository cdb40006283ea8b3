// How a market turned out, for the Desk and for the first lines of an export.
import { countOf, formatShare, shareOf, withCurrency } from '../format'
import { takes } from '../mechanisms'
import { type Money, meanOf, subtract, toTotal } from '../money'
import type { Overview } from '../views/overview'
import { type GainBreakdown, LOSS_CAUSES, type LossCause } from '../views/series'
import { describeFees } from './fee'

const CAUSES: Record<LossCause, string> = {
  pending: 'some participants had not arrived',
  observed: 'the first arrivals only set the prices, and never trade',
  sealed: 'some participants had not had their turn',
  noPrice: 'some participants met no price',
  pricedOut: 'the price turned away some who could have gained',
  expired: 'some who met the price ran out of time to find a partner',
  waiting: 'some who met the price found no partner',
  outside: 'some traded in the place of others who would have gained more',
}

function describeLargestLoss({ losses, optimalGain, gain }: GainBreakdown, overview: Overview): string[] {
  const cause = LOSS_CAUSES.reduce((a, b) => (toTotal(losses[b]) > toTotal(losses[a]) ? b : a))
  if (losses[cause] === '0') return []
  const rest = subtract(optimalGain, gain)
  const [whole, part] = [withCurrency(rest, overview), withCurrency(losses[cause], overview)]
  const sentence =
    losses[cause] === rest
      ? `The other ${whole} was missed because ${CAUSES[cause]}.`
      : `Of the other ${whole}, the largest part, ${part}, was missed because ${CAUSES[cause]}.`
  const wantsPrice = cause === 'noPrice' && takes(overview.mechanism, 'openingPrice') && !overview.request.openingPrice
  return wantsPrice ? [sentence, 'An opening price would give them one.'] : [sentence]
}

function whyNoSurplus({ moment: { price }, mechanism }: Overview): string {
  if (price?.pairs === null) return 'each trade was made at one price for both sides'
  return mechanism.renewsPrice
    ? 'over all the prices, the payouts used up the charges'
    : 'the value and the cost that set the prices were equal, so the charge equals the payout'
}

/** Where prices move, the last one can lie far from every trade, so the conclusion gives what was traded at. */
function describeMeanPrices(overview: Overview): string {
  const { trades, charged, paid } = overview.moment.totals
  const mean = (total: Money): string => {
    const rounded = meanOf(total, trades, overview.decimals)
    return `${toTotal(rounded) * BigInt(trades) === toTotal(total) ? '' : 'about '}${withCurrency(rounded, overview)}`
  }
  return `On average a trade was charged ${mean(charged)}, and paid ${mean(paid)}.`
}

export interface Conclusion {
  /** What traded. */
  headline: string
  sentences: string[]
}

/** The largest reason for the missed gain is left out until `breakdown` is known. */
export function concludeMarket(overview: Overview, breakdown?: GainBreakdown): Conclusion {
  const { market, moment, noTradeReason } = overview
  const { fee } = overview.mechanism
  const { trades, charged, paid, surplus, gain } = moment.totals
  const show = (money: Money): string => withCurrency(money, overview)
  if (trades === 0) {
    const headline = moment.phase === 'finished' ? 'Nothing traded.' : 'Nothing has traded so far.'
    return { headline, sentences: noTradeReason ? [noTradeReason] : [] }
  }
  const share = shareOf(gain, market.optimalGain)
  const nearness =
    share === null || gain === market.optimalGain
      ? 'the most that these reports allow'
      : // Rounding must not pass off a near miss as the best.
        `${formatShare(Math.min(share, 0.999))} of the best possible ${show(market.optimalGain)}`
  return {
    headline: `The market made ${countOf(trades, 'trade')}: advertisers owe ${show(charged)}, and mediators are owed ${show(paid)}.`,
    sentences: [
      ...(overview.mechanism.renewsPrice ? [describeMeanPrices(overview)] : []),
      `The gain from trade, value less cost, is ${show(gain)}: ${nearness}.`,
      ...(breakdown ? describeLargestLoss(breakdown, overview) : []),
      surplus === '0'
        ? `The operator keeps nothing, because ${whyNoSurplus(overview)}.`
        : `The operator keeps the surplus of ${show(surplus)}${fee ? `: ${describeFees(moment.totals, fee, overview)}` : ''}.`,
    ],
  }
}
