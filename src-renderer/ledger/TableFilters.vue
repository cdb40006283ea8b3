<script setup lang="ts">
import { STATUSES, type Status } from '#shared/views/tables'
import { statusLabel } from '#shared/words/glossary'

defineProps<{ hasStatus: boolean }>()
const search = defineModel<string>('search', { required: true })
const status = defineModel<Status | ''>('status', { required: true })
</script>

<template>
  <div class="row push">
    <select v-if="hasStatus" v-model="status" aria-label="Filter by status">
      <option value="">Any status</option>
      <option v-for="each in STATUSES" :key="each" :value="each">
        {{ each === 'filled' ? 'Filled, or partly' : statusLabel(each) }}
      </option>
    </select>
    <input v-model="search" type="search" maxlength="200" placeholder="Search names" aria-label="Search names" />
  </div>
</template>
