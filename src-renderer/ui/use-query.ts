import { promiseTimeout } from '@vueuse/core'
import { onScopeDispose, reactive, ref, shallowRef, toRefs, watch } from 'vue'
import type { Method, Params, Result } from '#shared/api'
import { toFailure } from '#shared/errors'
import { call } from '../api'
import { afterCall, keepFresh } from '../refresh'
import { type Work, useJob } from './use-job'

export interface Query<M extends Method> extends Work {
  /** The last answer. It stays while the next one loads, so that nothing flickers. */
  data: Result<M> | undefined
  /** The arguments that `data` answers. */
  asked: Params<M> | undefined
  /** The newest arguments have had no answer yet. */
  readonly isStale: boolean
  /** Resolves once the newest arguments are answered. */
  reload(): Promise<void>
}

const PAUSE_MS = 150

const sessionOf = (params: object): unknown => 'session' in params && params.session

/**
 * Keeps an answer in step with reactive arguments; null arguments pause it. One request is under way at a time and
 * only the newest arguments follow it, so scrubbing cannot pile up work. A long query also waits for a pause in typing,
 * is cancelled by new arguments, and keeps no answer after a failure.
 */
export function useQuery<M extends Method>(
  method: M,
  params: () => Params<M> | null,
  { isLong = false } = {},
): Query<M> {
  const data = shallowRef<Result<M>>()
  const asked = shallowRef<Params<M>>()
  const isStale = ref(true)
  const job = useJob()
  let wanted: Params<M> | null = null
  let wantedText = ''
  let running: Promise<void> | null = null

  async function fetch(current: Params<M>): Promise<void> {
    if (isLong) await promiseTimeout(PAUSE_MS)
    if (current !== wanted) return
    try {
      const answer = await (isLong ? job.run : call)(method, current)
      // An overtaken answer keeps the screen moving while the timeline is dragged, but never one about another session.
      if (current !== wanted && (isLong || !wanted || sessionOf(wanted) !== sessionOf(current))) return
      // The same answer again, as for most charts after most arrivals, redraws nothing.
      if (JSON.stringify(answer) !== JSON.stringify(data.value)) data.value = answer
      asked.value = current
      job.failure = null
    } catch (error) {
      if (current !== wanted) return
      job.failure = toFailure(error)
      if (isLong) data.value = asked.value = undefined
    }
  }

  async function fetchUntilFresh(): Promise<void> {
    let fetched: Params<M> | null = null
    while (wanted && wanted !== fetched) await fetch((fetched = wanted))
    isStale.value = !wanted
    running = null
  }

  async function reload(): Promise<void> {
    const current = params()
    // A copy, so that the same arguments again also overtake the request under way.
    wanted = current && { ...current }
    wantedText = JSON.stringify(current)
    isStale.value = true
    job.cancel()
    if (wanted) await (running ??= fetchUntilFresh())
  }

  watch(
    () => JSON.stringify(params()),
    (text) => text !== wantedText && reload(),
    { immediate: true },
  )
  onScopeDispose(() => (wanted = null))
  keepFresh(method, reload)
  // A file that was missing may be back, with nothing else changed. The overview is asked for again and again.
  afterCall.on((called) => {
    if (called === 'market.overview' && method !== called && !running && job.failure?.code === 'file') void reload()
  })
  return reactive({ ...toRefs(job), data, asked, isStale, reload }) as Query<M>
}

export const useLongQuery: typeof useQuery = (method, params) => useQuery(method, params, { isLong: true })
