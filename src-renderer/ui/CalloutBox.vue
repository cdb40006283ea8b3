<script setup lang="ts">
import { CircleAlert, CircleCheck, Info, TriangleAlert } from '@lucide/vue'

const ICONS = { info: Info, good: CircleCheck, caution: TriangleAlert, danger: CircleAlert }
defineProps<{ tone: keyof typeof ICONS }>()
</script>

<template>
  <div class="callout" :class="tone" :role="tone === 'danger' ? 'alert' : 'status'">
    <component :is="ICONS[tone]" />
    <div class="text"><slot /></div>
    <slot name="action" />
  </div>
</template>

<style scoped>
.callout {
  display: flex;
  align-items: center;
  gap: 9px;
  padding: 9px 12px;
  border-radius: 8px;
  background: var(--wash);
}
.callout > svg {
  align-self: flex-start;
  margin-top: 2px;
  color: var(--tone);
}
.callout:has(> button) > svg {
  align-self: center;
  margin-top: 0;
}
.text {
  flex: 1;
  min-width: 0;
  overflow-wrap: anywhere;
}
</style>
