<script setup lang="ts">
import type { MediatorRow } from '#shared/views/tables'
import AppDialog from '../ui/AppDialog.vue'
import LedgerTable from '../ledger/LedgerTable.vue'

const emit = defineEmits<{ choose: [mediator: { entity: number; name: string }]; close: [] }>()

function choose({ entity, id }: MediatorRow): void {
  emit('choose', { entity, name: id })
  emit('close')
}
</script>

<template>
  <AppDialog title="Whose forwarding?" @close="emit('close')">
    <LedgerTable
      table="mediators"
      label="Mediators"
      :only="['id', 'trades', 'paid', 'forwarded']"
      unlinked
      :page-size="10"
      empty="No mediators."
    >
      <template #actions="{ row }">
        <button class="button compact" :aria-label="`Show ${row.id}`" :disabled="row.trades === 0" @click="choose(row)">
          Show
        </button>
      </template>
    </LedgerTable>
  </AppDialog>
</template>
