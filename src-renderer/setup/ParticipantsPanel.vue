<script setup lang="ts">
import { FilePlus, Redo2, Undo2 } from '@lucide/vue'
import { computed, nextTick, onMounted, ref, useTemplateRef } from 'vue'
import { countOf, formatCount } from '#shared/format'
import type { Overview } from '#shared/views/overview'
import { TERMS } from '#shared/words/glossary'
import { countUnits } from '#shared/words/lots'
import KeyFigure from '../ui/KeyFigure.vue'
import { focusIfLost } from '../ui/focus'
import { useRun } from '../desk/run-store'
import { useSession } from '../sessions/session-store'
import { useNavigation } from '../shell/navigation-store'
import ParticipantGrid from './ParticipantGrid.vue'
import UnsavedRows from './UnsavedRows.vue'
import type { Draft } from './grid-entries'
import { useGrid } from './grid-store'
import { ROWS_IN_VIEW } from './use-grid-rows'

const { overview } = defineProps<{ overview: Overview }>()
const session = useSession()
const run = useRun()
const grid = useGrid()
const search = ref('')
const advertisers = useTemplateRef<InstanceType<typeof ParticipantGrid>>('advertisers')
const mediators = useTemplateRef<InstanceType<typeof ParticipantGrid>>('mediators')
const isTimed = computed(() => Boolean(overview.request.window ?? overview.provenance.times))
const isLong = computed(() => {
  const { advertisers, mediators, users } = overview.market
  return Math.max(advertisers, mediators, users) > ROWS_IN_VIEW
})

onMounted(() => {
  // Rows that were left half typed last time.
  void grid.save()
  if (overview.phase === 'draft' && overview.pending === 0 && !overview.request.live) advertisers.value!.focusNewRow()
})

const show = (row: Draft): unknown => (row.role === 'advertiser' ? advertisers : mediators).value?.show(row)

const addFiles = (): void => void (useNavigation().dialog = { name: 'import', files: [], joins: true })

const card = useTemplateRef('card')
/** The button that was pressed goes with its question, and the keys for undo work only within the card. */
const keepFocus = (): Promise<void> => nextTick(() => focusIfLost(card.value))

function showPasted(): void {
  const wrong = grid.entries.at(-1)?.rows.find(({ faults }) => faults)
  if (wrong) show(wrong)
}

function onKey(event: KeyboardEvent): void {
  const key = event.key.toLowerCase()
  // While text is being typed, its field undoes that text.
  if (grid.typing || (event.target as Element).matches('[type=search]')) return
  if (!(event.ctrlKey || event.metaKey) || event.altKey || (key !== 'z' && key !== 'y')) return
  event.preventDefault()
  void grid.step(key === 'z' && !event.shiftKey ? 'undo' : 'redo')
}
</script>

<template>
  <section ref="card" class="card stack" tabindex="-1" @keydown="onKey">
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
          <button
            class="button quiet compact icon"
            title="Undo"
            aria-label="Undo"
            :disabled="grid.steps.undo.length === 0"
            @click="grid.step('undo')"
          >
            <Undo2 />
          </button>
          <button
            class="button quiet compact icon"
            title="Redo"
            aria-label="Redo"
            :disabled="grid.steps.redo.length === 0"
            @click="grid.step('redo')"
          >
            <Redo2 />
          </button>
        </template>
        <button v-if="!overview.noLatecomers" class="button compact" @click="addFiles"><FilePlus />Add files…</button>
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
          @pasted="showPasted"
          @done="mediators!.focusNewRow()"
        />
      </div>
      <div>
        <p class="small muted">A row for each user, with the least that it accepts.</p>
        <ParticipantGrid ref="mediators" role="mediator" :search="search" :is-timed="isTimed" @pasted="showPasted" />
      </div>
    </div>
    <UnsavedRows @show="show" @answered="keepFocus" />
  </section>
</template>

<style scoped>
section {
  outline: 0;
}
.grids {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(min(360px, 100%), 1fr));
  gap: 16px 10px;
}
.timed {
  grid-template-columns: minmax(0, 1fr);
}
</style>
