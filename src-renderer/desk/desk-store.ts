import { defineStore } from 'pinia'
import { ref, watch } from 'vue'
import { useSession } from '../sessions/session-store'

export type DeskTab = 'market' | 'prices' | 'money' | 'forwarding' | 'outcome'

/** What the operator has chosen to look at on the Desk. It lasts through a visit to another screen. */
export const useDesk = defineStore('desk', () => {
  const session = useSession()
  const tab = ref<DeskTab>('market')
  /** The mediator whose forwarding was asked for. Without one, the Desk picks. */
  const mediator = ref<{ entity: number; name: string }>()

  watch(
    () => session.id,
    () => {
      tab.value = session.overview?.phase === 'finished' ? 'outcome' : 'market'
      mediator.value = undefined
    },
    { immediate: true },
  )

  return { tab, mediator }
})
