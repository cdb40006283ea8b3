import { computed, onScopeDispose, reactive, shallowRef } from 'vue'
import type { Method, Params, Result } from '#shared/api'
import { type Failure, toFailure } from '#shared/errors'
import type { Progress } from '#shared/progress'
import { call } from '../api'

/** What jobs and queries have in common. Both are reactive objects: read `job.failure`, and do not destructure. */
export interface Work {
  readonly running: boolean
  /** Null for the first moments, so that quick work shows no progress bar. */
  readonly progress: Progress | null
  failure: Failure | null
  cancel(): void
}

export interface Job extends Work {
  /** Cancels the previous call, if it still runs. A cancelled call throws an `OpmError` with the code `cancelled`. */
  run<M extends Method>(method: M, params: Params<M>): Promise<Result<M>>
  /** Like `run`, but it keeps an error in `failure`, for a `FailureBox`, and then returns undefined. */
  attempt<M extends Method>(method: M, params: Params<M>): Promise<Result<M> | undefined>
}

const POLL_MS = 200

/** Calls that may take long, with progress and cancellation. Leaving the component cancels them. */
export function useJob(): Job {
  const current = shallowRef<string | null>(null)
  const progress = shallowRef<Progress | null>(null)
  const failure = shallowRef<Failure | null>(null)

  function cancel(): void {
    if (current.value) call('jobs.cancel', { job: current.value }).catch(() => {})
  }

  async function run<M extends Method>(method: M, params: Params<M>): Promise<Result<M>> {
    cancel()
    const job = (current.value = crypto.randomUUID())
    const timer = setInterval(async () => {
      const latest = await call('jobs.progress', { job }).catch(() => null)
      if (current.value === job) progress.value = latest ?? { label: 'Working', done: 0, total: 0 }
    }, POLL_MS)
    try {
      return await call(method, params, job)
    } finally {
      clearInterval(timer)
      if (current.value === job) current.value = progress.value = null
    }
  }

  function attempt<M extends Method>(method: M, params: Params<M>): Promise<Result<M> | undefined> {
    failure.value = null
    return run(method, params).catch((error) => {
      // If a call is running, it has taken this one's place.
      if (!current.value) failure.value = toFailure(error)
      return undefined
    })
  }

  onScopeDispose(cancel)
  return reactive({ running: computed(() => current.value !== null), progress, failure, run, attempt, cancel })
}
