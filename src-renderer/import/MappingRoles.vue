<script setup lang="ts">
// Which of a column's values buy, and which sell.
import { computed, watch } from 'vue'
import type { ImportParams } from '#shared/api/import'
import { countOf } from '#shared/format'
import type { RoleValues } from '#shared/import/mapping'
import SegmentedChoice from '../ui/SegmentedChoice.vue'
import { useQuery } from '../ui/use-query'
import { obviousRole, roleOfValue, withRole } from './mapping-draft'

const ROLES = [
  { value: 'advertiser', label: 'Buys' },
  { value: 'mediator', label: 'Sells' },
  { value: 'skip', label: 'Skip' },
] as const
/** A column with more values than this does not tell buying from selling. */
const MOST_VALUES = 24

const { column, sources } = defineProps<{ column: string; sources: ImportParams['sources'] }>()
const roles = defineModel<RoleValues>({ required: true })

const query = useQuery('import.columnValues', () => ({ sources, column }))
const values = computed(() => (query.asked?.column === column ? (query.data?.values ?? []) : []))
watch(values, () => {
  roles.value = values.value.reduce((draft, { text }) => {
    const role = roleOfValue(draft, text) ? null : obviousRole(text)
    return role ? withRole(draft, text, role) : draft
  }, roles.value)
})
</script>

<template>
  <p v-if="values.length > MOST_VALUES" class="muted">
    “{{ column }}” has too many different values to tell buying from selling.
  </p>
  <ul v-else-if="values.length > 0" class="row values">
    <li v-for="{ text, rows } in values" :key="text" class="row">
      <strong>{{ text || '(empty)' }}</strong>
      <span class="muted small">{{ countOf(rows, 'row') }}</span>
      <SegmentedChoice
        :label="`Orders marked ${text || 'with nothing'}`"
        :options="ROLES"
        :model-value="roleOfValue(roles, text)"
        @update:model-value="roles = withRole(roles, text, $event!)"
      />
    </li>
  </ul>
</template>

<style scoped>
.values {
  column-gap: 28px;
}
strong {
  overflow-wrap: anywhere;
}
</style>
