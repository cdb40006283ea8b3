// The sentences that a reader in a hurry needs.
import { countOf, formatShare, shareOf, withCurrency } from '#shared/format'
import { mechanismOf } from '../../engine/mechanisms'
import type { MarketExport } from '../model'

export function describeOutcome({ overview, session }: MarketExport): string {
  const { market, moment, arrived, phase, noTradeReason, bound } = overview
  const { trades, charged, paid, surplus, gain } = moment.totals
  const show = (money: string): string => withCurrency(money, session)
  const sentences = [
    `The market has ${countOf(market.advertisers, 'advertiser')} with ${countOf(market.slots, 'slot')}, ` +
      `and ${countOf(market.mediators, 'mediator')} with ${countOf(market.users, 'user')}.`,
  ]
  if (phase === 'draft') return `${sentences[0]} It has not been started.`
  if (phase !== 'finished') {
    sentences.push(`It is still open: these figures stand after ${countOf(arrived, 'arrival')}, and may yet grow.`)
  }
  if (trades === 0) {
    sentences.push(phase === 'finished' ? 'Nothing traded.' : 'Nothing has traded so far.', noTradeReason ?? '')
  } else {
    const share = shareOf(gain, market.optimalGain)
    const ofOptimum = share === null ? '' : `, which is ${formatShare(share)} of the most that these reports allow`
    sentences.push(
      `It made ${countOf(trades, 'trade')} and a gain of ${show(gain)}${ofOptimum}.`,
      `Advertisers were charged ${show(charged)} and mediators were paid ${show(paid)}, ` +
        `which leaves the operator ${show(surplus)}.`,
    )
  }
  if (bound !== null) {
    sentences.push(`For these settings the paper proves at least ${formatShare(bound)}, on average over random orders.`)
  }
  return sentences.join(' ').trim()
}

export function describePrices({ prices, session }: MarketExport): string {
  const price = prices.at(-1)
  if (!price) return session.phase === 'finished' ? 'No price was posted.' : 'No price has been posted yet.'
  const terms =
    price.charge && price.payout
      ? price.pairs === null
        ? `a price of ${withCurrency(price.charge, session)}`
        : `a charge of ${withCurrency(price.charge, session)} and a payout of ${withCurrency(price.payout, session)}`
      : 'no price'
  return mechanismOf(session).explainPrices(price, terms)
}
