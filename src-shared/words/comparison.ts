// A comparison as lines of text, for the screen and the command line alike.
import { type MoneyStyle, countOf, formatCount, formatShare, listOf, shareOf, withCurrency } from '../format'
import type { Role } from '../market'
import { type Money, subtract } from '../money'
import { SETTING_NAMES } from '../settings'
import { CHANGES, type Change, type ComparedParticipant, type Comparison, type Outcome } from '../views/comparison'
import type { Overview } from '../views/overview'
import { splitSurplus } from './fee'
import { PHASE_WORDS } from './glossary'
import { type SettingLine, listSettings } from './settings'

export interface ComparedLine {
  label: string
  first: string
  second: string
  /** Empty where there is none. */
  difference: string
  /** What a spreadsheet holds in place of the three texts. */
  figures?: (SettingLine['figure'] | { share: number })[]
}

const NONE = '–'

export const CHANGE_WORDS: Record<Change, string> = {
  joined: 'Joined',
  left: 'Left',
  changed: 'Changed',
  unchanged: 'Unchanged',
}

export function describeChanges(changes: Record<Change, number>): string {
  if (changes.joined + changes.left + changes.changed === 0) return 'The participants and their reports are the same.'
  return `${CHANGES.map((change) => `${formatCount(changes[change])} ${change}`).join(', ')}.`
}

/** Sessions without a currency label may be in any. */
export const shareCurrency = (first: Overview, second: Overview): boolean =>
  first.currency === second.currency || first.currency === '' || second.currency === ''

/** Fits the amounts of both. */
export const commonStyle = (first: Overview, second: Overview): MoneyStyle => ({
  currency: first.currency === second.currency ? first.currency : '',
  decimals: Math.max(first.decimals, second.decimals),
})

export const MATCHED_BY_ROW =
  'Orders without a name are matched by their row number, so order-7 need not be the same trader in each session.'

/** Why figures that stand side by side may not mean the same. */
export function comparisonWarnings(comparison: Omit<Comparison, 'participants'>): string[] {
  const [first, second] = [comparison.first.overview, comparison.second.overview]
  const [firstLot, secondLot] = [first, second].map(({ provenance }) => provenance.lot?.size ?? '1')
  const warnings = [
    !shareCurrency(first, second) &&
      `The currencies differ (${first.currency} and ${second.currency}), so amounts are not subtracted.`,
    firstLot !== secondLot && `The lots differ (${firstLot} and ${secondLot}), so a trade is not the same quantity.`,
    ...[first, second].map(
      ({ name, closedEarly, arrived }) =>
        closedEarly && `“${name}” was closed early, after ${countOf(arrived, 'arrival')}.`,
    ),
    comparison.isMatchedByRow && MATCHED_BY_ROW,
  ]
  return warnings.filter((warning) => warning !== false)
}

const signed = (difference: string, size: (magnitude: string) => string): string =>
  difference === '0' ? '' : difference.startsWith('-') ? `−${size(difference.slice(1))}` : `+${size(difference)}`

export const formatDifference = (difference: Money | null, style: MoneyStyle): string =>
  signed(difference ?? '0', (magnitude) => withCurrency(magnitude, style))

/** Settings that neither session has are left out. */
export function compareSettings(first: Overview, second: Overview): ComparedLine[] {
  const lists = [first, second].map(listSettings)
  const settings = SETTING_NAMES.flatMap((name) => {
    const [one, other] = lists.map((lines) => lines.find((line) => line.name === name))
    const label = (one ?? other)?.label
    const figures = [one?.figure, other?.figure]
    return label ? { label, first: one?.text ?? NONE, second: other?.text ?? NONE, difference: '', figures } : []
  })
  return [
    { label: 'Phase', first: PHASE_WORDS[first.phase], second: PHASE_WORDS[second.phase], difference: '' },
    ...settings,
  ]
}

const shareIn = ({ moment, market }: Overview): number | null => shareOf(moment.totals.gain, market.optimalGain)

/** What a market has traded is left out until both have started. */
export function compareTotals(first: Overview, second: Overview): ComparedLine[] {
  const style = commonStyle(first, second)
  const line = (label: string, text: (overview: Overview) => string, difference = ''): ComparedLine => ({
    label,
    first: text(first),
    second: text(second),
    difference,
  })
  const count = (label: string, of: (overview: Overview) => number): ComparedLine => ({
    ...line(
      label,
      (overview) => formatCount(of(overview)),
      signed(String(of(second) - of(first)), (magnitude) => formatCount(Number(magnitude))),
    ),
    figures: [of(first), of(second), of(second) - of(first)],
  })
  const money = (label: string, of: (overview: Overview) => Money): ComparedLine => {
    const difference = shareCurrency(first, second) ? subtract(of(second), of(first)) : null
    const text = (overview: Overview): string => withCurrency(of(overview), { ...style, currency: overview.currency })
    const figures = [of(first), of(second), difference].map((money) => (money === null ? undefined : { money }))
    return { ...line(label, text, formatDifference(difference, style)), figures }
  }
  const sizes = [
    count('Advertisers', ({ market }) => market.advertisers),
    count('Mediators', ({ market }) => market.mediators),
    money('Optimal gain', ({ market }) => market.optimalGain),
  ]
  if (!first.settings || !second.settings) return sizes
  return [
    ...sizes,
    money('Gain', ({ moment }) => moment.totals.gain),
    {
      ...line('Share of the optimum', (overview) =>
        shareIn(overview) === null ? NONE : formatShare(shareIn(overview)!),
      ),
      figures: [first, second].map(shareIn).map((share) => (share === null ? undefined : { share })),
    },
    count('Trades', ({ moment }) => moment.totals.trades),
    money('Charged', ({ moment }) => moment.totals.charged),
    money('Paid', ({ moment }) => moment.totals.paid),
    money('Forwarded', ({ moment }) => moment.totals.forwarded),
    money('Surplus', ({ moment }) => moment.totals.surplus),
    ...(first.mechanism.fee || second.mechanism.fee
      ? [money('Of it, fees', ({ moment, mechanism }) => splitSurplus(moment.totals, mechanism.fee ?? '0')[0])]
      : []),
  ]
}

/** `2 slots at 9.50`, `3 users at 1.00, 2.00 and 6.00`, `40 users at 1.00 to 6.00, 131.50 in all` */
export function describeReport(
  role: Role,
  { size, lowest, highest, costs, costSum }: Outcome,
  style: MoneyStyle,
): string {
  const units = countOf(size, role === 'advertiser' ? 'slot' : 'user')
  const show = (amount: Money): string => withCurrency(amount, style)
  if (lowest === null || lowest === highest) return lowest ? `${units} at ${show(lowest)}` : units
  return `${units} at ${costs ? listOf(costs.map(show)) : `${show(lowest)} to ${show(highest!)}, ${show(costSum!)} in all`}`
}

/** For a report that has changed in a way that `describeReport` does not show. */
export function hiddenChange({ role, change, first, second }: ComparedParticipant, style: MoneyStyle): string | null {
  if (change !== 'changed' || describeReport(role, first!, style) !== describeReport(role, second!, style)) return null
  return first!.costs || first!.lowest === first!.highest
    ? 'Other users have these costs.'
    : 'Its users, or their single costs, differ.'
}
