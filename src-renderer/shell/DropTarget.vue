<script setup lang="ts">
// Files can be dropped anywhere in the window.
import { FileUp } from '@lucide/vue'
import { useEventListener } from '@vueuse/core'
import { ref } from 'vue'
import { useFeedback } from '../stores/feedback'
import { useNavigation } from '../stores/navigation'
import { useSessionFiles } from '../stores/session-files'

const isOver = ref(false)
const carriesFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') ?? false
// An open dialog takes its own drops.
const isOurs = (): boolean => useNavigation().modals.length === 0

useEventListener('dragover', (event) => {
  if (!carriesFiles(event)) return
  // Otherwise the window would navigate to the file.
  event.preventDefault()
  isOver.value = isOurs()
})
useEventListener('dragleave', ({ relatedTarget }) => (isOver.value &&= relatedTarget !== null))
useEventListener('drop', (event) => {
  if (!carriesFiles(event)) return
  event.preventDefault()
  isOver.value = false
  if (isOurs())
    useSessionFiles()
      .takeFiles([...event.dataTransfer!.files])
      .catch(useFeedback().showError)
})
</script>

<template>
  <div v-if="isOver" class="drop"><FileUp />Drop reports to import them, or a session to open it</div>
</template>

<style scoped>
.drop {
  position: fixed;
  inset: 12px;
  z-index: 10;
  display: flex;
  align-items: center;
  justify-content: center;
  gap: 10px;
  border: 2px dashed var(--accent);
  border-radius: 14px;
  background: color-mix(in srgb, var(--accent-wash) 92%, transparent);
  color: var(--accent);
  font-size: 18px;
  font-weight: 600;
  pointer-events: none;
}
.drop svg.lucide {
  width: 24px;
  height: 24px;
}
</style>
