// The sentences that a reader in a hurry needs.
import { countOf, formatCount, formatMoney, formatShare } from '#shared/format'
import type { PriceRule, Unit } from '#shared/views/story'
import { concludeMarket } from '#shared/words/conclusion'
import { countUnits } from '#shared/words/lots'
import {
  announcePrice,
  describePosting,
  describeSetters,
  describeTraded,
  ownerOf,
  remarkOnPair,
} from '#shared/words/prices'
import { plainText } from '#shared/words/sentence'
import type { MarketExport } from '../model'
import type { Block } from './blocks'
import { note, paragraph } from './sections'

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

/** The PDF's own font lacks these signs. */
const spelledOut = (formula: string): string =>
  formula
    .replace(/⌈(.*?)⌉/g, '[$1, rounded up]')
    .replace(/⌊(.*?)⌋/g, '[$1, rounded down]')
    .replace(/∛(\S+)/g, ' × (the cube root of $1)')

/** How the latest price was set, with this market's numbers. */
export function priceRuleBlocks({ overview: { mechanism }, session }: MarketExport, rule: PriceRule | null): Block[] {
  if (!rule) return [paragraph(session.phase === 'finished' ? 'No price was posted.' : 'No price has been posted yet.')]
  const cells = (unit: Unit | null): string[] =>
    unit ? [plainText(ownerOf(unit)), formatMoney(unit.amount, session.decimals)] : ['', '–']
  const pairs: Block = {
    kind: 'table',
    columns: [
      { label: 'Pair', holds: 'words' },
      { label: 'Advertiser', holds: 'names' },
      { label: 'Value', holds: 'figures' },
      { label: 'User', holds: 'names' },
      { label: 'Cost', holds: 'figures' },
      { label: '', holds: 'words' },
    ],
    rows: rule.pairs.map(({ location, slot, user }) => [
      formatCount(location),
      ...cells(slot),
      ...cells(user),
      remarkOnPair(location, rule.price, mechanism),
    ]),
    totals: null,
  }
  const announced = `${describePosting(rule)}. ${announcePrice(rule, mechanism, session)}.`
  return [
    ...(rule.traded ? [paragraph(describeTraded(rule.traded, session))] : []),
    paragraph([announced, plainText(describeSetters(rule)), ...rule.basis].filter(Boolean).join(' ')),
    ...(rule.pairs.length > 0 ? [pairs] : []),
    paragraph(rule.choice.join(' ')),
    ...(rule.formulas ?? []).map((formula) => note(spelledOut(formula))),
  ]
}
