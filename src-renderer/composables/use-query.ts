import { type Ref, onScopeDispose, ref, shallowRef, watch } from 'vue'
import type { Method, Params, Result } from '#shared/api'
import { type Failure, toFailure } from '#shared/errors'
import { call } from '../api'

export interface Query<M extends Method> {
  /** The last answer. It stays while the next one loads, so that nothing flickers. */
  data: Ref<Result<M> | undefined>
  /** The arguments that `data` answers. */
  asked: Ref<Params<M> | undefined>
  failure: Ref<Failure | null>
  loading: Ref<boolean>
  reload(): Promise<void>
}

/**
 * Keeps an answer in step with reactive arguments; null arguments pause it. One request is under way at a time and
 * only the newest arguments follow it, so scrubbing cannot pile up work.
 */
export function useQuery<M extends Method>(method: M, params: () => Params<M> | null): Query<M> {
  const data = shallowRef<Result<M>>()
  const asked = shallowRef<Params<M>>()
  const failure = shallowRef<Failure | null>(null)
  const loading = ref(false)
  let isStale = false
  let running = Promise.resolve()

  async function fetchUntilFresh(): Promise<void> {
    loading.value = true
    for (let current; isStale && (current = params());) {
      isStale = false
      try {
        const answer = await call(method, current)
        // The same answer again, as for most charts after most arrivals, redraws nothing.
        if (JSON.stringify(answer) !== JSON.stringify(data.value)) data.value = answer
        asked.value = current
        failure.value = null
      } catch (error) {
        if (!isStale) failure.value = toFailure(error)
      }
    }
    loading.value = false
  }

  function reload(): Promise<void> {
    isStale = true
    if (!loading.value) running = fetchUntilFresh()
    return running
  }

  watch(
    () => JSON.stringify(params()),
    () => void reload(),
    { immediate: true },
  )
  onScopeDispose(() => (isStale = false))
  return { data, asked, failure, loading, reload }
}
