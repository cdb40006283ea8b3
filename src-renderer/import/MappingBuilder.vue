<script setup lang="ts">
// Says in a sentence how the orders are read, and opens to change it.
import { SlidersHorizontal } from '@lucide/vue'
import { computed, ref, watch } from 'vue'
import type { ImportParams } from '#shared/api/import'
import type { MappedSide, Mapping } from '#shared/import/mapping'
import type { ImportPreview } from '#shared/import/preview'
import { ROLES, type Role } from '#shared/market'
import FormField from '../ui/FormField.vue'
import MappingColumns from './MappingColumns.vue'
import MappingFilter from './MappingFilter.vue'
import MappingRoles from './MappingRoles.vue'
import MappingTerms from './MappingTerms.vue'
import SavedMappings from './SavedMappings.vue'
import { columnReferences, nextStep, withSideSource } from './mapping-draft'
import { describeMapping } from './mapping-words'

const SIDE_LABELS = { advertiser: 'Buy orders', mediator: 'Sell orders' }

const { preview, sources, needsHelp } = defineProps<{
  preview: ImportPreview
  sources: ImportParams['sources']
  needsHelp: boolean
  /** The mapping is that of the session which these files join or follow. */
  isEarlier: boolean
}>()
const emit = defineEmits<{ lotTyped: []; savedChosen: [mapping: Mapping] }>()
const mapping = defineModel<Mapping>({ required: true })
const name = defineModel<string>('name', { required: true })

const isOpen = ref(false)
watch(
  () => needsHelp || nextStep(mapping.value) !== null,
  (mustOpen) => (isOpen.value ||= mustOpen),
  { immediate: true },
)

const tables = computed(() => preview.files.flatMap((file) => file.tables))
const references = computed(() => [...new Set(tables.value.flatMap(columnReferences))])
const tableNames = computed(() => [
  ...new Set([...tables.value.map((table) => table.name), ...preview.files.flatMap((file) => file.sheets)]),
])
const unit = computed(() => preview.provenance.lot?.unit ?? '')

// A column's option is marked, since a header can be any word.
const sideSource = computed({
  get: () =>
    mapping.value.sides ? 'sides' : mapping.value.roles === 'sign' ? 'sign' : `:${mapping.value.columns!.role}`,
  set(chosen) {
    const source = chosen === 'sides' || chosen === 'sign' ? chosen : { column: chosen.slice(1) }
    mapping.value = withSideSource(mapping.value, source)
  },
})

function setSide(role: Role, columns: MappedSide): void {
  mapping.value = { ...mapping.value, sides: { ...mapping.value.sides!, [role]: columns } }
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
  const table = tables.value.find((one) => columnReferences(one).includes(column))!
  const shown = table.rows[0]?.cells[columnReferences(table).indexOf(column)]
  setFilter(column, shown === undefined ? [] : [shown])
}
</script>

<template>
  <section class="card stack" aria-label="Mapping">
    <div class="heading">
      <div>
        <p v-if="name || isEarlier">
          <strong>{{ name || 'Read as the session’s own list was' }}</strong>
        </p>
        <p v-for="sentence in describeMapping(mapping, unit)" :key="sentence">{{ sentence }}</p>
      </div>
      <button class="button compact push" :aria-expanded="isOpen" @click="isOpen = !isOpen">
        <SlidersHorizontal /> Mapping
      </button>
    </div>

    <template v-if="isOpen">
      <div class="fields">
        <FormField v-slot="{ control }" label="Buy or sell">
          <select v-model="sideSource" v-bind="control">
            <option value=":">Choose…</option>
            <option
              v-for="reference in new Set([...references, mapping.columns?.role || references[0]])"
              :key="reference"
              :value="`:${reference}`"
            >
              {{ reference }}
            </option>
            <option value="sign">By the quantity’s sign</option>
            <option value="sides">In separate columns or tables</option>
          </select>
        </FormField>
        <MappingColumns
          v-if="mapping.columns"
          :model-value="mapping.columns"
          :references="references"
          @update:model-value="mapping = { ...mapping, columns: $event }"
        />
      </div>
      <fieldset v-for="role in mapping.sides ? ROLES : []" :key="role">
        <legend>{{ SIDE_LABELS[role] }}</legend>
        <div class="fields">
          <MappingColumns
            :model-value="mapping.sides![role]"
            :references="references"
            :tables="tableNames.length > 1 || mapping.sides![role].table ? tableNames : undefined"
            @update:model-value="setSide(role, $event)"
          />
        </div>
      </fieldset>
      <MappingRoles
        v-if="mapping.columns?.role && typeof mapping.roles === 'object'"
        :model-value="mapping.roles"
        :column="mapping.columns.role"
        :sources="sources"
        @update:model-value="mapping = { ...mapping, roles: $event }"
      />
    </template>
    <MappingTerms v-model="mapping" :unit="unit" :shows-all="isOpen" @lot-typed="emit('lotTyped')" />
    <template v-if="isOpen">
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
        <SavedMappings
          v-model:name="name"
          :model-value="mapping"
          class="push"
          @update:model-value="emit('savedChosen', $event)"
        />
      </div>
    </template>
  </section>
</template>

<style scoped>
.heading {
  display: flex;
  align-items: flex-start;
  gap: 16px;
}
p {
  overflow-wrap: anywhere;
}
.heading > button {
  flex: none;
}
select {
  text-overflow: ellipsis;
}
</style>
