<script setup lang="ts">
// The columns of an order, or of one side's orders.
import type { MappedSide } from '#shared/import/mapping'
import FormField from '../ui/FormField.vue'

const COLUMNS = [
  { key: 'amount', label: 'Price', blank: 'Choose…' },
  { key: 'size', label: 'Quantity', blank: 'One lot each' },
  { key: 'filled', label: 'Already filled', blank: 'Nothing' },
  { key: 'id', label: 'Trader', blank: 'None' },
  { key: 'time', label: 'Arrival time', blank: 'None' },
] as const

const { references, tables } = defineProps<{ references: string[]; tables?: string[] }>()
const columns = defineModel<MappedSide>({ required: true })

/** A mapping may name what these files lack, and still shows it. */
const offering = (options: string[], chosen?: string): Set<string> => new Set(chosen ? [...options, chosen] : options)

function choose(key: keyof MappedSide, { target }: Event): void {
  const { value } = target as HTMLSelectElement
  columns.value = { ...columns.value, [key]: value || (key === 'amount' ? '' : undefined) }
}
</script>

<template>
  <FormField v-if="tables" v-slot="{ control }" label="File or sheet">
    <select v-bind="control" :value="columns.table ?? ''" @change="choose('table', $event)">
      <option value="">Any</option>
      <option v-for="name in offering(tables, columns.table)" :key="name" :value="name">{{ name }}</option>
    </select>
  </FormField>
  <FormField v-for="{ key, label, blank } in COLUMNS" :key="key" v-slot="{ control }" :label="label">
    <select v-bind="control" :value="columns[key] ?? ''" @change="choose(key, $event)">
      <option value="">{{ blank }}</option>
      <option v-for="name in offering(references, columns[key])" :key="name" :value="name">{{ name }}</option>
    </select>
  </FormField>
</template>

<style scoped>
select {
  text-overflow: ellipsis;
}
</style>
