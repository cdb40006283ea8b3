<script setup lang="ts">
import { ref } from 'vue'
import AppDialog from '../ui/AppDialog.vue'
import LedgerTable from '../ledger/LedgerTable.vue'
import SegmentedChoice from '../ui/SegmentedChoice.vue'
import { useRun } from './run-store'

const emit = defineEmits<{ close: [] }>()
const run = useRun()
const SIDES = [
  { value: 'advertisers', label: 'Advertisers' },
  { value: 'mediators', label: 'Mediators' },
] as const
const side = ref<(typeof SIDES)[number]['value']>('advertisers')

async function choose(entity: number): Promise<void> {
  await run.advance({ until: 'chosen', entity })
  emit('close')
}
</script>

<template>
  <AppDialog title="Who arrives next?" @close="emit('close')">
    <p class="muted">
      Choose without reading the reports, or a report could move its own price. Taking someone out of turn marks the
      session as hand-ordered, and voids the efficiency guarantee.
    </p>
    <LedgerTable
      :table="side"
      label="Not arrived"
      :only="['id']"
      unlinked
      only-status="pending"
      :page-size="8"
      empty="All have arrived."
    >
      <template #lead><SegmentedChoice v-model="side" label="Side" :options="SIDES" /></template>
      <template #actions="{ row }">
        <button class="button compact" :aria-label="`Let ${row.id} arrive`" @click="choose(row.entity)">Arrive</button>
      </template>
    </LedgerTable>
  </AppDialog>
</template>
