<script setup lang="ts">
import { computed, watch } from 'vue'
import type { ImportParams } from '#shared/api/import'
import { countOf } from '#shared/format'
import { type Mapping, isLot } from '#shared/import/mapping'
import type { TablePreview } from '#shared/import/preview'
import FormField from '../components/FormField.vue'
import SegmentedChoice from '../components/SegmentedChoice.vue'
import { useQuery } from '../composables/use-query'
import MappingFilter from './MappingFilter.vue'
import SavedMappings from './SavedMappings.vue'
import { columnReferences, obviousRole, roleOfValue, withRole } from './mapping-draft'

const COLUMNS = [
  { key: 'role', label: 'Buy or sell', blank: 'Choose…' },
  { key: 'amount', label: 'Price', blank: 'Choose…' },
  { key: 'size', label: 'Quantity', blank: 'One lot each' },
  { key: 'id', label: 'Trader', blank: 'None' },
  { key: 'time', label: 'Arrival time', blank: 'None' },
] as const
const ROLES = [
  { value: 'advertiser', label: 'Buys' },
  { value: 'mediator', label: 'Sells' },
  { value: 'skip', label: 'Skip' },
] as const
/** A column with more values than this does not tell buying from selling. */
const MOST_ROLE_VALUES = 24

const { table, sources } = defineProps<{ table: TablePreview; sources: ImportParams['sources'] }>()
const mapping = defineModel<Mapping>({ required: true })
const name = defineModel<string>('name', { required: true })

const references = computed(() => columnReferences(table))
const roleQuery = useQuery('import.columnValues', () =>
  mapping.value.columns.role ? { sources, column: mapping.value.columns.role } : null,
)
const roleValues = computed(() =>
  roleQuery.asked.value?.column === mapping.value.columns.role ? (roleQuery.data.value?.values ?? []) : [],
)
watch(roleQuery.data, () => {
  mapping.value = roleValues.value.reduce((draft, { text }) => {
    const role = roleOfValue(draft, text) ? null : obviousRole(text)
    return role ? withRole(draft, text, role) : draft
  }, mapping.value)
})

const valueOf = ({ target }: Event): string => (target as HTMLInputElement).value

function setColumn(key: keyof Mapping['columns'], reference: string): void {
  const { columns, roles } = mapping.value
  const isRequired = key === 'role' || key === 'amount'
  mapping.value = {
    ...mapping.value,
    columns: { ...columns, [key]: reference || (isRequired ? '' : undefined) },
    roles: key === 'role' ? { advertiser: [], mediator: [] } : roles,
  }
}

/** Without `kept`, the filter goes. */
function setFilter(column: string, kept?: string[]): void {
  const keep = { ...mapping.value.keep, [column]: kept ?? [] }
  if (!kept) delete keep[column]
  mapping.value = { ...mapping.value, keep: Object.keys(keep).length > 0 ? keep : undefined }
}

function addFilter({ target }: Event): void {
  const select = target as HTMLSelectElement
  const column = select.value
  select.value = ''
  const shown = table.rows[0]?.cells[references.value.indexOf(column)]
  setFilter(column, shown === undefined ? [] : [shown])
}
</script>

<template>
  <section class="card stack" aria-label="Mapping">
    <p class="muted">
      A buy order becomes an advertiser with a slot for each lot. A sell order becomes a mediator with a user for each
      lot, or joins its trader’s. Part of a lot counts as a whole one.
    </p>
    <div class="fields">
      <FormField v-for="{ key, label, blank } in COLUMNS" :key="key" v-slot="{ control }" :label="label">
        <select v-bind="control" :value="mapping.columns[key] ?? ''" @change="setColumn(key, valueOf($event))">
          <option value="">{{ blank }}</option>
          <option
            v-for="reference in new Set([...references, mapping.columns[key] || references[0]])"
            :key="reference"
            :value="reference"
          >
            {{ reference }}
          </option>
        </select>
      </FormField>
      <FormField v-slot="{ control }" label="Lot" :error="isLot(mapping.lot) ? '' : 'A number above 0'">
        <input
          v-bind="control"
          inputmode="decimal"
          :value="mapping.lot"
          @input="mapping = { ...mapping, lot: valueOf($event) }"
        />
      </FormField>
    </div>

    <p v-if="roleValues.length > MOST_ROLE_VALUES" class="muted">
      “{{ mapping.columns.role }}” has too many different values to tell buying from selling.
    </p>
    <ul v-else-if="roleValues.length > 0" class="row values">
      <li v-for="{ text, rows } in roleValues" :key="text" class="row">
        <strong>{{ text || '(empty)' }}</strong>
        <span class="muted small">{{ countOf(rows, 'row') }}</span>
        <SegmentedChoice
          :label="`Orders marked ${text || 'with nothing'}`"
          :options="ROLES"
          :model-value="roleOfValue(mapping, text)"
          @update:model-value="mapping = withRole(mapping, text, $event!)"
        />
      </li>
    </ul>

    <MappingFilter
      v-for="(kept, column) in mapping.keep"
      :key="column"
      :column="column"
      :kept="kept"
      :sources="sources"
      @update="setFilter(column, $event)"
    />
    <div class="row">
      <select aria-label="Keep only some rows" @change="addFilter">
        <option value="">Keep only some rows…</option>
        <option
          v-for="reference in references.filter((column) => !mapping.keep?.[column])"
          :key="reference"
          :value="reference"
        >
          {{ reference }}
        </option>
      </select>

      <SavedMappings v-model="mapping" v-model:name="name" class="push" />
    </div>
  </section>
</template>

<style scoped>
select {
  text-overflow: ellipsis;
}
.values {
  column-gap: 28px;
}
strong {
  overflow-wrap: anywhere;
}
</style>
