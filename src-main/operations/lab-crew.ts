import { availableParallelism } from 'node:os'
import { playBatch } from '../lab/batch'
import type { Crew } from '../lab/sweep'
import { Job } from '../threads/job'
import { WorkerLink } from '../threads/worker-link'

/** Less work than this is done before a thread has started. */
const WORK_WORTH_A_THREAD = 20_000_000
/** Each thread holds lists of its own, as long as the market. */
const MOST_UNITS_HELD = 14_000_000

export interface Threaded {
  workerFile: string
  /** How many threads play. By default, as many as the work is worth. */
  threads?: number
}

/** The calling thread plays, and workers join it on the other cores. `threads` overrides how many play in all. */
export function threadedCrew(workerFile: string, threads?: number): Crew {
  return async (batch, work, onPlayed) => {
    const worthwhile = Math.min(
      availableParallelism(),
      work / WORK_WORTH_A_THREAD,
      MOST_UNITS_HELD / batch.market.amounts.length,
    )
    const links = Array.from({ length: Math.floor(threads ?? worthwhile) - 1 }, () => new WorkerLink(workerFile))
    const joined = links.map((link) =>
      link.call({ kind: 'operation', group: 'lab', name: 'join', args: batch }, new Job()),
    )
    const settled = Promise.allSettled(joined)
    try {
      playBatch(batch, onPlayed)
      await Promise.all(joined)
    } finally {
      await Promise.all([...links.map((link) => link.stop()), settled])
    }
  }
}
