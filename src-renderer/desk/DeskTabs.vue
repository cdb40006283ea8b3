<script setup lang="ts">
// The Desk's one picture, and the tabs that choose it.
import { computed, nextTick, useId, useTemplateRef } from 'vue'
import type { Overview } from '#shared/views/overview'
import { type Caveat, caveatsOf } from '#shared/words/caveats'
import { describeLot, isWorthSaying, lotTerm } from '#shared/words/lots'
import InfoTip from '../ui/InfoTip.vue'
import SegmentedChoice from '../ui/SegmentedChoice.vue'
import { focusIfLost } from '../ui/focus'
import DeskChart from './DeskChart.vue'
import { DESK_CHARTS } from './desk-charts'
import { DESK_TABS, type DeskTab, useDesk } from './desk-store'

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

const caveats = computed(() => {
  const { lot } = overview.provenance
  const ofLot = isWorthSaying(lot) ? [{ ...lotTerm(lot), label: `Lots of ${describeLot(lot)}`, isNote: true }] : []
  // The top bar has the mechanism's name already.
  const isNamed = ({ label }: Caveat): boolean => label === overview.mechanism.words.label
  return [
    ...caveatsOf(overview).map((caveat) => (isNamed(caveat) ? { ...caveat, label: 'Not from the paper' } : caveat)),
    ...ofLot,
  ]
})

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
    <header class="row">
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
      <ul class="row push" aria-label="Caveats">
        <li v-for="caveat in caveats" :key="caveat.label" class="badge" :class="{ caution: !caveat.isNote }">
          {{ caveat.label }}<InfoTip :term="caveat" />
        </li>
      </ul>
    </header>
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
  grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
  padding: 0;
}
header {
  flex-wrap: wrap-reverse;
  gap: 0 8px;
  padding: 0 12px 0 4px;
  border-bottom: 1px solid var(--line);
}
.tabs {
  align-self: flex-start;
  height: 39px;
}
ul {
  gap: 4px 6px;
  padding: 4px 0 4px 12px;
}
fieldset {
  margin-right: 6px;
}
</style>
