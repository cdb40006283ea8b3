<script setup lang="ts">
// Keeps the orders that have one of the ticked values in a column.
import { X } from '@lucide/vue'
import { computed } from 'vue'
import type { ImportParams } from '#shared/api/import'
import { formatCount } from '#shared/format'
import { useQuery } from '../ui/use-query'
import { includesValue, withoutValue } from './mapping-draft'

const { column, kept, sources } = defineProps<{ column: string; kept: string[]; sources: ImportParams['sources'] }>()
/** Without a list, the filter is removed. */
const emit = defineEmits<{ update: [kept?: string[]] }>()
const query = useQuery('import.columnValues', () => ({ sources, column }))

const values = computed(() => {
  const found: { text: string; rows?: number }[] = query.data?.values ?? []
  const texts = found.map(({ text }) => text)
  return found.concat(kept.filter((text) => !includesValue(texts, text)).map((text) => ({ text })))
})

function toggle(text: string): void {
  emit('update', includesValue(kept, text) ? withoutValue(kept, text) : [...kept, text])
}

function addTyped({ target }: Event): void {
  const input = target as HTMLInputElement
  const text = input.value.trim()
  if (text && !includesValue(kept, text)) toggle(text)
  input.value = ''
}
</script>

<template>
  <fieldset>
    <legend>Keep rows where “{{ column }}” is</legend>
    <div class="row values">
      <label v-for="{ text, rows } in values" :key="text" class="check">
        <input type="checkbox" :checked="includesValue(kept, text)" @change="toggle(text)" />
        {{ text || '(empty)' }}
        <span v-if="rows" class="muted small">({{ formatCount(rows) }})</span>
      </label>
      <input v-if="query.data?.more" aria-label="Another value" placeholder="Another value" @change="addTyped" />
      <button class="button quiet compact" @click="emit('update')"><X /> Remove filter</button>
    </div>
  </fieldset>
</template>

<style scoped>
.values {
  max-height: 110px;
  padding: 3px;
  overflow: auto;
  gap: 2px 18px;
}
</style>
