<script setup lang="ts">
// Why the market turned out as it did, and what to do next. The totals themselves stand in the key figures.
import { Columns2, HandCoins, RotateCw, Share } from '@lucide/vue'
import { computed, onMounted, useTemplateRef, watch } from 'vue'
import type { Overview } from '#shared/views/overview'
import { concludeMarket } from '#shared/words/conclusion'
import { focusIfLost } from '../ui/focus'
import { useQuery } from '../ui/use-query'
import { perform } from '../shell/commands'
import { useNavigation } from '../shell/navigation-store'
import { useSession } from '../sessions/session-store'
import { useRun } from './run-store'

const { sessionId, overview } = defineProps<{ sessionId: string; overview: Overview }>()
const session = useSession()
const navigation = useNavigation()
const run = useRun()

const isFinished = computed(() => overview.moment.phase === 'finished')
const hasTraded = computed(() => overview.moment.totals.trades > 0)
const isOver = computed(() => isFinished.value || (overview.noTradeReason && session.scrubbedTo === null))
const breakdown = useQuery('series.gainBreakdown', () => (isFinished.value && hasTraded.value ? session.moment : null))
const conclusion = computed(() => concludeMarket(overview, breakdown.isStale ? undefined : breakdown.data))
const previous = useQuery('sessions.previous', () => (overview.previous ? { session: sessionId } : null))

// The run bar's buttons go when the market ends, so the focus moves on to the next step.
const steps = useTemplateRef('steps')
const focusNextStep = (): void => focusIfLost(steps.value?.querySelector('button'))
onMounted(focusNextStep)
// A long run's Cancel button holds the focus a moment longer.
watch(() => run.job.running, focusNextStep, { flush: 'post' })
</script>

<template>
  <section class="card stack" aria-label="Conclusion" tabindex="0">
    <div v-if="isOver" role="status" class="stack">
      <h2>{{ hasTraded ? 'How it turned out' : isFinished ? 'Nothing traded.' : 'Nothing can trade.' }}</h2>
      <p v-for="sentence in conclusion.sentences" :key="sentence">{{ sentence }}</p>
    </div>
    <template v-else>
      <h2>The outcome so far</h2>
      <p>
        A trade's gain is its value less its cost. The optimal gain is the most that the reports allow, had they all
        been known in advance.
      </p>
      <p class="muted">The reasons for the result, and the next steps, appear here when the market has finished.</p>
    </template>
    <div v-if="isOver" ref="steps" class="steps">
      <template v-if="hasTraded">
        <button class="button primary" @click="navigation.showLedger('settlement')"><HandCoins />Settle</button>
        <button class="button" @click="perform('exportSession')"><Share />Export the results…</button>
      </template>
      <button class="button" @click="navigation.dialog = { name: 'again', session: sessionId }">
        <RotateCw />Run again…
      </button>
      <button
        v-if="previous.data"
        class="button"
        @click="navigation.dialog = { name: 'compare', first: previous.data, second: sessionId }"
      >
        <Columns2 />Compare with the run before
      </button>
    </div>
  </section>
</template>

<style scoped>
.steps {
  display: grid;
  gap: 8px;
  margin-top: 6px;
}
</style>
