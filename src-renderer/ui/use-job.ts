import { computed, onScopeDispose, reactive, shallowRef } from 'vue'
import type { Method, Params, Result } from '#shared/api'
import type { Progress } from '#shared/progress'
import { call } from '../api'

export interface JobRunner {
  readonly running: boolean
  /** Null for the first moments, so that quick work shows no progress bar. */
  readonly progress: Progress | null
  /** Cancels the previous call, if it still runs. A cancelled call throws a `OpmError` with the code `cancelled`. */
  run<M extends Method>(method: M, params: Params<M>): Promise<Result<M>>
  cancel(): void
}

const POLL_MS = 200

/** Calls that may take long, with progress and cancellation. Leaving the component cancels them. */
export function useJob(): JobRunner {
  const current = shallowRef<string | null>(null)
  const progress = shallowRef<Progress | null>(null)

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

  onScopeDispose(cancel)
  return reactive({ running: computed(() => current.value !== null), progress, run, cancel })
}
