<script setup lang="ts">
// One file: what was detected, the means to say otherwise, and its first rows.
import { FileSpreadsheet, SlidersHorizontal, X } from '@lucide/vue'
import { computed, ref, watch } from 'vue'
import type { Overrides } from '#shared/import/options'
import type { FilePreview } from '#shared/import/preview'
import ReadingOptions from './ReadingOptions.vue'
import TableSample from './TableSample.vue'

const FORMATS = { text: '', workbook: 'Excel workbook', json: 'JSON' }

const { preview, needsHelp } = defineProps<{
  name: string
  preview?: FilePreview
  isOrderList: boolean
  needsHelp: boolean
}>()
defineEmits<{ remove: [] }>()
const overrides = defineModel<Overrides>({ required: true })
const isOpen = ref(false)
watch(
  () => needsHelp,
  () => (isOpen.value ||= needsHelp),
  { immediate: true },
)

const detected = computed(() => {
  const { format, encoding, separator, numbers } = preview ?? {}
  const parts = [
    format && FORMATS[format],
    encoding?.replace('utf', 'UTF'),
    separator && `${separator}-separated`,
    numbers && `decimal ${numbers}`,
  ]
  return parts.filter(Boolean).join(' · ')
})
</script>

<template>
  <section class="card stack" :aria-label="name">
    <div class="row">
      <FileSpreadsheet class="muted" />
      <h3>{{ name }}</h3>
      <span class="muted small">{{ detected }}</span>
      <button class="button compact push" :aria-expanded="isOpen" @click="isOpen = !isOpen">
        <SlidersHorizontal /> Reading options
      </button>
      <button class="button quiet compact icon" :aria-label="`Remove ${name}`" @click="$emit('remove')"><X /></button>
    </div>
    <template v-if="preview">
      <ReadingOptions v-if="isOpen" v-model="overrides" :preview="preview" :is-order-list="isOrderList" />
      <TableSample
        v-for="(table, index) in preview.tables"
        :key="index"
        :table="table"
        :can-choose="!isOrderList && table.canChoose"
        :choices="overrides.columns ?? []"
        @choose="overrides = { ...overrides, columns: $event }"
      />
    </template>
  </section>
</template>

<style scoped>
h3 {
  min-width: 0;
  overflow-wrap: anywhere;
}
</style>
