<script setup lang="ts" generic="Value extends string">
// Radio buttons that look like one switch.
import { useId } from 'vue'

defineProps<{
  label: string
  options: readonly { value: Value; label: string }[]
  showLabel?: boolean
  disabled?: boolean
}>()
const chosen = defineModel<Value | null>({ required: true })
const name = useId()
</script>

<template>
  <fieldset :disabled="disabled">
    <legend :class="{ 'visually-hidden': !showLabel }">{{ label }}</legend>
    <div class="segments">
      <label v-for="option in options" :key="option.value">
        <input v-model="chosen" type="radio" :name="name" :value="option.value" />
        {{ option.label }}
      </label>
    </div>
  </fieldset>
</template>

<style scoped>
fieldset {
  position: relative;
}
.segments {
  display: inline-flex;
  flex-wrap: wrap;
  gap: 2px;
  padding: 2px;
  border-radius: 8px;
  background: var(--sunken);
}
label {
  position: relative;
  padding: 4px 11px;
  border-radius: 6px;
  color: var(--muted);
  font-weight: 520;
  white-space: nowrap;
}
input {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
  opacity: 0;
  cursor: pointer;
}
input:disabled {
  cursor: default;
}
label:has(:checked) {
  background: var(--surface);
  color: var(--text);
  box-shadow: 0 0 0 1px var(--strong-line);
}
label:has(:focus-visible) {
  outline: 2px solid var(--accent);
}
</style>
