// Where the input can be read in more than one way, and only the operator knows which is right.
import type { Problem } from '../errors'
import type { Mapping } from './mapping'
import type { Overrides } from './options'

export interface Answer {
  label: string
  /** What the market is with this answer. It is '' where the list is too long to be read once for each answer. */
  consequence: string
  /** The mapping's keys, or the flag, that give this answer on the command line. */
  setting: string
  /** The whole mapping with this answer. */
  mapping?: Mapping
  /** The reading options that this answer sets for the doubt's file. */
  overrides?: Overrides
}

export interface Doubt extends Omit<Problem, 'message' | 'found'> {
  /** Where the doubt is about a guess of the proposal, this is the guess's name. */
  id: string
  /** The evidence, and then the question. */
  question: string
  /** The first is the one in force. */
  answers: Answer[]
}

/**
 * The parts of a proposed mapping that the file did not settle. The mapping itself cannot show them, since whatever a
 * mapping says counts as the operator's word.
 */
export const GUESS = {
  roles: 'roles',
  /** Which number is the price, and which the quantity. */
  columns: 'columns',
  size: 'size',
  partLots: 'partLots',
  keep: (column: string): string => `keep ${column}`,
} as const

/** For the command line and the library, which cannot ask. */
export function asWarning({ file, sheet, row, column, question, answers }: Doubt): Problem {
  const told = answers.map(({ label, consequence, setting }, index) =>
    [`(${index + 1}) ${label}${index === 0 ? ', as assumed' : ''}.`, consequence, `Settle it with ${setting}.`]
      .filter(Boolean)
      .join(' '),
  )
  return { file, sheet, row, column, message: [question, ...told].join(' ') }
}
