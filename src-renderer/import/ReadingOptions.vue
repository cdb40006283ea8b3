<script setup lang="ts">
import { type WritableComputedRef, computed } from 'vue'
import { type Overrides, SEPARATOR_NAMES } from '#shared/import/options'
import type { FilePreview } from '#shared/import/preview'
import FormField from '../ui/FormField.vue'

const ENCODINGS = {
  'utf-8': 'UTF-8',
  'utf-16le': 'UTF-16',
  'windows-1252': 'Western (windows-1252)',
  'windows-1250': 'Central European (windows-1250)',
  'windows-1251': 'Cyrillic (windows-1251)',
  'windows-1253': 'Greek (windows-1253)',
  'windows-1254': 'Turkish (windows-1254)',
  'windows-1255': 'Hebrew (windows-1255)',
  'windows-1256': 'Arabic (windows-1256)',
  'windows-1257': 'Baltic (windows-1257)',
  'windows-1258': 'Vietnamese (windows-1258)',
  'windows-874': 'Thai (windows-874)',
  macintosh: 'Mac Roman (macintosh)',
  shift_jis: 'Japanese (shift_jis)',
  gbk: 'Simplified Chinese (gbk)',
  big5: 'Traditional Chinese (big5)',
  'euc-kr': 'Korean (euc-kr)',
}

const { preview } = defineProps<{ preview: FilePreview; isOrderList: boolean }>()
const overrides = defineModel<Overrides>({ required: true })

function option<Key extends keyof Overrides>(key: Key, alsoSet: Overrides = {}): WritableComputedRef<Overrides[Key]> {
  return computed({
    get: () => overrides.value[key],
    set: (value) => (overrides.value = { ...overrides.value, ...alsoSet, [key]: value }),
  })
}
const encoding = option('encoding')
const numbers = option('numbers')
const fillDown = option('fillDown')
const struckRows = option('struckRows')
const headerRow = option('headerRow')
// Columns are chosen by position, and these two change what stands there.
const separator = option('separator', { columns: undefined })
const chosenSheets = option('sheets', { columns: undefined })

const sheets = computed({
  get: () => chosenSheets.value ?? preview.tables.map((table) => table.sheet!),
  set: (names) => (chosenSheets.value = names.length > 0 ? preview.sheets.filter((n) => names.includes(n)) : undefined),
})

function setHeaderRow({ target }: Event): void {
  const row = (target as HTMLInputElement).valueAsNumber
  headerRow.value = Number.isSafeInteger(row) && row >= 0 ? row : undefined
}
</script>

<template>
  <div class="fields">
    <FormField v-if="preview.format !== 'workbook'" v-slot="{ control }" label="Encoding">
      <select v-model="encoding" v-bind="control">
        <option :value="undefined">Detect</option>
        <option v-for="(label, name) in ENCODINGS" :key="name" :value="name">{{ label }}</option>
      </select>
    </FormField>
    <FormField v-if="preview.format === 'text'" v-slot="{ control }" label="Separator">
      <select v-model="separator" v-bind="control">
        <option :value="undefined">Detect</option>
        <option v-for="name in SEPARATOR_NAMES" :key="name" :value="name">
          {{ name.charAt(0).toUpperCase() + name.slice(1) }}
        </option>
      </select>
    </FormField>
    <FormField v-slot="{ control }" label="Number style">
      <select v-model="numbers" v-bind="control">
        <option :value="undefined">Detect</option>
        <option value="point">1,234.50 (decimal point)</option>
        <option value="comma">1.234,50 (decimal comma)</option>
      </select>
    </FormField>
    <FormField v-if="preview.format === 'workbook'" v-slot="{ control }" label="Struck-out rows">
      <select v-model="struckRows" v-bind="control">
        <option :value="undefined">Ask</option>
        <option value="read">Include</option>
        <option value="skip">Leave out</option>
      </select>
    </FormField>
    <FormField v-if="preview.format !== 'json'" v-slot="{ control }" label="Header row (0 for none)">
      <input v-bind="control" type="number" min="0" placeholder="Detect" :value="headerRow" @input="setHeaderRow" />
    </FormField>
  </div>
  <fieldset v-if="preview.sheets.length > 1">
    <legend>{{ preview.format === 'workbook' ? 'Sheets' : 'Files' }}</legend>
    <div class="row sheets">
      <label v-for="name in preview.sheets" :key="name" class="check">
        <input v-model="sheets" type="checkbox" :value="name" />
        {{ name }}
      </label>
    </div>
  </fieldset>
  <label v-if="preview.format !== 'json' && !isOrderList" class="check">
    <input v-model="fillDown" type="checkbox" />
    Fill down: a user with no mediator belongs to the mediator above
  </label>
</template>

<style scoped>
.sheets {
  column-gap: 18px;
}
</style>
