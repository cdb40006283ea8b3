<script setup lang="ts">
import { ChevronDown, CircleStop, Ellipsis, FilePlus, History, ListOrdered } from '@lucide/vue'
import { Pause, PenLine, Play, StepForward } from '@lucide/vue'
import { computed, onMounted, ref, useTemplateRef, watch } from 'vue'
import { COMMANDS } from '#shared/commands'
import { formatCount } from '#shared/format'
import JobProgress from '../ui/JobProgress.vue'
import PopMenu from '../ui/PopMenu.vue'
import { focusIfLost } from '../ui/focus'
import { hintFor, isEnabled, perform } from '../shell/commands'
import { useNavigation } from '../shell/navigation-store'
import { useSession } from '../sessions/session-store'
import ArrivalDialog from './ArrivalDialog.vue'
import ArrivalTimeline from './ArrivalTimeline.vue'
import ChooseNextDialog from './ChooseNextDialog.vue'
import StillToCome from './StillToCome.vue'
import WindowClock from './WindowClock.vue'
import { useDesk } from './desk-store'
import { SPEEDS, useRun } from './run-store'

const session = useSession()
const run = useRun()
const desk = useDesk()
const navigation = useNavigation()
const bar = useTemplateRef('bar')
const dialog = ref<'choose' | 'report' | null>(null)
const overview = computed(() => session.overview!)
const settings = computed(() => overview.value.settings!)

/** What covers the controls, which keep their room so that the timeline never moves under the pointer. */
const cover = computed(() => (run.job.progress ? 'working' : session.scrubbedTo !== null ? 'past' : null))
const skips = computed(
  () => [...(overview.value.mechanism.observes ? ['toObserved' as const] : []), 'toTrade', 'toEnd'] as const,
)
const takesReports = computed(() => !overview.value.noLatecomers)
const leadsWithReport = computed(() => takesReports.value && (settings.value.live || !run.canAdvance))
const showsOutcome = computed(() => navigation.screen === 'desk' && desk.tab === 'outcome')

const moveFocus = (selector: string): void => focusIfLost(bar.value!.querySelector<HTMLElement>(selector))
// Next arrival gets the focus only from an operator who is running the market: a stray Space must not bring an arrival.
onMounted(() => overview.value.arrived === 0 && moveFocus('.primary'))
watch(
  [cover, () => run.canAdvance, () => overview.value.phase],
  (_, [coverBefore]) => moveFocus(coverBefore === 'past' ? '[type=range]' : cover.value ? '.cover button' : '.primary'),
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

function showOutcome(): void {
  navigation.screen = 'desk'
  desk.tab = 'outcome'
}
</script>

<template>
  <section ref="bar" class="bar" :class="cover" aria-label="Market controls">
    <div class="lead">
      <div class="controls" :class="{ covered: cover }">
        <template v-if="!session.isOpen">
          <p role="status"><strong>The market has finished.</strong></p>
          <button v-if="!showsOutcome" class="button primary" @click="showOutcome">See the outcome</button>
        </template>
        <button v-if="leadsWithReport" class="button" :class="{ primary: !run.canAdvance }" @click="open('report')">
          <PenLine />Enter a report…
        </button>
        <template v-if="run.canAdvance">
          <button class="button primary" v-bind="control('next')"><StepForward />Next arrival</button>
          <div class="joined">
            <button class="button play" :title="hintFor('playPause')" @click="perform('playPause')">
              <component :is="run.playing ? Pause : Play" />{{ run.playing ? 'Pause' : 'Play' }}
            </button>
            <select v-model="run.speed" aria-label="Arrivals a second" title="Arrivals a second">
              <option v-for="speed in SPEEDS" :key="speed" :value="speed">{{ formatCount(speed) }}/s</option>
            </select>
          </div>
          <PopMenu label="Skips">
            <template #opener>Skip<ChevronDown /></template>
            <template #default="{ close }">
              <button v-for="command in skips" :key="command" class="item" v-bind="control(command)">
                {{ COMMANDS[command].label }}<kbd class="push" aria-hidden="true">{{ COMMANDS[command].key }}</kbd>
              </button>
              <div class="several">
                <button class="item" v-bind="control('nextMany')">
                  {{ COMMANDS.nextMany.label }}<kbd class="push" aria-hidden="true">{{ COMMANDS.nextMany.key }}</kbd>
                </button>
                <input
                  v-model.number="run.batchSize"
                  type="number"
                  min="1"
                  aria-label="How many"
                  @keydown.enter.prevent="(close(), perform('nextMany'))"
                />
              </div>
            </template>
          </PopMenu>
        </template>
      </div>
      <div v-if="cover === 'working'" class="controls cover"><JobProgress :job="run.job" /></div>
      <div v-else-if="cover === 'past'" class="controls cover">
        <History />
        <p role="status"><strong>You are looking at the past.</strong></p>
        <button class="button primary" @click="session.scrubbedTo = null">Back to now</button>
      </div>
    </div>
    <ArrivalTimeline :overview="overview" />
    <StillToCome />
    <WindowClock v-if="settings.window" />
    <PopMenu label="More actions" class="icon" aria-label="More" title="More" :disabled="!!cover || !session.isOpen">
      <template #opener><Ellipsis /></template>
      <button v-if="takesReports && !leadsWithReport" class="item" @click="open('report')">
        <PenLine />Enter a report…
      </button>
      <button v-if="takesReports" class="item" @click="navigation.dialog = { name: 'import', files: [], joins: true }">
        <FilePlus />Add from a file…
      </button>
      <button v-if="run.canAdvance && !settings.window" class="item" @click="open('choose')">
        <ListOrdered />Choose next…
      </button>
      <button class="item" @click="run.closeMarket()"><CircleStop />Close market…</button>
    </PopMenu>
    <ChooseNextDialog v-if="dialog === 'choose'" @close="dialog = null" />
    <ArrivalDialog v-if="dialog === 'report'" @close="dialog = null" />
  </section>
</template>

<style scoped>
.bar {
  display: flex;
  flex: none;
  flex-wrap: wrap;
  align-items: center;
  gap: 6px 12px;
  padding: 8px 14px;
  border-bottom: 1px solid var(--line);
  background: var(--surface);
}
.past {
  border-bottom-color: var(--caution);
  background: var(--caution-wash);
}
.past .cover > svg {
  color: var(--caution);
}
.lead {
  position: relative;
  min-width: 372px;
}
.controls {
  display: flex;
  align-items: center;
  gap: 6px;
  height: 32px;
}
.controls p {
  margin-right: 6px;
}
.covered {
  visibility: hidden;
}
.cover {
  position: absolute;
  inset: 0;
}
.joined,
.several {
  display: flex;
}
.play {
  width: 80px;
  margin-right: -1px;
  border-radius: 7px 0 0 7px;
}
.joined select {
  padding-inline: 4px;
  border-radius: 0 7px 7px 0;
}
.joined > :focus-visible {
  z-index: 1;
}
.several {
  gap: 4px;
  margin-top: 5px;
  padding-top: 5px;
  border-top: 1px solid var(--line);
}
input {
  width: 72px;
}
</style>
