<script setup lang="ts">
import { useSessionStorage } from '@vueuse/core'
import type { TableName } from '#shared/views/tables'
import LedgerTable from '../../components/LedgerTable.vue'
import SegmentedChoice from '../../components/SegmentedChoice.vue'

const TABLES: Record<TableName, { label: string; empty: string }> = {
  trades: { label: 'Trades', empty: 'No trades up to this arrival.' },
  advertisers: { label: 'Advertisers', empty: 'No advertisers.' },
  mediators: { label: 'Mediators', empty: 'No mediators.' },
  users: { label: 'Users', empty: 'No users.' },
  forwarding: { label: 'Forwarding', empty: 'Nothing to forward up to this arrival.' },
  arrivals: { label: 'Arrivals', empty: 'Nobody has arrived yet.' },
}
const OPTIONS = Object.entries(TABLES).map(([value, { label }]) => ({ value: value as TableName, label }))
const table = useSessionStorage<TableName>('ledger-table', 'trades')
</script>

<template>
  <div class="screen">
    <h1 class="visually-hidden">Ledger</h1>
    <section class="card">
      <LedgerTable :table="table" v-bind="TABLES[table]">
        <template #lead><SegmentedChoice v-model="table" label="Table" :options="OPTIONS" /></template>
      </LedgerTable>
    </section>
    <p class="small muted">Click a name for its statement: what it was charged or paid, and why.</p>
  </div>
</template>
