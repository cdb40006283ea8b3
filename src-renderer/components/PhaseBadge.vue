<script setup lang="ts">
import type { Phase } from '#shared/views/overview'
import { PHASE_WORDS } from '#shared/words/glossary'

defineProps<{ phase: Phase }>()
const TONES: Record<Phase, string> = { draft: '', observing: 'info', trading: 'caution', finished: 'good' }
</script>

<template>
  <span class="badge" :class="TONES[phase]">{{ PHASE_WORDS[phase] }}</span>
</template>
