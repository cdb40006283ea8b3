<script setup lang="ts">
// Modal for as long as it is mounted. The browser's own dialog traps the focus and gives it back.
import { X } from '@lucide/vue'
import { useMutationObserver } from '@vueuse/core'
import { onBeforeUnmount, onMounted, useId, useTemplateRef } from 'vue'
import { useFeedback } from './feedback-store'
import { focusIfLost } from './focus'

const { size = 'medium' } = defineProps<{ title: string; size?: 'small' | 'medium' | 'large' | 'drawer' }>()
const emit = defineEmits<{ close: [] }>()
const dialog = useTemplateRef('dialog')
const titleId = useId()
const feedback = useFeedback()

onMounted(() => {
  dialog.value!.showModal()
  feedback.modals = [...feedback.modals, dialog.value!]
})
onBeforeUnmount(() => {
  dialog.value!.close()
  feedback.modals = feedback.modals.filter((other) => other !== dialog.value)
})
// As when the button that chose a file gives way to that file's preview.
useMutationObserver(dialog, () => focusIfLost(dialog.value), { childList: true, subtree: true })
</script>

<template>
  <dialog
    ref="dialog"
    tabindex="-1"
    :class="`is-${size}`"
    :aria-labelledby="titleId"
    :closedby="size === 'drawer' ? 'any' : undefined"
    @cancel.self.prevent="emit('close')"
  >
    <header>
      <slot name="lead" />
      <h2 :id="titleId">{{ title }}</h2>
      <slot name="header" />
      <button class="button quiet icon push" aria-label="Close" @click="emit('close')"><X /></button>
    </header>
    <div class="body stack"><slot /></div>
    <footer v-if="$slots.footer" class="row"><slot name="footer" /></footer>
  </dialog>
</template>

<style scoped>
dialog {
  display: flex;
  flex-direction: column;
  width: 580px;
  max-width: calc(100vw - 40px);
  max-height: calc(100vh - 40px);
  padding: 0;
  border: 1px solid var(--line);
  border-radius: 12px;
  background: var(--surface);
  color: inherit;
  box-shadow: 0 18px 50px rgb(0 0 0 / 25%);
}
dialog::backdrop {
  background: rgb(10 12 18 / 45%);
}
.is-small {
  width: 440px;
}
.is-large {
  width: 980px;
}
.is-drawer {
  width: 880px;
  height: 100vh;
  max-height: none;
  margin: 0 0 0 auto;
  border-radius: 0;
}
header {
  display: flex;
  align-items: center;
  gap: 8px;
  padding: 12px 12px 8px 20px;
}
h2 {
  font-size: 17px;
  overflow-wrap: anywhere;
}
.body {
  flex: 1 1 auto;
  padding: 4px 20px 20px;
  overflow: auto;
}
.body > :deep(*) {
  flex-shrink: 0;
}
footer {
  justify-content: flex-end;
  padding: 12px 20px;
  border-top: 1px solid var(--line);
}
</style>
