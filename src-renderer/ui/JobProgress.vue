<script setup lang="ts">
import { formatCount } from '#shared/format'
import type { Work } from './use-job'

defineProps<{ job: Work }>()
</script>

<template>
  <div v-if="job.progress" class="job">
    <span class="number" :title="job.progress.label">
      {{ job.progress.label }}
      <span v-if="job.progress.total > 0" class="muted"
        >{{ formatCount(Math.floor((100 * job.progress.done) / job.progress.total)) }}%</span
      >
    </span>
    <progress
      v-if="job.progress.total > 0"
      :aria-label="job.progress.label"
      :value="job.progress.done"
      :max="job.progress.total"
    />
    <progress v-else :aria-label="job.progress.label" />
    <button type="button" class="button compact" @click="job.cancel()">Cancel</button>
  </div>
</template>

<style scoped>
.job {
  display: flex;
  flex: 1;
  min-width: 0;
  align-items: center;
  gap: 10px;
}
span {
  overflow: hidden;
  text-overflow: ellipsis;
}
progress {
  flex: 1;
  min-width: 40px;
  accent-color: var(--accent);
}
</style>
