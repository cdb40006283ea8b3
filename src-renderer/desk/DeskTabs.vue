<script setup lang="ts">
// The Desk's one picture, and the tabs that choose it.
import { computed, nextTick, useId, useTemplateRef } from 'vue'
import type { Overview } from '#shared/views/overview'
import { focusIfLost } from '../ui/focus'
import DeskChart from './DeskChart.vue'
import { DESK_CHARTS } from './desk-charts'
import { DESK_TABS, type DeskTab, useDesk } from './desk-store'
import SegmentedChoice from '../ui/SegmentedChoice.vue'

const { overview } = defineProps<{ overview: Overview }>()
const desk = useDesk()
const id = useId()
const card = useTemplateRef('card')

const offered = computed(() =>
  DESK_CHARTS.filter(({ tab, isOffered }) => tab === desk.tab && (isOffered?.(overview) ?? true)),
)
const chart = computed(
  () => offered.value.find(({ words }) => words.title === desk.charts[desk.tab]) ?? offered.value[0]!,
)
const choices = computed(() => offered.value.map(({ words }) => ({ value: words.title, label: words.title })))

/** The switch is part of the chart, and goes with it. */
async function choose(title: string | null): Promise<void> {
  desk.charts[desk.tab] = title!
  await nextTick()
  focusIfLost(card.value!.querySelector<HTMLElement>('input:checked'))
}

function stepTab(step: number): void {
  const tabs = Object.keys(DESK_TABS) as DeskTab[]
  desk.tab = tabs.at((tabs.indexOf(desk.tab) + step) % tabs.length)!
  document.getElementById(`${id}-${desk.tab}`)!.focus()
}
</script>

<template>
  <div ref="card" class="card picture">
    <div role="tablist" aria-label="Pictures" class="tabs" @keydown.right="stepTab(1)" @keydown.left="stepTab(-1)">
      <button
        v-for="(label, tab) in DESK_TABS"
        :id="`${id}-${tab}`"
        :key="tab"
        role="tab"
        :aria-selected="tab === desk.tab"
        :tabindex="tab === desk.tab ? 0 : -1"
        @click="desk.tab = tab"
      >
        {{ label }}
      </button>
    </div>
    <div role="tabpanel" :aria-labelledby="`${id}-${desk.tab}`">
      <DeskChart :key="chart.words.title" :chart="chart">
        <SegmentedChoice
          v-if="choices.length > 1"
          class="small"
          label="Chart"
          :options="choices"
          :model-value="chart.words.title"
          @update:model-value="choose"
        />
      </DeskChart>
    </div>
  </div>
</template>

<style scoped>
.picture {
  display: grid;
  grid-template: 40px minmax(0, 1fr) / minmax(0, 1fr);
  padding: 0;
}
.tabs {
  padding: 0 4px;
  border-bottom: 1px solid var(--line);
}
fieldset {
  margin-right: 6px;
}
</style>
