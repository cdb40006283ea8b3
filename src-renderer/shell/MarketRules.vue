<script setup lang="ts">
// The mechanism and its numbers, in view on every screen. A draft's are still being chosen, in Set-up.
import { useMediaQuery } from '@vueuse/core'
import { computed } from 'vue'
import { rulePhrases } from '#shared/settings'
import type { Overview } from '#shared/views/overview'

const { overview } = defineProps<{ overview: Overview }>()
const isWide = useMediaQuery('(min-width: 1200px)')
const phrases = computed(() => {
  const { mechanism, settings } = overview
  return [mechanism.words[isWide.value ? 'label' : 'short'], ...rulePhrases(settings!)]
})
</script>

<template>
  <span
    v-if="overview.settings"
    class="rules muted number"
    data-testid="rules"
    :title="overview.mechanism.words.meaning"
  >
    {{ phrases.join(' · ') }}
  </span>
</template>

<style scoped>
.rules {
  padding-right: 8px;
  white-space: nowrap;
}
</style>
