<script setup lang="ts">
import { ref } from 'vue'
import AppDialog from '../../components/AppDialog.vue'
import LedgerTable from '../../components/LedgerTable.vue'
import SegmentedChoice from '../../components/SegmentedChoice.vue'
import { useRun } from '../../stores/run'
import { useSession } from '../../stores/session'

const emit = defineEmits<{ close: [] }>()
const run = useRun()
const SIDES = [
  { value: 'advertisers', label: 'Advertisers' },
  { value: 'mediators', label: 'Mediators' },
] as const
const side = ref<(typeof SIDES)[number]['value']>('advertisers')
useSession().scrubbedTo = null

async function choose(entity: number): Promise<void> {
  await run.advance({ until: 'chosen', entity })
  emit('close')
}
</script>

<template>
  <AppDialog title="Who arrives next?" @close="emit('close')">
    <p class="muted">
      Taking someone out of turn marks the session as hand-ordered: the efficiency guarantee assumes a random order.
    </p>
    <LedgerTable
      :table="side"
      label="Not arrived"
      :only="['id', 'value', 'capacity', 'users']"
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
