<script setup lang="ts">
// A button that opens a small panel. The browser closes the panel on Escape or a click elsewhere.
import { useId, useTemplateRef } from 'vue'
import { placeBelow } from './place-below'

defineOptions({ inheritAttrs: false })
defineProps<{ label: string }>()
const opener = useTemplateRef('opener')
const panel = useTemplateRef('panel')
const panelId = useId()

/** The panel has no size until it is open, and must be placed before it is painted. */
const place = (): void => void requestAnimationFrame(() => panel.value && placeBelow(panel.value, opener.value!))
const close = (): void => void panel.value!.togglePopover(false)

function closeAfterChoice({ target }: Event): void {
  if ((target as Element).closest('.item, .button')) close()
}

function moveFocus(step: number): void {
  if (!panel.value!.matches(':popover-open')) opener.value!.click()
  const items = [...panel.value!.querySelectorAll<HTMLElement>('button:enabled')]
  const from = items.indexOf(document.activeElement as HTMLElement)
  items.at(from === -1 ? Math.min(step, 0) : (from + step) % items.length)?.focus()
}

function onKey(event: KeyboardEvent): void {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key]
  if (!step || event.target instanceof HTMLInputElement) return
  event.preventDefault()
  moveFocus(step)
}
</script>

<template>
  <button ref="opener" class="button" v-bind="$attrs" :popovertarget="panelId" @keydown="onKey">
    <slot name="opener" />
  </button>
  <div
    :id="panelId"
    ref="panel"
    popover
    role="group"
    :aria-label="label"
    @beforetoggle="place"
    @click.capture="closeAfterChoice"
    @keydown="onKey"
  >
    <slot :close="close" />
  </div>
</template>

<style scoped>
[popover] {
  inset: auto;
  min-width: 230px;
  margin: 0;
  padding: 5px;
  border: 1px solid var(--line);
  border-radius: 10px;
  background: var(--surface);
  color: var(--text);
  box-shadow: 0 10px 30px rgb(0 0 0 / 18%);
}
:slotted(.item) {
  display: flex;
  align-items: center;
  gap: 9px;
  width: 100%;
  height: 32px;
  padding: 0 9px;
  border: 0;
  border-radius: 6px;
  background: none;
  white-space: nowrap;
  outline-offset: -2px;
}
:slotted(.item:hover:enabled) {
  background: var(--sunken);
}
:slotted(.item > :is(svg, kbd)) {
  color: var(--muted);
}
</style>
