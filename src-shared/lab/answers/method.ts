// How a study's figures came about, for a reader who was not there.
import { countOf, formatCount, formatMoney, formatShare } from '../../format'
import { SETTINGS } from '../../settings'
import type { Distribution, Recipe, Side } from '../generator'
import { guessOf } from '../guess'
import type { Study } from '../study'
import type { SweepOrder } from '../sweep'
import { usualCells } from './parts'

const ORDERS: Record<SweepOrder, string> = {
  random: 'in a random order',
  file: 'in the order of the list',
  'best-first': 'with the best offers of each side first',
  'worst-first': 'with the worst offers of each side first',
  'advertisers-first': 'with all advertisers first',
  'mediators-first': 'with all mediators first',
}

/** The opening price and the fee have sentences of their own. */
const EXPLAINED = ['alpha', 'r', 'openingWeight'] as const

function describeAmounts(amounts: Distribution): string {
  if (amounts.shape === 'uniform') return `uniform from ${amounts.low} to ${amounts.high}`
  if (amounts.shape === 'normal') return `normal with mean ${amounts.mean} and deviation ${amounts.deviation}`
  return `log-normal with median ${amounts.median} and σ ${amounts.sigma}`
}

function describeSide({ sizes: { least, most }, amounts }: Side, unit: string, amount: string, large: number): string {
  const sizes = least === most ? countOf(most, unit) : `${formatCount(least)} to ${countOf(most, unit)}`
  const giant = large > 0 ? ` (but one has ${formatShare(large)} of all ${unit}s)` : ''
  return `with ${sizes} each${giant}, and ${amount} ${describeAmounts(amounts)}`
}

function describeRecipe(recipe: Recipe): string {
  const advertisers = Math.round(recipe.entities * recipe.advertiserShare)
  return (
    `The market is generated. It has ${countOf(advertisers, 'advertiser')} ${describeSide(recipe.advertisers, 'slot', 'values', recipe.largeAdvertiser)}. ` +
    `It has ${countOf(recipe.entities - advertisers, 'mediator')} ${describeSide(recipe.mediators, 'user', 'costs', recipe.largeMediator)}.`
  )
}

function describeUsual({ plan: { order, shade, shading, shadingShare, window, observe } }: Study): string {
  const who = `${shadingShare === '1' ? 'all' : `about ${formatShare(Number(shadingShare))} of the`} ${shading === 'both' ? 'participants' : shading}`
  const reports = shade === null ? 'report the truth' : `${who} shade their amounts by ${formatShare(Number(shade))}`
  const extras = [
    window !== null && ' They arrive in a time window.',
    observe !== null && ` OPM observes exactly ${formatCount(observe)}.`,
  ]
  return `In the usual case, participants arrive ${ORDERS[order]}, and ${reports}.${extras.filter(Boolean).join('')}`
}

function describeRuns(study: Study): string {
  const { draws, runs, seed } = study.plan
  const orders = countOf(runs, 'order')
  if (draws === 1)
    return `Every contender plays the same ${orders} of this one market, from seed ${seed}. The margin of error covers the orders only: another market like it can lie further off.`
  const empty = draws - usualCells(study)[0]!.draws
  const left = empty > 0 ? ` In the usual case, ${countOf(empty, 'draw')} had nothing to gain and did not count.` : ''
  return `The market is drawn ${formatCount(draws)} times from seed ${seed}, with ${orders} for each draw. Every contender plays the same draws and orders, and the margin of error covers both.${left}`
}

export function methodOf(study: Study): string[] {
  const { market, plan, rounds, searches } = study
  const cells = usualCells(study)
  const hasScenarios = plan.question === 'mechanism' || plan.question === 'risks'
  const guesses = cells.some(guessOf)
  return [
    market.recipe
      ? describeRecipe(market.recipe)
      : `The market has ${formatCount(market.entities)} participants from ${market.name}, whose reports are taken as the truth. Repeating the study takes those reports.`,
    !market.recipe &&
      plan.sizes.length > 0 &&
      'A size below that of the reports is a random part of them, and a larger one repeats them.',
    describeUsual(study),
    describeRuns(study),
    'Advertisers buy slots, and mediators sell for their users. A trade gains the value of its slot less the cost of its user. The optimal gain is the most that any matching could reach with all reports known in advance. A share is the mean part of it that a contender reaches, at the true amounts.',
    '± is half the width of the 95% confidence interval. A lead counts as clear only if the differences, taken in pairs on the same runs, exceed their own margin of error and a tenth of a point.',
    ...new Set(cells.map(({ label, meaning }) => `${label}: ${meaning}`)),
    ...EXPLAINED.filter((name) =>
      cells.some((cell) => cell[name] !== null && (plan.question === 'rates' || !SETTINGS[name].hasPreset)),
    ).map((name) => `${SETTINGS[name].label}: ${SETTINGS[name].meaning}`),
    cells.some(({ isMechanism }) => !isMechanism) &&
      'Baselines are there for comparison: they cannot run a market here, and they forward whole payouts. Their figures take the reports as given, though lying can pay under them.',
    plan.callEvery !== null &&
      `Here a call comes after every ${countOf(plan.callEvery, 'arrival')}, and after the last.`,
    guesses &&
      `An opening price is the operator's guess. The price that clears ${market.recipe ? 'a large draw of this market' : 'these reports'} is about ${formatMoney(market.price)}${hasScenarios ? ', and the wrong guesses are measured from that' : ''}.`,
    guesses && cells.some(({ fee }) => fee) && 'The opening price is a charge, and stays as it is while the fee rises.',
    hasScenarios && rounds.length > 1 && 'Each scenario changes one thing in the usual case.',
    hasScenarios &&
      (market.recipe
        ? 'A large participant is one of the others grown to that size, so its side has twice the units.'
        : 'A large participant is tried only in a generated market.'),
    searches.length > 0 &&
      `The search replays one run, in which participants arrive ${ORDERS[plan.order === 'random' ? 'random' : 'file']}. It tries false values, capacities and costs, and hidden users, for one participant after another. It ends early in a large market, or once lies pay.`,
  ].filter((sentence) => typeof sentence === 'string')
}
