import { countOf, formatCount, formatMoney } from '#shared/format'
import { toAmount } from '#shared/money'
import type { Mechanism } from '../mechanism'
import { Paced, type Working } from './machine'

const GIVE_A_PRICE = 'An opening price lets them trade too.'

/** Slots or users, and the participants of their side who are left, and who were counted. */
type Scaled = [units: number, left: number, counted: number]

/** The results get as many decimals as it takes to tell them apart, since the rule asks which is larger. */
function describeBalance(supply: Scaled, demand: Scaled): string {
  const rounded = ([units, left, counted]: Scaled, decimals: number): string =>
    ((units * left) / counted).toFixed(decimals)
  const decimals = [1, 2, 3, 4, 5, 6, 7, 8, 9].find((count) => rounded(supply, count) !== rounded(demand, count)) ?? 1
  function sum(side: Scaled): string {
    const [units, left, counted] = side
    const isExact = (10n ** BigInt(decimals) * BigInt(units) * BigInt(left)) % BigInt(counted) === 0n
    const result = formatMoney(rounded(side, decimals).replace(/\.?0+$/, ''), 0)
    return `${formatCount(units)} × ${formatCount(left)} ÷ ${formatCount(counted)} ${isExact ? '=' : '≈'} ${result}`
  }
  return `supply ${sum(supply)}, demand ${sum(demand)}`
}

export const paced: Mechanism = {
  info: {
    name: 'paced',
    settings: ['openingPrice', 'openingWeight'],
    counts: 'sides',
    observes: false,
    renewsPrice: true,
    isProven: false,
    words: {
      label: 'Paced',
      short: 'Paced',
      meaning:
        'An extension of the paper. A report stays sealed until its turn, and then meets the price that would clear the rest of the market. Its efficiency is measured, not proven.',
      givesUp: 'must know how many will come, and has no proven efficiency',
      plan: 'Each participant gets one turn, at a price that was learnt from those before it.',
      posting: 'New price',
      noPosting: 'No price yet',
      priceReports: 'the reports of those who have had their turn and no longer wait',
      priceOrigin:
        'Prices move as the market goes on, and that one was fixed at {whose} turn, before the report was unsealed. A posted price is the one that would clear the rest of the market, judging by any opening price and by those whose turn was over.',
      ownPrice: 'no trade may pay more than it charges',
      expiry: 'a turn ends once the other side has run far ahead, so that no one participant uses it up',
      weakness:
        'It does badly if a side arrives sorted by amount, if a side has very few participants and there is no opening price, or if one participant is larger than the rest of its side together.',
      noLatecomers: 'The turns are paced for this number of advertisers and mediators, so it cannot change.',
    },
  },

  createMachine(settings, { advertisers, mediators }, post) {
    const { openingPrice, openingWeight, declaredAdvertisers, declaredMediators } = settings
    const counts = { advertisers: declaredAdvertisers ?? advertisers, mediators: declaredMediators ?? mediators }
    return new Paced(counts, openingPrice === null ? null : toAmount(openingPrice), openingWeight ?? 0, post)
  },

  fit(counts) {
    if (!counts) return { rank: 0, reason: 'It must be told how many of each side will come.' }
    const { advertisers, mediators } = counts
    const market = `${countOf(advertisers, 'advertiser')} and ${countOf(mediators, 'mediator')}`
    const reason =
      advertisers + mediators < 1000
        ? `With ${market}, it loses little to finding a price, if they arrive in a random order and none is very large.`
        : `Knowing that ${market} will come, it gets near the best possible gain, if their order is random and none is very large.`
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

  explainPrice(_, working) {
    const { listed, toCome, hasOpening, opening, at, below } = working as Working
    const own = (count: number, noun: string): string => countOf(count - Number(hasOpening), noun)
    const over = `The price reads only those who have had their turn and no longer wait: ${own(listed.advertisers, 'advertiser')} with ${own(listed.slots, 'slot')}, and ${own(listed.mediators, 'mediator')} with ${own(listed.users, 'user')}.`
    if (!at) {
      const until = 'until their reports hold both a slot and a user.'
      return { basis: [over], choice: [`${hasOpening ? 'The opening price stands' : 'There is no price'} ${until}`] }
    }
    const balance = (place: string, [users, slots]: number[]): string =>
      `${place}: ${describeBalance([users!, toCome.mediators, listed.mediators], [slots!, toCome.advertisers, listed.advertisers])}`
    const weighed =
      opening && `, who by its weight have ${countOf(opening[1], 'slot')} and ${countOf(opening[0], 'user')}`
    return {
      basis: [
        hasOpening ? `${over} The opening price counts as one more of each${weighed ?? ''}.` : over,
        `The rest of the market is expected to be like them: ${countOf(toCome.advertisers, 'advertiser')} and ${countOf(toCome.mediators, 'mediator')}, who are sealed, waiting or still to come.`,
      ],
      choice: [
        `The price is the lowest ${hasOpening ? 'of those amounts' : 'reported amount'} at which supply covers demand.`,
        'Supply counts their users who cost no more than that. Demand counts their slots that are worth more. Of equal amounts, one counts as a little higher, by the rule for ties.',
        'Each count is then scaled to the rest of the market: × those left on its side ÷ those counted.',
      ],
      formulas: [
        `${balance('At this price', at)}. That is enough.`,
        ...(below ? [`${balance('At the report just below', below)}. That is too little.`] : []),
      ],
    }
  },
}
