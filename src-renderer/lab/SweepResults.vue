<script setup lang="ts">
import { Download, FilePlus } from '@lucide/vue'
import { computed, ref, shallowRef, watch } from 'vue'
import { countOf, formatCount, formatShare } from '#shared/format'
import { bestFirst, recommend } from '#shared/lab/recommendation'
import { type SweepCell, describeCell } from '#shared/lab/sweep'
import { distributionChart, heatMapChart, sizeChart } from '#shared/lab/sweep-charts'
import { sweepCsv } from '#shared/lab/sweep-csv'
import { call, saveAs } from '../api'
import { mechanismNamed } from '../catalogue'
import CalloutBox from '../ui/CalloutBox.vue'
import ChartCard from '../ui/ChartCard.vue'
import { useFeedback } from '../ui/feedback-store'
import ApplyDialog from './ApplyDialog.vue'
import SweepTable from './SweepTable.vue'
import type { FinishedSweep } from './lab-store'

const { sweep } = defineProps<{ sweep: FinishedSweep }>()
const isApplying = ref(false)
const sizes = computed(() => [...new Set(sweep.cells.map(({ entities }) => entities))])
const cellsAt = (size: number): SweepCell[] => sweep.cells.filter(({ entities }) => entities === size)
const canRun = ({ mechanism }: SweepCell): boolean => mechanismNamed(mechanism) !== undefined

/** A baseline cannot run a market, so it is chosen only where nothing else was compared. */
const bestAt = (size: number): SweepCell => bestFirst(cellsAt(size).filter(canRun))[0] ?? bestFirst(cellsAt(size))[0]!
const firstChoice = (): SweepCell =>
  bestAt(sizes.value.includes(sweep.market.entities) ? sweep.market.entities : sizes.value.at(-1)!)

const chosen = shallowRef(firstChoice())
watch(
  () => sweep,
  () => (chosen.value = firstChoice()),
)
const size = computed({
  get: () => chosen.value.entities,
  set(size) {
    const { entities } = chosen.value
    chosen.value =
      chosen.value === bestAt(entities) ? bestAt(size) : cellsAt(size)[cellsAt(entities).indexOf(chosen.value)]!
  },
})
const recommendation = computed(() => recommend(cellsAt(size.value).filter(canRun)))

function useRecommendation(): void {
  chosen.value = recommendation.value!.cell
  isApplying.value = true
}

function pick({ cell }: Record<string, unknown>): void {
  chosen.value = sweep.cells[cell as number] ?? chosen.value
}

async function exportCsv(): Promise<void> {
  const saved = await saveAs('sweep.csv', (destination) => call('lab.saveSweep', { destination, csv: sweepCsv(sweep) }))
  if (saved) useFeedback().showSuccess(`Saved ${saved.name}.`, saved.reveal)
}
</script>

<template>
  <section class="card stack" aria-label="Results">
    <div class="row">
      <div class="title">
        <h2>{{ sweep.market.name }}</h2>
        <p class="small muted">
          Means of {{ countOf(chosen.runs, 'random order') }} with seed {{ sweep.seed }}; ± is the 95% confidence
          interval.
        </p>
      </div>
      <div class="row">
        <select v-if="sizes.length > 1" v-model="size" aria-label="Market size">
          <option v-for="entities in sizes" :key="entities" :value="entities">
            {{ formatCount(entities) }} participants
          </option>
        </select>
        <button class="button" @click="exportCsv"><Download />Export CSV</button>
        <button
          class="button"
          :disabled="!canRun(chosen)"
          :title="canRun(chosen) ? `A new session with ${describeCell(chosen)}` : 'A baseline is only for comparison'"
          @click="isApplying = true"
        >
          <FilePlus />Use in a new session…
        </button>
      </div>
    </div>
    <SweepTable v-model="chosen" :cells="cellsAt(size)" :money-style="sweep.market.moneyStyle" />
    <CalloutBox v-if="recommendation" tone="good">
      <strong>Recommended: {{ describeCell(recommendation.cell) }}.</strong> {{ recommendation.reason }}
      <template #action><button class="button" @click="useRecommendation">Use it…</button></template>
    </CalloutBox>
    <CalloutBox v-else tone="info">
      There is nothing to recommend:
      {{ cellsAt(size).some(canRun) ? 'no mechanism gained anything here' : 'a baseline cannot run a market' }}.
    </CalloutBox>
  </section>
  <div class="charts">
    <ChartCard
      title="α and r"
      :question="`Mean share of the optimal gain with ${formatCount(size)} participants. Click to choose.`"
      :money-style="sweep.market.moneyStyle"
      :draw="(style) => heatMapChart(sweep.cells, chosen, style)"
      empty="Sweep a grid of α and r to see this map."
      :height="290"
      @pick="pick"
    />
    <ChartCard
      title="Market size"
      question="How does the share grow with the market?"
      :money-style="sweep.market.moneyStyle"
      :draw="(style) => sizeChart(sweep.cells, chosen, style)"
      empty="Sweep several market sizes to see these curves."
      :height="290"
      @pick="pick"
    />
    <ChartCard
      class="last"
      title="From run to run"
      :question="`How much does the order matter for ${describeCell(chosen)}?`"
      :money-style="sweep.market.moneyStyle"
      :draw="(style) => distributionChart(chosen, style)"
      :empty="`Every run reached ${formatShare(chosen.meanShare)} of the optimal gain.`"
      :height="190"
    />
  </div>
  <ApplyDialog v-if="isApplying" :cell="chosen" :basis="sweep.market" @close="isApplying = false" />
</template>

<style scoped>
.title {
  flex: 1 1 340px;
  overflow-wrap: anywhere;
}
.charts {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(max(400px, 40%), 1fr));
  gap: 14px;
}
.last {
  grid-column: 1 / -1;
}
</style>
