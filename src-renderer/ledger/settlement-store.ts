import { defineStore } from 'pinia'
import { computed, shallowRef } from 'vue'
import type { Since } from '#shared/views/stretch'
import { useSession } from '../sessions/session-store'

/** The stretch of arrivals that is being settled. Once a settlement is marked, the next one starts there unless told otherwise. */
export const useSettlement = defineStore('settlement', () => {
  const session = useSession()
  const chosen = shallowRef<{ since?: Since; occasion: string } | null>(null)
  /** A choice must not outlast the payment that it was made for. */
  const occasion = computed(
    () => `${session.id} ${session.overview?.settlements.findLast((at) => at < session.overview!.arrived)}`,
  )
  /** An export covers every arrival, so the moment on screen must not decide this. */
  const hasEarlier = computed(() => {
    const { settlements = [], corrects, arrived = 0 } = session.overview ?? {}
    return Boolean(corrects?.settled) || settlements.some((at) => at < arrived)
  })
  const since = computed(() => {
    const wanted = chosen.value?.occasion === occasion.value ? chosen.value.since : 'last'
    return wanted === 'last' && !hasEarlier.value ? undefined : wanted
  })
  const choose = (start?: Since): void => void (chosen.value = { since: start, occasion: occasion.value })
  return { since, hasEarlier, choose }
})
