import { useSessionStorage } from '@vueuse/core'
import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import { OpmError } from '#shared/errors'
import { type MoneyStyle, withCurrency } from '#shared/format'
import type { Money } from '#shared/money'
import type { LotStyle } from '#shared/words/lots'
import { useQuery } from '../ui/use-query'
import { useFeedback } from '../ui/feedback-store'
import { type Screen, useNavigation } from '../shell/navigation-store'
import { useRecent } from '../shell/recent-store'

/** The open session, and the moment of it that every figure, table and chart shows. */
export const useSession = defineStore('session', () => {
  const navigation = useNavigation()
  const lastOpened = useSessionStorage<string | null>('session', null)
  const recent = useRecent()
  /** Ahead of `id` while a session opens. */
  const wanted = ref<string | null>(null)
  const opening = shallowRef<symbol | null>(null)
  /** The arrival that the timeline was moved back to; null follows the market. */
  const scrubbedTo = ref<number | null>(null)

  const query = useQuery('market.overview', () =>
    wanted.value ? { session: wanted.value, at: scrubbedTo.value ?? undefined } : null,
  )
  const id = computed(() => query.asked?.session ?? null)
  const overview = computed(() => query.data ?? null)

  // What was asked about one session must not be answered for another.
  watch(id, () => {
    lastOpened.value = id.value
    navigation.statements = []
    const { dialog } = navigation
    if (dialog?.name === 'join' || (dialog?.name === 'import' && dialog.joins)) navigation.dialog = null
    useFeedback().question?.answer(false)
  })
  watch([id, () => overview.value?.name], ([id, name]) => {
    if (id && name) recent.note({ id, name, createdAt: overview.value!.createdAt })
  })

  // A screen without the timeline could not say that it shows the past.
  watch(
    () => navigation.showsTimeline,
    () => (scrubbedTo.value = null),
  )

  /** Arguments for any query about the moment on screen. `version` makes it run again when the session changes in place. */
  const moment = computed(() => {
    if (!id.value || !overview.value) return null
    // The checksum and the start tell apart two files that took each other's place.
    const { moment, revision, phase, request, checksum, startedAt } = overview.value
    return { session: id.value, at: moment.at, version: [revision, phase, request.seed, checksum, startedAt].join() }
  })

  /** The market has started and has not finished. */
  const isOpen = computed(() => overview.value?.phase === 'observing' || overview.value?.phase === 'trading')

  const currency = computed(() => overview.value?.currency ?? '')
  const decimals = computed(() => overview.value?.decimals ?? 2)
  // From its parts, so that it stays the same object, and redraws nothing, when only the totals move.
  const moneyStyle = computed<MoneyStyle>(() => ({ currency: currency.value, decimals: decimals.value }))
  const lotStyle = computed<LotStyle>(() => ({ ...moneyStyle.value, lot: overview.value?.provenance.lot }))
  const money = (amount: Money): string => withCurrency(amount, moneyStyle.value)

  function keepDraftInSetup(): void {
    if (navigation.showsTimeline && overview.value?.phase === 'draft') navigation.screen = 'setup'
  }

  /** On `screen` if its phase allows, or else on the one that fits. The last call wins; a failed one changes nothing. */
  async function open(session: string, screen: Screen = 'desk'): Promise<void> {
    const attempt = (opening.value = Symbol())
    wanted.value = session
    scrubbedTo.value = null
    await query.reload()
    if (opening.value !== attempt) return
    opening.value = null
    const failure = query.failure
    if (failure) {
      wanted.value = id.value
      query.failure = null
      throw OpmError.from(failure)
    }
    navigation.screen = screen
    keepDraftInSetup()
    useFeedback().dismissErrors()
  }

  function close(): void {
    wanted.value = opening.value = lastOpened.value = null
    query.data = query.asked = undefined
    if (navigation.needsSession) navigation.screen = 'sessions'
  }

  /** After a reload of the page. */
  async function restore(): Promise<void> {
    if (lastOpened.value) await open(lastOpened.value, navigation.screen).catch(close)
    else close()
  }

  function scrubTo(arrival: number): void {
    scrubbedTo.value = arrival < (overview.value?.arrived ?? 0) ? Math.max(0, arrival) : null
  }

  // A file that was missing may be back.
  watch(
    () => (opening.value ? undefined : query.failure?.message),
    (_, outdated) => outdated && useFeedback().withdraw(outdated),
  )
  // A draft or a shorter file may have taken this one's place.
  watch(() => overview.value?.phase, keepDraftInSetup)
  watch(
    () => overview.value?.arrived,
    () => scrubbedTo.value !== null && scrubTo(scrubbedTo.value),
  )

  return {
    id,
    overview,
    isOpen,
    isOpenOnScreen: computed(() => isOpen.value && navigation.needsSession),
    isUnfinishedOnScreen: computed(
      () => (isOpen.value || overview.value?.phase === 'draft') && navigation.needsSession,
    ),
    isOpening: computed(() => opening.value !== null),
    failure: computed(() => query.failure),
    scrubbedTo,
    moment,
    moneyStyle,
    lotStyle,
    money,
    open,
    close,
    restore,
    scrubTo,
    refresh: query.reload,
  }
})
