<script setup lang="ts">
import type { Phase } from '#shared/views/overview'
import { PHASE_WORDS } from '#shared/words/glossary'

defineProps<{ phase: Phase; isPast?: boolean }>()
const TONES: Record<Phase, string> = { draft: '', observing: 'info', trading: 'caution', finished: 'good' }
</script>

<template>
  <span class="badge" :class="!isPast && TONES[phase]">{{
    isPast ? `Was ${PHASE_WORDS[phase].toLowerCase()}` : PHASE_WORDS[phase]
  }}</span>
</template>
