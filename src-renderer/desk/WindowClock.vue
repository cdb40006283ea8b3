<script setup lang="ts">
// The time that is left in a window, at the moment on screen.
import { Clock } from '@lucide/vue'
import { computed } from 'vue'
import { MILLIONTHS } from '#shared/money'
import { formatSessionTime, formatSpan } from '#shared/time-window'
import { useQuery } from '../ui/use-query'
import { useRun } from './run-store'
import { useSession } from '../sessions/session-store'

const session = useSession()
const run = useRun()
const window = useQuery(
  'market.window',
  () => session.moment && { ...session.moment, at: session.scrubbedTo ?? undefined, shown: session.moment.at },
)

const words = computed(() => {
  const { overview } = session
  if (!window.data || !overview || overview.moment.phase === 'finished') return null
  const { now, observationEnd, end } = window.data
  const until = (time: number): string => {
    const left = time - now
    return formatSpan(left > 60 * MILLIONTHS ? left - (left % MILLIONTHS) : left, overview)
  }
  const isObserving = overview.moment.phase === 'observing' && observationEnd !== null && observationEnd > now
  return {
    left: until(end),
    observing: isObserving && until(observationEnd),
    title: `It is ${formatSessionTime(now, overview)}. The window closes at ${formatSessionTime(end, overview)}.`,
  }
})
</script>

<template>
  <p v-if="run.clockFailure" class="clock failed" role="alert">
    <Clock />The clock cannot be followed. {{ run.clockFailure }}
  </p>
  <p v-else-if="words" class="clock number" role="timer" aria-label="Time left" :title="words.title">
    <Clock /><strong>{{ words.left }} left</strong>
    <span v-if="words.observing" class="small muted">observing for {{ words.observing }} more</span>
  </p>
</template>

<style scoped>
.clock {
  display: grid;
  grid-template-columns: auto 1fr;
  align-items: center;
  /* So that the timeline beside it keeps its length as the seconds go by. */
  min-width: 170px;
  gap: 0 6px;
  line-height: 1.15;
}
span {
  grid-column: 1 / -1;
}
.failed {
  color: var(--danger);
}
</style>
