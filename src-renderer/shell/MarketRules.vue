<script setup lang="ts">
// The mechanism and its numbers, in view on every screen.
import { computed } from 'vue'
import type { Overview } from '#shared/views/overview'

const { overview } = defineProps<{ overview: Overview }>()
const phrases = computed(() => {
  const { mechanism, settings } = overview
  // A draft's numbers are still being chosen, in Set-up.
  const rates = settings?.r ? [`α = ${settings.alpha}`, `r = ${settings.r}`] : []
  return [mechanism.words.label, ...rates]
})
</script>

<template>
  <span class="rules muted number" data-testid="rules" :title="overview.mechanism.words.meaning">
    {{ phrases.join(' · ') }}
  </span>
</template>

<style scoped>
.rules {
  padding-right: 8px;
  white-space: nowrap;
}
</style>
