<script setup lang="ts">
// From 0 to 100%: the band holds 9 runs in 10, and the tick is the mean.
import type { SweepCell } from '#shared/lab/sweep'

defineProps<{ cell: SweepCell }>()
const percent = (share: number): string => `${100 * share}%`
</script>

<template>
  <div class="track" aria-hidden="true">
    <div class="band" :style="{ left: percent(cell.lowShare), width: percent(cell.highShare - cell.lowShare) }" />
    <div class="mean" :style="{ left: percent(cell.meanShare) }" />
  </div>
</template>

<style scoped>
.track {
  position: relative;
  min-width: 60px;
  height: 6px;
  border-radius: 3px;
  background: var(--line);
}
.band,
.mean {
  position: absolute;
  background: var(--accent);
}
.band {
  height: 100%;
  border-radius: 3px;
  opacity: 0.45;
}
.mean {
  top: -2px;
  width: 2px;
  height: 10px;
  margin-left: -1px;
}
</style>
