import { availableParallelism } from 'node:os'
import { playBatch } from '../lab/batch'
import type { Crew } from '../lab/sweep'
import { Job } from './job'
import { Workers } from './workers'

/** Less work than this is done before a thread has started. */
const WORK_WORTH_A_THREAD = 20_000_000
/** Each thread holds lists of its own, as long as the market. */
const MOST_UNITS_HELD = 14_000_000

/** The calling thread plays, and workers join it on the other cores. `threads` overrides how many play in all. */
export function threadedCrew(workerFile: URL | string, threads?: number): Crew {
  return async (batch, work, onPlayed) => {
    const worthwhile = Math.min(
      availableParallelism(),
      work / WORK_WORTH_A_THREAD,
      MOST_UNITS_HELD / batch.market.amounts.length,
    )
    const workers = new Workers(workerFile)
    const job = new Job()
    const joined = Array.from({ length: Math.floor(threads ?? worthwhile) - 1 }, () =>
      workers.runTask('lab', 'join', batch, job),
    )
    const settled = Promise.allSettled(joined)
    try {
      playBatch(batch, onPlayed)
      await Promise.all(joined)
    } finally {
      job.cancel()
      await settled
    }
  }
}
