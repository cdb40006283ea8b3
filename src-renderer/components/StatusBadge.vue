<script setup lang="ts">
import type { Status } from '#shared/views/tables'
import { statusLabel } from '#shared/words/glossary'
import { useSession } from '../stores/session'

defineProps<{ status: Status }>()
const session = useSession()
const TONES: Partial<Record<Status, string>> = { filled: 'good', waiting: 'caution', observed: 'info' }
</script>

<template>
  <span class="badge" :class="TONES[status]">{{
    statusLabel(status, session.overview?.moment.phase === 'finished')
  }}</span>
</template>
