<script setup lang="ts">
// A label, a hint and an error around one control. Bind the slot's props to it: <input v-bind="control">.
import { useId } from 'vue'
import type { Term } from '#shared/words/glossary'
import InfoTip from './InfoTip.vue'

defineProps<{ label: string; term?: Term; hint?: string; error?: string }>()
const id = useId()
</script>

<template>
  <div class="field">
    <div class="label">
      <label :for="id">{{ label }}</label>
      <InfoTip v-if="term" :term="term" />
    </div>
    <slot :control="{ id, 'aria-invalid': !!error, 'aria-describedby': error || hint ? `${id}-note` : undefined }" />
    <p v-if="error || hint" :id="`${id}-note`" class="small" :class="error ? 'error' : 'muted'">{{ error || hint }}</p>
  </div>
</template>

<style scoped>
.field {
  display: flex;
  flex-direction: column;
  gap: 4px;
  min-width: 0;
}
.label {
  display: flex;
  align-items: center;
  gap: 3px;
  font-weight: 550;
}
.error {
  color: var(--danger);
  overflow-wrap: anywhere;
}
</style>
