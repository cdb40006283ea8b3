import { defineStore } from 'pinia'
import { ref, watch } from 'vue'
import { useSession } from '../sessions/session-store'

export const DESK_TABS = {
  market: 'Market',
  prices: 'Prices',
  money: 'Money',
  forwarding: 'Forwarding',
  outcome: 'Outcome',
}
export type DeskTab = keyof typeof DESK_TABS

/** What the operator has chosen to look at on the Desk. It lasts through a visit to another screen. */
export const useDesk = defineStore('desk', () => {
  const session = useSession()
  const tab = ref<DeskTab>('market')
  /** The title of the chart that was chosen on a tab with several. */
  const charts = ref<Partial<Record<DeskTab, string>>>({})
  /** The mediator whose forwarding was asked for. Without one, the Desk picks. */
  const mediator = ref<{ entity: number; name: string }>()
  /** The price whose rule was asked for. Without one, the Desk explains the latest. */
  const posting = ref<number>()

  watch(
    () => [session.id, session.moment?.at].join(),
    () => (posting.value = undefined),
    { flush: 'sync' },
  )
  watch(
    () => session.id,
    () => {
      tab.value = session.overview?.phase === 'finished' ? 'outcome' : 'market'
      mediator.value = undefined
    },
    { immediate: true },
  )

  // Someone who steps through the market reads about its last arrival first, and is offered the outcome.
  watch(
    () => ({ id: session.id, isOpen: session.isOpen, arrived: session.overview?.arrived ?? 0 }),
    (now, before) => {
      const hasEnded = now.id === before.id && before.isOpen && !now.isOpen
      if (hasEnded && now.arrived !== before.arrived + 1 && tab.value === 'market') tab.value = 'outcome'
    },
  )

  return { tab, charts, mediator, posting }
})
