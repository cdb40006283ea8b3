import { countOf, formatCount, withCurrency } from '../format'
import type { Correction } from '../views/correction'

export const OUTSIDE_THE_GUARANTEE =
  'A correction that is made after seeing the prices is outside the guarantee of truthfulness: whoever asks for it knows which amount would pay.'

/** A session's name without what a correction added to it. */
export const uncorrectedName = (name: string): string => name.replace(/(?<=.) \(corrected\)( \(\d+\))?$/, '')

export function describeCorrection(correction: Correction): string[] {
  const { arrived, totals, amounts, settledAt } = correction
  const [before, after] = [totals.before, totals.after].map(
    ({ trades, surplus }) => `${countOf(trades, 'trade')} and a surplus of ${withCurrency(surplus, correction)}`,
  )
  const sentences = [
    `Run again to arrival ${formatCount(arrived)}, the market ${before === after ? `still has ${after}` : `has ${after}, in place of ${before}`}.`,
    amounts.count === 0
      ? "Nobody's amount changes."
      : `The amount changes for ${countOf(amounts.count, 'party', 'parties')}.`,
    settledAt !== null &&
      `What was settled up to arrival ${formatCount(settledAt)} is taken off the next settlement${amounts.count > 0 ? ', so some may get a refund' : ''}.`,
  ]
  return sentences.filter((sentence) => sentence !== false)
}
