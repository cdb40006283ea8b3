// What an operator would do without a mechanism: name one price in advance, and keep it.
import { countOf } from '#shared/format'
import { toAmount } from '#shared/money'
import { Book } from '../book'
import { Matcher } from '../matcher'
import { openingKey } from '../order'
import type { Mechanism } from './mechanism'

export const fixed: Mechanism = {
  info: {
    name: 'fixed',
    settings: ['openingPrice'],
    needs: 'openingPrice',
    counts: 'none',
    observes: false,
    renewsPrice: false,
    isProven: false,
    words: {
      label: 'Fixed price',
      short: 'Fixed',
      meaning: 'The opening price holds from the first arrival to the last. It is as good as that guess.',
      givesUp: 'never learns that its price is wrong',
      plan: 'Everyone is given the opening price. Those who meet it trade in order of arrival.',
      posting: 'The fixed price',
      noPosting: 'No price',
      priceReports: 'no reports',
      priceOrigin: 'The operator set it before the first arrival, and no report moves it.',
      weakness: 'It never learns that the price is wrong.',
    },
  },

  createMachine({ openingPrice }, _, post) {
    const key = openingKey(toAmount(openingPrice!))
    const thresholds = { slot: key, user: key }
    const matcher = new Matcher()
    post({ thresholds, pairs: null, location: null }, () => new Book())
    return {
      arrive(entity, number) {
        matcher.admit(entity, number, thresholds)
        return matcher.conclude(entity, number)
      },
    }
  },

  fit: () => ({ rank: 0, reason: 'It needs a price that you know in advance.' }),
  whyTooSmall: () => null,

  whyNoTrade(_situation, _hadPrice, { waitingSlots, waitingUsers }) {
    if (waitingSlots > 0) return `${countOf(waitingSlots, 'slot')} met the price, but no user did. It was too low.`
    if (waitingUsers > 0) return `${countOf(waitingUsers, 'user')} met the price, but no slot did. It was too high.`
    return 'No slot and no user met the price.'
  },

  explainPrice: () => ({
    basis: ['The price was set before the first arrival, and no report moves it.'],
    choice: ['A slot can trade if its value is at least that price, and a user if her cost is below it.'],
  }),
}
