<script setup lang="ts">
import { type Standing, standingLabel } from '#shared/words/glossary'
import type { Status } from '#shared/views/tables'
import { useSession } from '../sessions/session-store'

defineProps<{ row: Standing; isPast?: boolean }>()
const session = useSession()
const TONES: Partial<Record<Status, string>> = { filled: 'good', waiting: 'caution', observed: 'info' }
</script>

<template>
  <span class="badge" :class="TONES[row.status]">{{
    standingLabel(row, !isPast && session.overview?.moment.phase === 'finished')
  }}</span>
</template>
