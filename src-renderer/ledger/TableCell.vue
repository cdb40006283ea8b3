<script setup lang="ts" generic="Row">
import { computed } from 'vue'
import { formatCount, formatMoney } from '#shared/format'
import type { ArrivalRow, ForwardingRow, PartyRef } from '#shared/views/tables'
import type { Standing } from '#shared/words/glossary'
import { forwardingInstruction } from '#shared/words/increments'
import { useSession } from '../sessions/session-store'
import ParticipantLink from './ParticipantLink.vue'
import StatusBadge from './StatusBadge.vue'
import type { Column } from './table-columns'

const { row, column } = defineProps<{ row: Row; column: Column<Row>; unlinked?: boolean }>()
const session = useSession()
const value = computed<unknown>(() => row[column.key])
/** A correction can leave a refund to a party that the session no longer has. */
const isRemoved = ({ entity, position }: PartyRef): boolean => entity === 0 || position === null
const role = computed(() =>
  column.kind === 'participant' ? (row as ArrivalRow).role : (column.kind as 'advertiser' | 'mediator' | 'user'),
)
</script>

<template>
  <td v-if="column.link && (unlinked || isRemoved(column.link(row)))" class="name unlinked">
    <bdi>{{ value }}</bdi>
  </td>
  <td v-else-if="column.link" class="name">
    <ParticipantLink :to="column.link(row)" :kind="role" :name="String(value)" />
  </td>
  <td v-else-if="value === null" class="number muted">–</td>
  <td v-else-if="column.kind === 'money'" class="number" :class="{ muted: value === '0' }">
    {{ formatMoney(value as string, session.moneyStyle.decimals) }}
  </td>
  <td v-else-if="column.kind === 'count'" class="number" :class="{ muted: value === 0 }">
    {{ formatCount(value as number) }}
  </td>
  <td v-else-if="column.kind === 'status'"><StatusBadge :row="row as Standing" :is-past="column.isPast" /></td>
  <td v-else-if="column.kind === 'instruction'" class="sentence">
    {{ forwardingInstruction(row as ForwardingRow, session.moneyStyle) }}
  </td>
  <td v-else>{{ value }}</td>
</template>

<style scoped>
.name {
  min-width: 100px;
  max-width: 320px;
}
.unlinked {
  overflow-wrap: anywhere;
}
.sentence {
  min-width: 220px;
  overflow-wrap: anywhere;
}
</style>
