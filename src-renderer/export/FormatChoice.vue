<script setup lang="ts">
import { EXPORT_FORMATS, type ExportFormat } from '#shared/api/export'
import type { NumberStyle } from '#shared/import/options'
import FormField from '../ui/FormField.vue'
import { FORMAT_WORDS } from './formats'

defineProps<{ meanings?: Record<ExportFormat, string>; disabled: boolean }>()
const format = defineModel<ExportFormat>({ required: true })
const numbers = defineModel<NumberStyle>('numbers', { required: true })
</script>

<template>
  <fieldset :disabled="disabled">
    <legend>Format</legend>
    <label v-for="name in EXPORT_FORMATS" :key="name" class="format">
      <input
        v-model="format"
        type="radio"
        name="format"
        :value="name"
        :autofocus="name === format"
        :aria-label="FORMAT_WORDS[name].label"
        :aria-describedby="`export-${name}`"
      />
      <strong>{{ FORMAT_WORDS[name].label }}</strong>
      <span :id="`export-${name}`" class="muted">{{ meanings?.[name] ?? FORMAT_WORDS[name].meaning }}</span>
    </label>
  </fieldset>
  <FormField
    v-if="format === 'csv'"
    v-slot="{ control }"
    label="Numbers"
    hint="A spreadsheet that opens CSV turns an id such as 00417 into 417. The Excel format keeps it."
  >
    <select v-model="numbers" v-bind="control" :disabled="disabled">
      <option value="point">1.125, with commas between cells</option>
      <option value="comma">1,125, with semicolons between cells</option>
    </select>
  </FormField>
</template>

<style scoped>
.format {
  display: grid;
  grid-template-columns: auto 48px 1fr;
  align-items: center;
  gap: 10px;
  padding: 9px 12px;
  border: 1px solid var(--line);
  border-radius: 8px;
  cursor: pointer;
}
.format + .format {
  margin-top: 6px;
}
.format:has(:checked) {
  border-color: var(--accent);
  background: var(--accent-wash);
}
</style>
