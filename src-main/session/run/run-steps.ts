// How a long run is cut into commits.
import { buildIndexes } from '../store/database'
import { CURRENT_FORMAT } from '../store/formats/index'
import type { SessionFile } from '../store/session-file'

/** A run commits this often, so that queries are answered and a cancellation is noticed meanwhile. */
export const COMMIT_EVERY_MS = 120
/** A commit takes longer as the file grows, so a step works this many times as long as the last commit took. */
const WORK_PER_COMMIT = 5
const LONGEST_STEP_MS = 3000

/** Keeping the indexes up for one arrival costs as much as building them for about this many. */
const REBUILT_PER_KEPT = 4
const FEWEST_WORTH_REBUILDING = 20_000

export interface Step {
  ms: number
  rebuildsIndexes: boolean
}

/** `commitMs` is how long the last commit took. */
export function planStep(arrived: number, toCome: number, commitMs: number): Step {
  // Such a run takes a single step, since every further step would build the indexes again.
  if (toCome >= Math.max(FEWEST_WORTH_REBUILDING, arrived / REBUILT_PER_KEPT))
    return { ms: Infinity, rebuildsIndexes: true }
  return {
    ms: Math.min(LONGEST_STEP_MS, Math.max(COMMIT_EVERY_MS, WORK_PER_COMMIT * commitMs)),
    rebuildsIndexes: false,
  }
}

/** Their keys come in no order, so a long run is quicker to build them anew than to keep them up. */
const SCATTERED_INDEXES = CURRENT_FORMAT.indexes.match(/.* ON (arrivals|trades|forwarding) .*/g)!.join('\n')
const DROP_INDEXES = SCATTERED_INDEXES.replace(/CREATE .*INDEX (\w+).*/g, 'DROP INDEX $1;')

/** Call it within one transaction, so that neither another program nor a crash ever meets the file without them. */
export function withIndexesRebuilt({ database }: SessionFile, append: () => void): void {
  database.exec(DROP_INDEXES)
  append()
  buildIndexes(database, SCATTERED_INDEXES)
}
