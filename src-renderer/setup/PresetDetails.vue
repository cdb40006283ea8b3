<script setup lang="ts">
// What each preset would gain here, and what the paper proves of the settings as they stand.
import { formatShare } from '#shared/format'
import { describeCell } from '#shared/lab/sweep'
import { PRESETS, type SettingsRequest } from '#shared/settings'
import type { Outlook } from '#shared/views/overview'
import { useForecast } from './use-forecast'

const { request } = defineProps<{ request: SettingsRequest; outlook: Outlook }>()
const forecasts = PRESETS.map((preset) => useForecast(() => ({ ...request, preset, alpha: null, r: null })))
</script>

<template>
  <div class="small muted">
    <template v-for="({ value: { cell } }, index) in forecasts" :key="index">
      <p v-if="cell">{{ describeCell(cell) }} reaches {{ formatShare(cell.meanShare) }} here.</p>
    </template>
    <p v-if="outlook.bound !== null">
      Your settings are proven to reach at least {{ formatShare(outlook.bound) }} of the optimal gain, on average over
      random orders.
    </p>
    <p v-else-if="Number(outlook.settings.alpha) < Number(outlook.marketAlpha)">
      α is below this market's true value, {{ outlook.marketAlpha }} (its largest participant's share of the optimal
      trades), so the paper proves no efficiency. The other guarantees hold.
    </p>
    <p v-else>The paper proves no efficiency for these settings. The other guarantees hold.</p>
  </div>
</template>
