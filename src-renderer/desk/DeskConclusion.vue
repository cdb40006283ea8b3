<script setup lang="ts">
// How the market turned out, and what to do next. Before the end it shows only when nothing can trade any more.
import { Columns2, HandCoins, RotateCw, Share } from '@lucide/vue'
import { computed, useTemplateRef, watch } from 'vue'
import type { Overview } from '#shared/views/overview'
import { concludeMarket } from '#shared/words/conclusion'
import CalloutBox from '../ui/CalloutBox.vue'
import { focusIfLost } from '../ui/focus'
import { useQuery } from '../ui/use-query'
import { perform } from '../shell/commands'
import { useNavigation } from '../shell/navigation-store'
import { useSession } from '../sessions/session-store'

const { sessionId, overview } = defineProps<{ sessionId: string; overview: Overview }>()
const session = useSession()
const navigation = useNavigation()

const isConcluded = computed(() => overview.moment.phase === 'finished' && overview.moment.totals.trades > 0)
const breakdown = useQuery('series.gainBreakdown', () => (isConcluded.value ? session.moment : null))
const conclusion = computed(() => concludeMarket(overview, breakdown.data))

const previous = useQuery('sessions.previous', () => (overview.previous ? { session: sessionId } : null))

// The run bar's buttons go when the market ends, so the focus moves on to the next step.
const nextStep = useTemplateRef<HTMLElement>('nextStep')
watch(
  () => overview.phase,
  (phase) => phase === 'finished' && focusIfLost(nextStep.value),
  { flush: 'post' },
)

const runAgain = (): void => void (navigation.dialog = { name: 'again', session: sessionId })
</script>

<template>
  <CalloutBox v-if="overview.noTradeReason" tone="caution">
    <strong>{{ overview.phase === 'finished' ? 'Nothing traded.' : 'Nothing can trade.' }}</strong>
    {{ overview.noTradeReason }}
    <template #action>
      <button ref="nextStep" class="button" @click="runAgain"><RotateCw />Run again…</button>
    </template>
  </CalloutBox>
  <section v-else-if="isConcluded" class="card stack" aria-label="Conclusion">
    <div role="status">
      <h2>{{ conclusion.headline }}</h2>
      <p>{{ conclusion.sentences.join(' ') }}</p>
    </div>
    <div class="row">
      <button ref="nextStep" class="button primary" @click="navigation.showLedger('settlement')">
        <HandCoins />Settle
      </button>
      <button class="button" @click="perform('exportSession')"><Share />Export the results…</button>
      <button class="button" @click="runAgain"><RotateCw />Run again…</button>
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
h2 {
  margin-bottom: 4px;
  font-size: 17px;
}
p {
  max-width: 110ch;
  font-size: 14px;
}
</style>
