import { constants } from 'node:os'
import { Workers } from '../../backend/workers'
import type { ArgsOf, Group, Operation, ResultOf } from '../../operations'
import { Job } from '../../threads/job'
import { WORKER_FILE } from '../built-files'
import { withProgressLine } from './progress-line'

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const

/** For work with temporary files. This thread stays free to hear Ctrl+C, and ends only once they are removed. */
export async function inWorker<G extends Group, Name extends Operation<G>>(
  group: G,
  name: Name,
  args: ArgsOf<G, Name>,
): Promise<ResultOf<G, Name>> {
  let received: (typeof SIGNALS)[number] | undefined
  try {
    return await withProgressLine((onProgress) => {
      const job = new Job(onProgress)
      for (const signal of SIGNALS) {
        process.on(signal, () => {
          received = signal
          job.cancel()
        })
      }
      return new Workers(WORKER_FILE).run(group, name, args, job)
    })
  } catch (error) {
    if (!received) throw error
    console.error('Cancelled. Nothing was written.')
    process.exit(128 + constants.signals[received])
  }
}
