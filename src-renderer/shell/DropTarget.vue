<script setup lang="ts">
// Files and folders can be dropped anywhere in the window, and rows pasted on a running market.
import { FileUp } from '@lucide/vue'
import { useEventListener } from '@vueuse/core'
import { ref } from 'vue'
import { type Picked, fromChooser, fromDrop } from '../picked-files'
import { useFeedback } from '../ui/feedback-store'
import { useNavigation } from './navigation-store'
import { useSession } from '../sessions/session-store'
import { useSessionFiles } from '../sessions/session-files-store'

const session = useSession()
const isOver = ref(false)
const carriesFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') ?? false
// An open dialog takes its own drops.
const isOurs = (): boolean => useFeedback().modals.length === 0
const take = (picked: Picked | Promise<Picked>): void =>
  void Promise.resolve(picked)
    .then(({ files, unread }) => useSessionFiles().takeFiles(files, unread))
    .catch(useFeedback().showError)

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
  if (isOurs()) take(fromDrop(event.dataTransfer!))
})
useEventListener('paste', (event: ClipboardEvent) => {
  const isTyping = (event.target as Element).matches('input:not([type=radio], [type=range]), textarea')
  if (!session.isOpenOnScreen || !useNavigation().showsTimeline || !isOurs() || isTyping) return
  const text = event.clipboardData?.getData('text/plain') ?? ''
  take(fromChooser(/[\t,;|]/.test(text) ? [new File([text], 'Pasted rows')] : (event.clipboardData?.files ?? [])))
})
</script>

<template>
  <div v-if="isOver" class="drop">
    <FileUp />Drop reports to {{ session.isUnfinishedOnScreen ? 'add or import' : 'import' }} them, or a session to open
    it
  </div>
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
