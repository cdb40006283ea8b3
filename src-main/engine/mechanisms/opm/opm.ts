import { isAtMost, toFraction } from '#shared/decimal'
import { OpmError } from '#shared/errors'
import { countOf, formatCount } from '#shared/format'
import { measuredAlpha, paperRate, practicalRate } from '../../presets'
import { arrivalClock, timeInWindow } from '../../schedule'
import type { Mechanism } from '../mechanism'
import { whyNoTrade, whyNothingCanTrade, whyTooSmall } from './advice'
import { ObserveAndPrice, drawObservedCount } from './machine'
import { QuickOpm } from './quick-scorer'

/** Footnote 5: where n is unknown, those who come before r·T are observed. */
const endsObservation: Required<Mechanism>['endsObservation'] = (settings) => {
  const [timeOf, end] = [arrivalClock(settings), timeInWindow(settings, toFraction(settings.r!))]
  return ({ report }) => timeOf(report) >= end
}

export const opm: Mechanism = {
  info: {
    name: 'opm',
    settings: ['alpha', 'r', 'observe'],
    counts: 'total',
    observes: true,
    renewsPrice: false,
    isProven: true,
    words: {
      label: 'Observe and price',
      short: 'OPM',
      meaning: 'The mechanism of Feldman and Gonen: observe the first arrivals, then post one price for the rest.',
      givesUp: 'loses the trades of those whom it observes',
      plan: 'The first arrivals will be observed to set the prices.',
      posting: 'Observation ends',
      noPosting: 'Observation ends without a price',
      priceReports: 'the observed reports',
      priceOrigin:
        'The first arrivals set it, before {whose} report was read: their highest values were paired with their lowest costs, and one pair in which the value beat the cost gave the prices.',
      noLatecomers: 'The observation phase was drawn for this number of participants, so it cannot change.',
    },
  },

  createMachine: ({ alpha, r }, _, post) => new ObserveAndPrice(toFraction(alpha!), toFraction(r!), post),
  endsObservation,
  fit: () => ({ rank: 1, reason: 'It posts one price for everyone.' }),
  whyTooSmall,
  whyNothingCanTrade,
  whyNoTrade,

  fillIn(settings, preset, facts) {
    const alphaMeasured = preset === 'paper' && settings.alpha === null
    if (settings.live && alphaMeasured) {
      throw new OpmError('input', "The paper's preset measures α from all reports. Give α.")
    }
    if (settings.window !== null && settings.r === null) {
      throw new OpmError('input', 'A time window needs r: with an unknown n, no preset can fill it in.')
    }
    const n = settings.declared ?? facts.advertisers + facts.mediators
    const alpha = settings.alpha ?? (alphaMeasured ? measuredAlpha(facts) : '0')
    const r = settings.r ?? (preset === 'paper' ? paperRate(alpha) : practicalRate(n))
    return { ...settings, alpha, r, alphaMeasured, preset: settings.alpha && settings.r ? null : preset }
  },

  observedCount(entities, settings) {
    const { seed, r, observe, window, declared } = settings
    if (window !== null) return entities.length - entities.filter(endsObservation(settings)).length
    return observe ?? drawObservedCount(seed, declared ?? entities.length, toFraction(r!))
  },

  /** Theorem 1.1, for a random order and a drawn t. It decides nothing, so floats serve. */
  bound({ alpha, r, order, observe, live }, { largestSize, optimum }) {
    if (order !== 'random' || observe !== null || live || optimum.trades === 0) return null
    const largestShare = { numerator: BigInt(largestSize), denominator: BigInt(optimum.trades) }
    if (!isAtMost(largestShare, toFraction(alpha!))) return null
    const root = Math.cbrt(Number(alpha))
    const bound = 1 - Number(r) - (22 * root) / Number(r) - 10 * Math.exp(-2 / root)
    return bound > 0 ? bound : null
  },

  quickScorer(market) {
    const scorer = new QuickOpm(market)
    return ({ alpha, r }, order, observed) => scorer.play(order, observed, toFraction(alpha!), toFraction(r!))
  },

  explainPrice({ after, pairs, location }, _, { alpha, r }) {
    const margin = pairs! - location!
    const basis = [
      `${countOf(after, 'participant')} ${after === 1 ? 'was' : 'were'} observed. Their slots are lined up from the highest value, and their users from the lowest cost.`,
      pairs ? `In ${countOf(pairs, 'pair')} the value beats the cost.` : 'No value beats a cost.',
    ]
    if (pairs === 0) return { basis, choice: ['So there is no price, and nothing can trade.'] }
    const choice = [
      `With α = ${alpha} and r = ${r}, ${margin === 0 ? 'no pair is set aside as a safety margin' : `the safety margin steps back ${countOf(margin, 'pair')} from the last`}.`,
      location === 0
        ? 'That leaves no pair, so there is no price, and nothing can trade.'
        : `So pair ${formatCount(location!)} sets the prices for all who come later: its value is the charge, and its cost is the payout.`,
    ]
    const result = location === 0 ? '≤ 0' : `= ${formatCount(location!)}`
    return {
      basis,
      choice,
      formulas: [`⌈(1 − 2∛α / r) · pairs⌉ = ⌈(1 − 2∛${alpha} / ${r}) · ${formatCount(pairs!)}⌉ ${result}`],
    }
  },
}
