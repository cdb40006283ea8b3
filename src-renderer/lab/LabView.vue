<script setup lang="ts">
import FailureBox from '../ui/FailureBox.vue'
import JobProgress from '../ui/JobProgress.vue'
import SegmentedChoice from '../ui/SegmentedChoice.vue'
import LabColumns from './LabColumns.vue'
import MarketPicker from './MarketPicker.vue'
import SweepResults from './SweepResults.vue'
import SweepSettings from './SweepSettings.vue'
import WhatIfPanel from './WhatIfPanel.vue'
import { useLab } from './lab-store'

const TABS = [
  { value: 'sweep', label: 'Compare settings' },
  { value: 'lie', label: 'What if I lied?' },
] as const

const lab = useLab()
</script>

<template>
  <div class="screen">
    <div class="row heading">
      <h1>Lab</h1>
      <SegmentedChoice v-model="lab.tab" label="Experiment" :options="TABS" />
      <MarketPicker v-model="lab.market" class="push market" label="Market" />
    </div>
    <LabColumns v-if="lab.tab === 'sweep'">
      <template #side><SweepSettings /></template>
      <div v-if="lab.job.progress" class="card"><JobProgress :job="lab.job" /></div>
      <FailureBox :failure="lab.job.failure" />
      <SweepResults v-if="lab.sweep" :sweep="lab.sweep" />
      <div v-else class="card empty">
        <h2>Which settings suit this market?</h2>
        <p>
          A sweep runs the market many times in random orders, and shows how much of the optimal gain each choice
          reaches. No session is changed.
        </p>
        <p>A mechanism is truthful if nobody can gain by lying, and offline if it needs every report in advance.</p>
      </div>
    </LabColumns>
    <WhatIfPanel v-else :key="JSON.stringify(lab.market.source)" :market="lab.market" />
  </div>
</template>

<style scoped>
.heading {
  gap: 16px;
}
.heading > .market {
  flex-direction: row;
  align-items: center;
  gap: 10px;
  max-width: 560px;
}
.market :deep(.picker) {
  min-width: 0;
}
.empty {
  padding: 90px 20%;
}
.empty p {
  margin-top: 8px;
}
.empty h2 {
  color: var(--text);
}
</style>
