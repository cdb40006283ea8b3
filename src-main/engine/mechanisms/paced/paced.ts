import { countOf, formatCount } from '#shared/format'
import { toAmount } from '#shared/money'
import type { Mechanism } from '../mechanism'
import { Paced } from './machine'

const GIVE_A_PRICE = 'An opening price lets them trade too.'

export const paced: Mechanism = {
  info: {
    name: 'paced',
    settings: ['openingPrice'],
    counts: 'sides',
    observes: false,
    renewsPrice: true,
    isProven: false,
    words: {
      label: 'Paced',
      short: 'Paced',
      meaning:
        "This project's extension: a report stays sealed until its turn, and then meets the price that would clear the rest of the market. Its efficiency is measured, not proven.",
      givesUp: 'our extension; measured, not proven',
      plan: 'The two sides take turns, and each turn meets a price that was learnt from those before it.',
      posting: 'New price',
      priceOrigin:
        'Prices move as the market goes on, and that one was fixed at {whose} turn, before the report was unsealed.',
      expiry: 'a turn ends once the other side has run far ahead, so that no one participant uses it up',
      weakness:
        'It does badly if a side arrives sorted by amount, if a side has very few participants and there is no opening price, or if one participant is larger than the rest of its side together.',
      noLatecomers: 'The turns are paced for this number of advertisers and mediators, so it cannot change.',
    },
  },

  createMachine({ openingPrice, declaredAdvertisers, declaredMediators }, { advertisers, mediators }, post) {
    const counts = { advertisers: declaredAdvertisers ?? advertisers, mediators: declaredMediators ?? mediators }
    return new Paced(counts, openingPrice === null ? null : toAmount(openingPrice), post)
  },

  fit(counts) {
    if (!counts) return { rank: 0, reason: 'It must be told how many of each side will come.' }
    const { advertisers, mediators } = counts
    const market = `${countOf(advertisers, 'advertiser')} and ${countOf(mediators, 'mediator')}`
    const reason =
      advertisers + mediators < 1000
        ? `With only ${market}, it loses the least to finding a price, and less still with an opening price.`
        : `Knowing that ${market} will come, it gets nearest to the best possible gain.`
    return { rank: 3, reason }
  },

  whyTooSmall({ openingPrice }, { advertisers, mediators }) {
    const fewest = Math.min(advertisers, mediators)
    if (openingPrice !== null || fewest >= 10) return null
    const side = countOf(fewest, fewest === advertisers ? 'advertiser' : 'mediator')
    return `The first of each side meet no price, which weighs heavily with only ${side}. ${GIVE_A_PRICE}`
  },

  whyNothingCanTrade({ settings, facts }) {
    const advertisers = settings.declaredAdvertisers ?? facts?.advertisers
    if (
      settings.openingPrice !== null ||
      (advertisers !== 1 && (settings.declaredMediators ?? facts?.mediators) !== 1)
    ) {
      return null
    }
    return `The only ${advertisers === 1 ? 'advertiser' : 'mediator'} has its turn before there is a price. Give an opening price.`
  },

  whyNoTrade({ settings: { openingPrice } }, hadPrice, { waitingSlots, waitingUsers }) {
    const advice = openingPrice === null ? ` The first of each side met no price. ${GIVE_A_PRICE}` : ''
    if (!hadPrice)
      return `There never was a price: one needs a slot and a user among those whose turn is over.${advice}`
    if (waitingSlots > 0) return `${countOf(waitingSlots, 'slot')} met the price, but no user did after that.${advice}`
    if (waitingUsers > 0)
      return `${countOf(waitingUsers, 'user')} met the price, but no advertiser did after that.${advice}`
    return `No advertiser and mediator met their prices in turns that overlapped.${advice}`
  },

  explainPrices: ({ posting }, terms) =>
    'Reports stayed sealed until their turn, with the two sides kept in step. A price was posted ' +
    `${posting === 1 ? 'once' : `${formatCount(posting)} times`}, each time the one that would clear the rest of the market, judging by those ` +
    'whose turn was over. A participant keeps the price of its turn, adjusted so that no trade pays more than it charges. ' +
    `The chart shows the latest posting, which has ${terms}.`,
}
