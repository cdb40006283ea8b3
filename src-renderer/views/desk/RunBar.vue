<script setup lang="ts">
import { CircleCheck, History, ListOrdered, Pause, PenLine, Play, Square, StepForward } from '@lucide/vue'
import { computed, onMounted, ref, useTemplateRef, watch } from 'vue'
import { countOf, formatCount } from '#shared/format'
import { emptyForm } from '#shared/report-form'
import JobProgress from '../../components/JobProgress.vue'
import ReportDialog from '../../components/ReportDialog.vue'
import { focusIfLost } from '../../components/focus'
import { hintFor, isEnabled, perform } from '../../shell/commands'
import { useNavigation } from '../../stores/navigation'
import { SPEEDS, useRun } from '../../stores/run'
import { useSession } from '../../stores/session'
import ArrivalTimeline from './ArrivalTimeline.vue'
import ChooseNextDialog from './ChooseNextDialog.vue'

const session = useSession()
const run = useRun()
const navigation = useNavigation()
const bar = useTemplateRef('bar')
const dialog = ref<'choose' | 'report' | null>(null)
const overview = computed(() => session.overview!)
const settings = computed(() => overview.value.settings!)
const takesReports = computed(
  () => !overview.value.rosterLock && overview.value.arrived + overview.value.pending !== settings.value.declared,
)

/** The bar has one row of controls at a time, all of one height, so that nothing moves under the pointer. */
const row = computed(() => {
  if (run.job.progress) return 'working'
  if (session.scrubbedTo !== null) return 'past'
  return run.isOpen ? 'open' : 'finished'
})

const moveFocus = (selector: string): void => focusIfLost(bar.value!.querySelector<HTMLElement>(selector))
// Next arrival gets the focus only from an operator who is running the market: a stray Space must not bring an arrival.
onMounted(() => overview.value.arrived === 0 && moveFocus('.primary'))
watch(
  [row, () => run.canAdvance, () => overview.value.phase],
  (_, [rowBefore]) => moveFocus(rowBefore === 'past' ? '[type=range]' : '.primary'),
  { flush: 'post' },
)

// While a step is under way a button is only marked as disabled: really disabling it would drop the keyboard's focus.
function control(command: Parameters<typeof perform>[0]): Record<string, unknown> {
  return {
    title: hintFor(command),
    disabled: !isEnabled(command),
    'aria-disabled': run.busy || undefined,
    onClick: () => perform(command),
  }
}

function open(name: 'choose' | 'report'): void {
  run.playing = false
  dialog.value = name
}
</script>

<template>
  <section ref="bar" class="bar" :class="row" aria-label="Market controls">
    <div v-if="row === 'working'" class="controls row"><JobProgress :job="run.job" /></div>
    <div v-else-if="row === 'past'" class="controls row">
      <History />
      <p role="status">
        <strong>You are looking at the past.</strong>
        The market {{ run.isOpen ? 'is now at' : 'finished with' }} arrival {{ formatCount(overview.arrived) }}.
      </p>
      <button class="button primary push" @click="session.scrubbedTo = null">Back to now</button>
    </div>
    <div v-else-if="row === 'finished'" class="controls row">
      <CircleCheck />
      <p role="status">
        <strong>The market has finished,</strong> with {{ countOf(overview.moment.totals.trades, 'trade') }}.
      </p>
      <button v-if="navigation.screen === 'desk'" class="button primary push" @click="perform('showLedger')">
        See who pays what
      </button>
      <button v-else class="button primary push" @click="perform('exportSession')">Export the session…</button>
    </div>
    <div v-else class="controls row">
      <button v-if="takesReports" class="button" :class="{ primary: !run.canAdvance }" @click="open('report')">
        <PenLine />Enter a report…
      </button>
      <template v-if="run.canAdvance">
        <button class="button primary" v-bind="control('next')"><StepForward />Next arrival</button>
        <div class="joined">
          <button class="button" v-bind="control('nextMany')" aria-label="Next several arrivals">Next</button>
          <input
            v-model.number="run.batchSize"
            type="number"
            min="1"
            aria-label="How many"
            @keydown.enter="perform('nextMany')"
          />
        </div>
        <div class="joined">
          <button v-if="overview.mechanism.observes" class="button" v-bind="control('toObserved')">
            To end of observation
          </button>
          <button class="button" v-bind="control('toTrade')">To next trade</button>
          <button class="button" v-bind="control('toEnd')">To the end</button>
        </div>
        <div class="joined">
          <button
            class="button icon"
            :aria-label="run.playing ? 'Pause' : 'Play'"
            :title="hintFor('playPause')"
            @click="perform('playPause')"
          >
            <component :is="run.playing ? Pause : Play" />
          </button>
          <select v-model="run.speed" aria-label="Arrivals a second">
            <option v-for="speed in SPEEDS" :key="speed" :value="speed">{{ formatCount(speed) }}/s</option>
          </select>
        </div>
      </template>
      <span class="push" />
      <button v-if="run.canAdvance && !settings.window" class="button quiet" @click="open('choose')">
        <ListOrdered />Choose next…
      </button>
      <button class="button quiet" @click="run.closeMarket()"><Square />Close market…</button>
    </div>
    <ArrivalTimeline :overview="overview" />
    <ChooseNextDialog v-if="dialog === 'choose'" @close="dialog = null" />
    <ReportDialog v-if="dialog === 'report'" :report="emptyForm('advertiser')" arrives-now @close="dialog = null" />
  </section>
</template>

<style scoped>
.bar {
  display: flex;
  flex: none;
  flex-direction: column;
  gap: 8px;
  padding: 10px 20px;
  border-bottom: 1px solid var(--line);
  background: var(--surface);
}
.past {
  border-bottom-color: var(--caution);
  background: var(--caution-wash);
}
.past .controls > svg {
  color: var(--caution);
}
.finished .controls > svg {
  color: var(--good);
}
.controls {
  min-height: 32px;
  gap: 6px;
}
.controls .quiet {
  padding-inline: 7px;
}
.joined {
  display: flex;
}
.joined > :not(:first-child) {
  margin-left: -1px;
  border-top-left-radius: 0;
  border-bottom-left-radius: 0;
}
.joined > :not(:last-child) {
  border-top-right-radius: 0;
  border-bottom-right-radius: 0;
}
.joined > :focus-visible {
  z-index: 1;
}
input {
  width: 64px;
}
</style>
