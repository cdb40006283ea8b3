import { OpmError } from '#shared/errors'
import type { OnProgress, Progress } from '#shared/progress'

export const cancelled = (): OpmError => new OpmError('cancelled', 'Cancelled.')

/** One call's progress, and the means to cancel it. */
export class Job {
  progress: Progress | null = null
  /** Shared memory, because a busy worker reads no messages. 1 once cancelled. */
  readonly flag = new Int32Array(new SharedArrayBuffer(4))
  readonly #controller = new AbortController()

  constructor(private readonly onProgress?: OnProgress) {}

  hear(progress: Progress): void {
    this.progress = progress
    this.onProgress?.(progress)
  }

  get signal(): AbortSignal {
    return this.#controller.signal
  }

  cancel(): void {
    Atomics.store(this.flag, 0, 1)
    this.#controller.abort(cancelled())
  }
}
