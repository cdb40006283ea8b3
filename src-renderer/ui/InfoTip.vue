<script setup lang="ts">
import { Info } from '@lucide/vue'
import { useId, useTemplateRef } from 'vue'
import type { Term } from '#shared/words/glossary'
import { placeBelow } from './place-below'

defineProps<{ term: Term }>()
const tip = useTemplateRef('tip')
const tipId = useId()

// A popover, so that no scrolling table or dialog can clip it.
function show({ currentTarget }: Event): void {
  tip.value!.togglePopover(true)
  placeBelow(tip.value!, currentTarget as HTMLElement)
}

const hide = (): void => void tip.value?.togglePopover(false)
</script>

<template>
  <span class="info-tip">
    <button
      type="button"
      aria-label="Explain"
      :aria-describedby="tipId"
      @mouseenter="show"
      @focus="show"
      @mouseleave="hide"
      @blur="hide"
      @keydown.esc="hide"
    >
      <Info />
    </button>
    <span :id="tipId" ref="tip" role="tooltip" popover="manual"
      ><strong>{{ term.label }}.</strong> {{ term.meaning }}</span
    >
  </span>
</template>

<style scoped>
.info-tip,
button {
  display: inline-flex;
}
button {
  padding: 2px;
  border: 0;
  border-radius: 50%;
  background: none;
  color: var(--muted);
  cursor: help;
}
button svg.lucide {
  width: 13px;
  height: 13px;
}
[role='tooltip'] {
  inset: auto;
  width: max-content;
  max-width: 300px;
  margin: 0;
  padding: 8px 10px;
  border: 0;
  border-radius: 7px;
  background: var(--text);
  color: var(--surface);
  font-size: 12.5px;
  font-weight: 400;
  text-align: left;
  white-space: normal;
}
</style>
