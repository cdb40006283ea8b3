import { type Ref, onScopeDispose, ref, shallowRef, watch } from 'vue'
import type { Method, Params, Result } from '#shared/api'
import { type Failure, toFailure } from '#shared/errors'
import { type JobRunner, useJob } from '../composables/use-job'

export interface Latest<M extends Method> {
  data: Ref<Result<M> | undefined>
  failure: Ref<Failure | null>
  /** `data` answers earlier arguments. */
  isStale: Ref<boolean>
  job: JobRunner
}

const PAUSE_MS = 150

/** Like `useQuery`, for long work: it waits for a pause in typing, and cancels what new arguments have overtaken. */
export function useLatest<M extends Method>(method: M, params: () => Params<M> | null): Latest<M> {
  const data = shallowRef<Result<M>>()
  const failure = shallowRef<Failure | null>(null)
  const isStale = ref(true)
  const job = useJob()
  let timer: ReturnType<typeof setTimeout> | undefined

  async function fetch(current: Params<M>): Promise<void> {
    const own = timer
    const [answer] = await Promise.allSettled([job.run(method, current)])
    if (own !== timer) return
    data.value = answer.status === 'fulfilled' ? answer.value : undefined
    failure.value = answer.status === 'rejected' ? toFailure(answer.reason) : null
    isStale.value = false
  }

  watch(
    () => JSON.stringify(params()),
    () => {
      const current = params()
      clearTimeout(timer)
      job.cancel()
      isStale.value = true
      timer = current ? setTimeout(fetch, PAUSE_MS, current) : undefined
    },
    { immediate: true },
  )
  onScopeDispose(() => clearTimeout(timer))
  return { data, failure, isStale, job }
}
