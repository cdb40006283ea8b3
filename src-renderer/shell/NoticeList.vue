<script setup lang="ts">
import { X } from '@lucide/vue'
import { computed, useTemplateRef, watch } from 'vue'
import CalloutBox from '../ui/CalloutBox.vue'
import { type Notice, useFeedback } from '../ui/feedback-store'

const feedback = useFeedback()
const list = useTemplateRef('list')
// Nothing outside the topmost dialog can be clicked.
const parent = computed(() => feedback.modals.at(-1) ?? document.body)

watch([() => feedback.notices, parent], ([{ length }]) => list.value!.togglePopover(length > 0), { flush: 'post' })

async function act({ id, action }: Notice): Promise<void> {
  feedback.dismiss(id)
  await action!.perform()
}
</script>

<template>
  <Teleport :to="parent">
    <section ref="list" class="notices" popover="manual" aria-label="Notices">
      <CalloutBox v-for="notice in feedback.notices" :key="notice.id" :tone="notice.tone">
        {{ notice.message }}
        <template #action>
          <button v-if="notice.action" class="button compact" @click="act(notice)">{{ notice.action.label }}</button>
          <button class="button quiet icon compact" aria-label="Dismiss" @click="feedback.dismiss(notice.id)">
            <X />
          </button>
        </template>
      </CalloutBox>
    </section>
  </Teleport>
</template>

<style scoped>
.notices {
  inset: auto auto 16px 20px;
  max-width: 480px;
  margin: 0;
  padding: 0;
  overflow: visible;
  border: 0;
  background: none;
  color: inherit;
}
.notices > * {
  margin-top: 8px;
  box-shadow:
    0 0 0 1px var(--line),
    0 6px 20px rgb(0 0 0 / 20%);
}
</style>
