import { defineStore } from 'pinia'
import { computed, ref, watch } from 'vue'
import type { Goal } from '#shared/api/market'
import { call } from '../api'
import { useJob } from '../composables/use-job'
import { useFeedback } from './feedback'
import { useNavigation } from './navigation'
import { useSession } from './session'

export const SPEEDS = [1, 5, 20, 100, 1000]
/** Above this many steps a second, playing takes several arrivals a step. */
const MOST_STEPS_A_SECOND = 5

/** Triggers arrivals in the open session. */
export const useRun = defineStore('run', () => {
  const session = useSession()
  const navigation = useNavigation()
  const job = useJob()
  const busy = ref(false)
  const playing = ref(false)
  const batchSize = ref(10)
  /** Arrivals a second. */
  const speed = ref(5)

  const isOpen = computed(() => session.overview?.phase === 'observing' || session.overview?.phase === 'trading')
  const canAdvance = computed(() => isOpen.value && session.overview!.pending > 0)

  async function advance(goal: Goal): Promise<void> {
    if (busy.value || session.isOpening || !canAdvance.value) return
    busy.value = true
    session.scrubbedTo = null
    try {
      await job.run('market.advance', { session: session.id!, from: session.overview!.arrived, goal })
    } catch (error) {
      playing.value = false
      useFeedback().showError(error)
    } finally {
      await session.refresh()
      busy.value = false
    }
  }

  let timer: ReturnType<typeof setTimeout> | undefined
  async function playStep(): Promise<void> {
    const stepsASecond = Math.min(speed.value, MOST_STEPS_A_SECOND)
    const due = performance.now() + 1000 / stepsASecond
    await advance({ until: 'count', count: speed.value / stepsASecond })
    clearTimeout(timer)
    if (!canAdvance.value) playing.value = false
    if (playing.value) timer = setTimeout(playStep, due - performance.now())
  }

  watch(playing, (isPlaying) => (isPlaying ? playStep() : clearTimeout(timer)))
  // Looking at the past, at another session, or away from the controls pauses.
  const looksAway = computed(() => session.scrubbedTo !== null || !navigation.showsTimeline || !!navigation.dialog)
  watch([() => session.id, looksAway], ([id, isAway], [previousId]) => {
    if (id !== previousId || isAway) playing.value = false
  })

  async function closeMarket(): Promise<void> {
    playing.value = false
    const confirmed = await useFeedback().confirm({
      title: 'Close the market?',
      message:
        'Nobody else can arrive, and whoever is waiting stays unmatched. All trades stand. This cannot be undone.',
      action: 'Close the market',
      danger: true,
    })
    if (!confirmed) return
    await call('market.close', { session: session.id! })
    await session.refresh()
  }

  return { job, busy, playing, batchSize, speed, isOpen, canAdvance, advance, closeMarket }
})
