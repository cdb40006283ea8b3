<script setup lang="ts">
import { Share } from '@lucide/vue'
import { computed, ref } from 'vue'
import type { Status } from '#shared/views/tables'
import LedgerTable from './LedgerTable.vue'
import SegmentedChoice from '../ui/SegmentedChoice.vue'
import TableFilters from './TableFilters.vue'
import { COLUMNS } from './table-columns'
import { type LedgerPart, useNavigation } from '../shell/navigation-store'
import { useSession } from '../sessions/session-store'
import SettlementPanel from './SettlementPanel.vue'

const TABLES: Record<Exclude<LedgerPart, 'settlement'>, { label: string; empty: string }> = {
  trades: { label: 'Trades', empty: 'No trades up to this arrival.' },
  advertisers: { label: 'Advertisers', empty: 'No advertisers.' },
  mediators: { label: 'Mediators', empty: 'No mediators.' },
  users: { label: 'Users', empty: 'No users.' },
  forwarding: { label: 'Forwarding', empty: 'Nothing to forward up to this arrival.' },
  arrivals: { label: 'Arrivals', empty: 'Nobody has arrived yet.' },
}
const OPTIONS = Object.entries({ ...TABLES, settlement: { label: 'Settlement' } }).map(([value, { label }]) => ({
  value: value as LedgerPart,
  label,
}))
const navigation = useNavigation()
const session = useSession()
const search = ref('')
const status = ref<Status | ''>('')
const hasStatus = computed(() => {
  const { ledgerPart } = navigation
  return ledgerPart !== 'settlement' && COLUMNS[ledgerPart].some(({ kind }) => kind === 'status')
})
</script>

<template>
  <div class="screen">
    <h1 class="visually-hidden">Ledger</h1>
    <section class="card stack">
      <div class="row">
        <SegmentedChoice v-model="navigation.ledgerPart" label="Table" :options="OPTIONS" />
        <TableFilters v-model:search="search" v-model:status="status" :has-status="hasStatus" />
        <button
          v-if="navigation.ledgerPart === 'settlement'"
          class="button"
          @click="navigation.dialog = { name: 'export', settlement: true }"
        >
          <Share />Export the settlement…
        </button>
      </div>
      <LedgerTable
        v-if="navigation.ledgerPart !== 'settlement'"
        :table="navigation.ledgerPart"
        v-bind="TABLES[navigation.ledgerPart]"
        :without="session.overview?.request.window ? [] : ['time']"
        :search="search"
        :status="status"
        plain
        counted
        totalled
      />
      <SettlementPanel v-else-if="session.overview" :overview="session.overview" :search="search" />
    </section>
    <p class="small muted">Click a name for its statement: what it owes or is owed, and why.</p>
  </div>
</template>
