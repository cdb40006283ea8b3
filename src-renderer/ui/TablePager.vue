<script setup lang="ts">
import { ChevronFirst, ChevronLast, ChevronLeft, ChevronRight } from '@lucide/vue'
import { computed } from 'vue'
import { formatCount } from '#shared/format'

const { total, pageSize } = defineProps<{ total: number; pageSize: number }>()
const offset = defineModel<number>({ required: true })

const moves = computed(() => {
  const last = (Math.ceil(total / pageSize) - 1) * pageSize
  return [
    { label: 'First page', icon: ChevronFirst, to: 0 },
    { label: 'Previous page', icon: ChevronLeft, to: Math.max(0, offset.value - pageSize) },
    { label: 'Next page', icon: ChevronRight, to: Math.min(last, offset.value + pageSize) },
    { label: 'Last page', icon: ChevronLast, to: last },
  ]
})
</script>

<template>
  <div class="row pager">
    <span class="small muted number" role="status">
      {{ formatCount(offset + 1) }}–{{ formatCount(Math.min(total, offset + pageSize)) }} of {{ formatCount(total) }}
    </span>
    <button
      v-for="{ label, icon, to } in moves"
      :key="label"
      type="button"
      class="button quiet icon compact"
      :aria-label="label"
      :title="label"
      :disabled="to === offset"
      @click="offset = to"
    >
      <component :is="icon" />
    </button>
  </div>
</template>

<style scoped>
.pager {
  justify-content: flex-end;
  gap: 2px;
}
span {
  margin-right: 8px;
}
</style>
