<script setup lang="ts">
import { Redo2, Undo2 } from '@lucide/vue'
import { computed, onMounted, ref, useTemplateRef } from 'vue'
import { countOf, formatCount } from '#shared/format'
import type { Overview } from '#shared/views/overview'
import { TERMS } from '#shared/words/glossary'
import { countUnits } from '#shared/words/lots'
import CalloutBox from '../ui/CalloutBox.vue'
import KeyFigure from '../ui/KeyFigure.vue'
import { useFeedback } from '../ui/feedback-store'
import { useRun } from '../desk/run-store'
import { useSession } from '../sessions/session-store'
import ParticipantGrid from './ParticipantGrid.vue'
import { useGrid } from './grid-store'
import { PAGE_ROWS } from './use-grid-rows'

const { overview } = defineProps<{ overview: Overview }>()
const session = useSession()
const run = useRun()
const grid = useGrid()
const search = ref('')
const [advertisers, mediators] = [useTemplateRef('advertisers'), useTemplateRef('mediators')]
// Leaving a wrong row tries it again. Its notice stays meanwhile, or it would vanish under a click on Discard.
const wrong = computed(() => grid.drafts.filter(({ state, faults }) => faults && state !== 'typing'))
const isTimed = computed(() => Boolean(overview.request.window ?? overview.provenance.times))
const isLong = computed(() => {
  const { advertisers, mediators, users } = overview.market
  return Math.max(advertisers, mediators, users) > PAGE_ROWS
})

onMounted(() => {
  // Rows that were left half typed last time.
  void grid.save()
  if (overview.phase === 'draft' && overview.pending === 0 && !overview.request.live) advertisers.value!.focusNewRow()
})

async function discardWrong(): Promise<void> {
  const message = `What was typed in ${countOf(wrong.value.length, 'row')} will be lost.`
  if (await useFeedback().confirm({ title: 'Discard the unsaved rows?', message, action: 'Discard', danger: true })) {
    grid.discard((draft) => wrong.value.includes(draft))
  }
}
</script>

<template>
  <section class="card stack">
    <div class="row">
      <h2>Participants</h2>
      <div class="row push">
        <input
          v-if="isLong || search"
          v-model="search"
          type="search"
          maxlength="200"
          placeholder="Search names"
          aria-label="Search names"
        />
        <template v-if="overview.phase !== 'finished'">
          <button class="button compact" :disabled="grid.steps.undo.length === 0" @click="grid.step('undo')">
            <Undo2 />Undo
          </button>
          <button class="button compact" :disabled="grid.steps.redo.length === 0" @click="grid.step('redo')">
            <Redo2 />Redo
          </button>
        </template>
      </div>
    </div>
    <dl class="figures">
      <KeyFigure
        label="Advertisers"
        colour="advertiser"
        :value="formatCount(overview.market.advertisers)"
        :note="countUnits(overview.market.slots, 'slot', overview.provenance.lot)"
      />
      <KeyFigure
        label="Mediators"
        colour="mediator"
        :value="formatCount(overview.market.mediators)"
        :note="countUnits(overview.market.users, 'user', overview.provenance.lot)"
      />
      <KeyFigure
        label="Optimal gain"
        :term="TERMS.optimum"
        :value="session.money(overview.market.optimalGain)"
        :note="`from ${countOf(overview.market.optimalTrades, 'trade')}`"
      />
    </dl>
    <p v-if="overview.rosterLock" class="small muted">{{ overview.rosterLock }}</p>
    <p v-else-if="run.followsClock" class="small muted">
      By the real clock a report arrives at once, so enter it on the Desk.
    </p>
    <p v-else class="small muted">
      <template v-if="overview.request.live"
        >Reports arrive on the Desk. Enter here only those that you already have.</template
      >
      Type with Tab and Enter, or paste rows from a spreadsheet. Enter in an empty row goes on to the mediators.
    </p>
    <div class="grids" :class="{ timed: isTimed }">
      <div>
        <p class="small muted">What a user is worth to each, and how many it wants.</p>
        <ParticipantGrid
          ref="advertisers"
          role="advertiser"
          :search="search"
          :is-timed="isTimed"
          @done="mediators!.focusNewRow()"
        />
      </div>
      <div>
        <p class="small muted">A row for each user, with the least that it accepts.</p>
        <ParticipantGrid ref="mediators" role="mediator" :search="search" :is-timed="isTimed" />
      </div>
    </div>
    <CalloutBox v-if="wrong.length > 0" tone="caution">
      {{ countOf(wrong.length, 'row is', 'rows are') }} not saved yet. Correct the marked cells.
      <template #action><button class="button compact" @click="discardWrong">Discard…</button></template>
    </CalloutBox>
  </section>
</template>

<style scoped>
.grids {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(min(360px, 100%), 1fr));
  gap: 16px 10px;
}
.timed {
  grid-template-columns: minmax(0, 1fr);
}
</style>
