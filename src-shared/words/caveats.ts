import { countOf } from '../format'
import { takes } from '../mechanisms'
import type { Overview } from '../views/overview'
import { OUTSIDE_THE_GUARANTEE } from './correction'
import { TERMS, type Term } from './glossary'

/** A note only informs. The others warn. */
export type Caveat = Term & { isNote?: boolean }

/** The screen shows a moment at which some of today's reports were not known yet. */
export const isLivePast = ({ request, moment, arrived }: Overview): boolean => request.live && moment.at < arrived

/** What a reader of a session's figures must know about how it was run. */
export function caveatsOf(overview: Overview): Caveat[] {
  const { settings, mechanism, handOrdered, closedEarly, provenance, tuning, previous, corrects } = overview
  const caveats: (Caveat | false | undefined)[] = [
    settings !== null &&
      !mechanism.isProven && { label: mechanism.words.label, meaning: mechanism.words.meaning, isNote: true },
    corrects !== null && {
      label: 'Corrected',
      meaning: `This session supersedes “${corrects.name}”, whose fingerprint begins ${corrects.fingerprint.slice(0, 16)}. ${OUTSIDE_THE_GUARANTEE}`,
    },
    handOrdered && TERMS.handOrdered,
    closedEarly &&
      overview.moment.phase === 'finished' && {
        label: 'Closed early',
        meaning: 'The market was closed before everyone had arrived.',
      },
    provenance.skipped.count > 0 && {
      label: 'Rows left out',
      meaning: `The import left out ${countOf(provenance.skipped.count, 'row')} with a problem. The full export says which.`,
    },
    previous !== null &&
      Boolean(settings?.openingPrice) && {
        label: 'Opened after an earlier market',
        meaning: 'If the opening price came from the earlier market, those who took part in both could have moved it.',
      },
    settings?.alphaMeasured && {
      label: 'α measured from the reports',
      meaning: 'Only a simulation may do this: in a real market it would let a lie move the price.',
    },
    settings !== null &&
      takes(mechanism, 'r') &&
      tuning?.onOwnReports && {
        label: 'Tuned on its own reports',
        meaning: "α and r were chosen by looking at this market's reports, so lying might have paid.",
      },
  ]
  return caveats.filter((caveat) => !!caveat)
}
