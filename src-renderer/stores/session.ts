import { useSessionStorage } from '@vueuse/core'
import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import { type MoneyStyle, withCurrency } from '#shared/format'
import type { Money } from '#shared/money'
import type { Overview } from '#shared/views/overview'
import { call } from '../api'
import { useQuery } from '../composables/use-query'
import { useFeedback } from './feedback'
import { useNavigation } from './navigation'

/** The open session, and the moment of it that every figure, table and chart shows. */
export const useSession = defineStore('session', () => {
  const navigation = useNavigation()
  const lastOpened = useSessionStorage<string | null>('session', null)
  const id = ref<string | null>(null)
  const overview = shallowRef<Overview | null>(null)
  /** The arrival that the timeline was moved back to; null follows the market. */
  const scrubbedTo = ref<number | null>(null)

  const query = useQuery('market.overview', () =>
    id.value ? { session: id.value, at: scrubbedTo.value ?? undefined } : null,
  )
  watch(
    query.asked,
    (asked) => {
      // An answer about the previous session may still come in.
      if (asked?.session === id.value) overview.value = query.data.value!
    },
    { flush: 'sync' },
  )

  // A screen without the timeline could not say that it shows the past.
  watch(
    () => navigation.showsTimeline,
    () => (scrubbedTo.value = null),
  )

  /** Arguments for any query about the moment on screen. `version` makes it run again when the session changes in place. */
  const moment = computed(() => {
    if (!id.value || !overview.value) return null
    const { moment, revision, phase, request } = overview.value
    return { session: id.value, at: moment.at, version: `${revision}/${phase}/${request.seed}` }
  })

  const currency = computed(() => overview.value?.currency ?? '')
  const decimals = computed(() => overview.value?.decimals ?? 2)
  // From its parts, so that it stays the same object, and redraws nothing, when only the totals move.
  const moneyStyle = computed<MoneyStyle>(() => ({ currency: currency.value, decimals: decimals.value }))
  const money = (amount: Money): string => withCurrency(amount, moneyStyle.value)

  async function load(session: string): Promise<Overview> {
    const loaded = await call('market.overview', { session })
    overview.value = loaded
    id.value = lastOpened.value = session
    scrubbedTo.value = null
    navigation.statements = []
    useFeedback().dismissErrors()
    return loaded
  }

  /** Opens a session on the screen that fits its phase. */
  async function open(session: string): Promise<void> {
    navigation.screen = (await load(session)).phase === 'draft' ? 'setup' : 'desk'
  }

  function close(): void {
    overview.value = id.value = lastOpened.value = null
    if (navigation.screen !== 'lab') navigation.screen = 'sessions'
  }

  /** After a reload of the page. */
  async function restore(): Promise<void> {
    if (lastOpened.value) await load(lastOpened.value).catch(close)
    else close()
  }

  function scrubTo(arrival: number): void {
    scrubbedTo.value = arrival < (overview.value?.arrived ?? 0) ? Math.max(0, arrival) : null
  }

  return {
    id,
    overview,
    failure: query.failure,
    scrubbedTo,
    moment,
    moneyStyle,
    money,
    open,
    close,
    restore,
    scrubTo,
    refresh: query.reload,
  }
})
