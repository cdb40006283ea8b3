// The sentences that a reader in a hurry needs.
import { countOf, formatShare, withCurrency } from '#shared/format'
import { concludeMarket } from '#shared/words/conclusion'
import { countUnits } from '#shared/words/lots'
import { mechanismOf } from '../../engine/mechanisms'
import type { MarketExport } from '../model'

export function describeOutcome({ overview, session, gainBreakdown }: MarketExport): string {
  const { market, arrived, phase, bound } = overview
  const sentences = [
    `The market has ${countOf(market.advertisers, 'advertiser')} with ${countUnits(market.slots, 'slot', session.lot)}, ` +
      `and ${countOf(market.mediators, 'mediator')} with ${countUnits(market.users, 'user', session.lot)}.`,
  ]
  if (phase === 'draft') return `${sentences[0]} It has not been started.`
  if (phase !== 'finished') {
    sentences.push(`It is still open: these figures stand after ${countOf(arrived, 'arrival')}, and may yet grow.`)
  }
  const conclusion = concludeMarket(overview, gainBreakdown)
  sentences.push(conclusion.headline, ...conclusion.sentences)
  if (bound !== null) {
    sentences.push(`For these settings the paper proves at least ${formatShare(bound)}, on average over random orders.`)
  }
  return sentences.join(' ')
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
