<script setup lang="ts">
import { CircleCheck, CircleStop, FilePlus, History, ListOrdered, Pause, PenLine, Play, StepForward } from '@lucide/vue'
import { computed, onMounted, ref, useTemplateRef, watch } from 'vue'
import { countOf, formatCount } from '#shared/format'
import JobProgress from '../ui/JobProgress.vue'
import { focusIfLost } from '../ui/focus'
import { hintFor, isEnabled, perform } from '../shell/commands'
import { useNavigation } from '../shell/navigation-store'
import { SPEEDS, useRun } from './run-store'
import { useSession } from '../sessions/session-store'
import ArrivalDialog from './ArrivalDialog.vue'
import ArrivalTimeline from './ArrivalTimeline.vue'
import ChooseNextDialog from './ChooseNextDialog.vue'
import StillToCome from './StillToCome.vue'
import WindowClock from './WindowClock.vue'

const session = useSession()
const run = useRun()
const navigation = useNavigation()
const bar = useTemplateRef('bar')
const dialog = ref<'choose' | 'report' | null>(null)
const overview = computed(() => session.overview!)
const settings = computed(() => overview.value.settings!)

/** The bar has one row of controls at a time, all of one height, so that nothing moves under the pointer. */
const row = computed(() => {
  if (run.job.progress) return 'working'
  if (session.scrubbedTo !== null) return 'past'
  return session.isOpen ? 'open' : 'finished'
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
    'aria-disabled': run.job.running || undefined,
    onClick: () => perform(command),
  }
}

function open(name: 'choose' | 'report'): void {
  run.playing = false
  dialog.value = name
}
// What was typed for one market must not arrive in another.
watch(
  () => session.id,
  () => (dialog.value = null),
)

function addFromFile(): void {
  navigation.dialog = { name: 'import', files: [], joins: true }
}
</script>

<template>
  <section ref="bar" class="bar" :class="row" aria-label="Market controls">
    <div v-if="row === 'working'" class="controls row"><JobProgress :job="run.job" /></div>
    <div v-else-if="row === 'past'" class="controls row">
      <History />
      <p role="status">
        <strong>You are looking at the past.</strong>
        The market {{ session.isOpen ? 'is now at' : 'finished with' }} arrival {{ formatCount(overview.arrived) }}.
      </p>
      <button class="button primary push" @click="session.scrubbedTo = null">Back to now</button>
    </div>
    <div v-else-if="row === 'finished'" class="controls row">
      <CircleCheck />
      <p role="status">
        <strong>The market has finished,</strong> with {{ countOf(overview.moment.totals.trades, 'trade') }}.
      </p>
      <button v-if="navigation.screen !== 'desk'" class="button primary push" @click="perform('exportSession')">
        Export the session…
      </button>
    </div>
    <div v-else class="controls row" :class="{ crowded: run.canAdvance }">
      <template v-if="!overview.noLatecomers">
        <button class="button" :class="{ primary: !run.canAdvance }" title="Enter a report" @click="open('report')">
          <PenLine /><span class="words">Enter a report…</span>
        </button>
        <button class="button" title="Add late participants from a file or pasted rows" @click="addFromFile">
          <FilePlus /><span class="words spare">Add from a file…</span>
        </button>
      </template>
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
      <button
        v-if="run.canAdvance && !settings.window"
        class="button quiet"
        title="Choose who arrives next"
        @click="open('choose')"
      >
        <ListOrdered /><span class="words">Choose next…</span>
      </button>
      <button class="button quiet" title="Close the market" @click="run.closeMarket()">
        <CircleStop /><span class="words">Close market…</span>
      </button>
    </div>
    <div class="progress">
      <ArrivalTimeline :overview="overview" /><StillToCome /><WindowClock v-if="settings.window" />
    </div>
    <ChooseNextDialog v-if="dialog === 'choose'" @close="dialog = null" />
    <ArrivalDialog v-if="dialog === 'report'" @close="dialog = null" />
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
.progress {
  display: flex;
  gap: 16px;
}
.progress > :first-child {
  flex: 1;
}
/* With every control in the row, the rarer ones give up their words before the row would wrap. */
@media (width < 1420px) {
  .crowded .spare {
    position: absolute;
    width: 1px;
    overflow: hidden;
    clip-path: inset(50%);
  }
}
@media (width < 1280px) {
  .crowded .words {
    position: absolute;
    width: 1px;
    overflow: hidden;
    clip-path: inset(50%);
  }
  .crowded .button {
    padding-inline: 8px;
  }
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
