import type { Added } from '../api/import'
import { countOf, formatCount, listOf } from '../format'
import type { Sides, ToCome } from '../views/overview'

export const describeUnchanged = (count: number): string =>
  `${countOf(count, 'report is', 'reports are')} the same as before.`

export function describeAdded({ added, replacements: { count }, unchanged, pending, isDraft }: Added): string {
  const toCome =
    pending === 0
      ? 'Nobody is still to come.'
      : `${formatCount(pending)} ${pending === 1 ? 'is' : 'are'} now still to come.`
  const sentences = [
    added + count === 0 && 'Nothing has changed.',
    added > 0 && `Added ${countOf(added, 'participant')}.`,
    count > 0 && `Replaced ${countOf(count, 'report')}.`,
    unchanged > 0 && describeUnchanged(unchanged),
    added > 0 && (isDraft ? `The market now has ${countOf(pending, 'participant')}.` : toCome),
  ]
  return sentences.filter(Boolean).join(' ')
}

const totalOf = ({ advertisers, mediators }: Sides): number => advertisers + mediators

/** `['2 advertisers', '1 mediator']` */
const countSides = ({ advertisers, mediators }: Sides): string[] => [
  countOf(advertisers, 'advertiser'),
  countOf(mediators, 'mediator'),
]

/** Leaves out a side that has nobody. */
function listSides(sides: Sides): string {
  const counts = [sides.advertisers, sides.mediators]
  return listOf(countSides(sides).filter((_, side) => counts[side]! > 0))
}

/** Two short lines at most, for the run bar. */
export function summariseToCome({ entered, expected, expectedInAll }: ToCome): string[] {
  if (expectedInAll !== null && !expected) {
    const waiting = totalOf(entered)
    return [`${formatCount(expectedInAll)} to come`, waiting > 0 ? `entered: ${listSides(entered)}` : 'on either side']
  }
  return expected || totalOf(entered) > 0 ? countSides(expected ?? entered).map((side) => `${side} to come`) : []
}

/** Who would be shut out by closing the market now. Empty if nobody is known to be. */
export function describeToCome({ entered, expectedInAll }: ToCome): string {
  const waiting = totalOf(entered)
  const unknown = (expectedInAll ?? waiting) - waiting
  const sentences = [
    waiting > 0 &&
      `${listSides(entered)} ${waiting === 1 ? 'is entered but has' : 'are entered but have'} not arrived.`,
    unknown > 0 && `${countOf(unknown, 'expected participant is', 'expected participants are')} not entered yet.`,
  ]
  return sentences.filter(Boolean).join(' ')
}

/** What becomes of the reports that were entered before a real-clock start. */
export function describeEarlyReports(count: number, areObserved: boolean): string {
  const arrive = `${countOf(count, 'report is', 'reports are')} already entered, and will arrive at the start.`
  if (!areObserved) return arrive
  return `${arrive} ${count === 1 ? 'It' : 'They'} will be observed to set the prices, and cannot trade.`
}

export const DISCARD_REPORT = {
  title: 'Discard this report?',
  message: 'It has not arrived, and what you typed will be lost.',
  action: 'Discard it',
  refusal: 'Keep typing',
  danger: true,
}
