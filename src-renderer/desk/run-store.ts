import { useIntervalFn } from '@vueuse/core'
import { defineStore } from 'pinia'
import { computed, ref, watch } from 'vue'
import type { Goal } from '#shared/api/market'
import { toFailure } from '#shared/errors'
import { isRealTime } from '#shared/time-window'
import { describeToCome } from '#shared/words/latecomers'
import { call } from '../api'
import { HOST_GONE } from '../bridge'
import { useJob } from '../ui/use-job'
import { useFeedback } from '../ui/feedback-store'
import { useNavigation } from '../shell/navigation-store'
import { useSession } from '../sessions/session-store'

export const SPEEDS = [1, 5, 20, 100, 1000]
/** Above this many steps a second, playing takes several arrivals a step. */
const MOST_STEPS_A_SECOND = 5
/** A longer gap, as after a laptop's sleep, would end in a rush of arrivals that cannot be taken back. */
const MOST_MS_MADE_UP = 1000
const LOOK_EVERY_MS = 2000

/** Triggers arrivals in the open session. */
export const useRun = defineStore('run', () => {
  const session = useSession()
  const navigation = useNavigation()
  const job = useJob()
  const playing = ref(false)
  const batchSize = ref(10)
  /** Arrivals a second. */
  const speed = ref(5)

  const followsClock = computed(() => session.isOpen && isRealTime(session.overview!.request))
  const canAdvance = computed(() => session.isOpen && session.overview!.pending > 0 && !followsClock.value)

  async function advance(goal: Goal): Promise<void> {
    if (job.running || session.isOpening || !canAdvance.value) return
    session.scrubbedTo = null
    if (playing.value) useFeedback().dismissOldErrors()
    else useFeedback().dismissErrors()
    const from = session.overview!.arrived
    try {
      await job.run('market.advance', { session: session.id!, from, goal })
    } catch (error) {
      playing.value = false
      const onlyReplyWasLost = toFailure(error).message === HOST_GONE && session.overview?.arrived !== from
      if (!onlyReplyWasLost) useFeedback().showError(error)
    }
  }

  let timer: ReturnType<typeof setTimeout> | undefined
  /** When the next step is due. */
  let due = 0
  async function playStep(): Promise<void> {
    const stepsASecond = Math.min(speed.value, MOST_STEPS_A_SECOND)
    const stepMs = 1000 / stepsASecond
    // If drawing cannot keep up, several steps share a frame, so that the arrivals keep their pace.
    const lateMs = Math.min(Math.max(0, performance.now() - due), MOST_MS_MADE_UP)
    const steps = 1 + Math.floor(lateMs / stepMs)
    due = performance.now() - lateMs + steps * stepMs
    await advance({ until: 'count', count: (steps * speed.value) / stepsASecond })
    clearTimeout(timer)
    if (!canAdvance.value) playing.value = false
    if (playing.value) timer = setTimeout(playStep, due - performance.now())
  }

  watch(playing, (isPlaying) => {
    if (!isPlaying) return clearTimeout(timer)
    useFeedback().dismissErrors()
    due = performance.now()
    void playStep()
  })
  // Looking at the past, at another session, or away from the controls pauses.
  const looksAway = computed(() => session.scrubbedTo !== null || !navigation.showsTimeline || !!navigation.dialog)
  watch([() => session.id, looksAway], ([id, isAway], [previousId]) => {
    if (id !== previousId || isAway) playing.value = false
  })

  const clockFailure = ref<string | null>(null)
  let tickTimer: ReturnType<typeof setTimeout> | undefined
  async function tick(): Promise<void> {
    clearTimeout(tickTimer)
    if (!followsClock.value) return void (clockFailure.value = null)
    const { arrived } = session.overview!
    clockFailure.value = await call('market.followClock', { session: session.id! }).catch(
      (error) => toFailure(error).message,
    )
    if (session.overview?.arrived !== arrived) useFeedback().dismissOldErrors()
    clearTimeout(tickTimer)
    // The back end's clock moves on whole seconds.
    tickTimer = setTimeout(tick, 1000 - (Date.now() % 1000))
  }
  watch([() => session.id, followsClock], tick, { immediate: true })

  /** Another program, such as `opm add`, may have changed the session. A job or a dialog may be changing it itself. */
  function lookForChanges(): void {
    const isIdle = !job.running && !session.isOpening && useFeedback().modals.length === 0
    if (isIdle && navigation.needsSession && !followsClock.value) void session.refresh()
  }
  useIntervalFn(lookForChanges, LOOK_EVERY_MS)

  async function closeMarket(): Promise<void> {
    playing.value = false
    session.scrubbedTo = null
    const params = { session: session.id! }
    const [toCome] = await Promise.all([call('market.toCome', params), session.refresh()])
    const pending = toCome.entered.advertisers + toCome.entered.mediators
    if (session.id !== params.session) return

    /** Asks again if others were added meanwhile, since the operator has not been warned of them. */
    async function closeWith(shutOut: number): Promise<void> {
      await session.refresh()
      if (session.id !== params.session || !session.isOpen) return
      if (session.overview!.pending > shutOut) return closeMarket()
      useFeedback().dismissErrors()
      await call('market.close', params)
    }
    async function letInAndClose(): Promise<void> {
      const goal = session.overview!.arrived + pending
      await advance({ until: 'count', count: pending })
      if (session.overview?.arrived === goal) await closeWith(0)
    }
    const consequence =
      'After closing nobody can arrive, and whoever is waiting stays unmatched. All trades stand. This cannot be undone.'
    const confirmed = await useFeedback().confirm({
      title: 'Close the market?',
      message: `${describeToCome(toCome)} ${consequence}`.trim(),
      action: pending > 0 ? 'Close without them' : 'Close the market',
      alternative: canAdvance.value ? { label: 'Let them arrive, then close', perform: letInAndClose } : undefined,
      danger: true,
    })
    if (confirmed) await closeWith(pending)
  }

  return {
    job,
    playing,
    batchSize,
    speed,
    clockFailure,
    followsClock,
    canAdvance,
    advance,
    closeMarket,
  }
})
