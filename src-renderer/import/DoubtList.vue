<script setup lang="ts">
// One question for each doubt, with the consequence of each answer, and below them the answers that were given.
import { Check, CircleHelp } from '@lucide/vue'
import { nextTick, useTemplateRef, watch } from 'vue'
import type { Answer, Doubt } from '#shared/import/doubts'

const { doubts, isCurrent } = defineProps<{
  doubts: Doubt[]
  settled: { doubt: Doubt; answer: Answer }[]
  /** An answer holds the whole mapping, so one of an outdated preview would undo the latest change. */
  isCurrent: boolean
  showFile: boolean
}>()
const emit = defineEmits<{ answer: [doubt: Doubt, answer: Answer]; undo: [] }>()
const list = useTemplateRef('list')
let hasAnswered = false

function choose(doubt: Doubt, answer: Answer): void {
  if (!isCurrent) return
  hasAnswered = true
  emit('answer', doubt, answer)
}

// The pressed button goes with its question, so the focus moves on to the next.
watch(
  () => doubts,
  async () => {
    await nextTick()
    if (hasAnswered) list.value?.querySelector<HTMLElement>('.question, .settled')?.focus()
    hasAnswered = false
  },
)
</script>

<template>
  <div v-if="doubts.length + settled.length > 0" ref="list" class="stack">
    <div
      v-for="(doubt, index) in doubts"
      :key="doubt.id"
      class="question"
      role="group"
      tabindex="-1"
      :aria-labelledby="`doubt-${index}`"
    >
      <p :id="`doubt-${index}`">
        <CircleHelp />
        <strong>{{ showFile && doubt.file ? `${doubt.file}: ` : '' }}{{ doubt.question }}</strong>
      </p>
      <div class="answers">
        <button v-for="answer in doubt.answers" :key="answer.label" class="button" @click="choose(doubt, answer)">
          <span>{{ answer.label }}</span>
          <span class="muted small">{{ answer.consequence }}</span>
        </button>
      </div>
    </div>
    <ul v-if="settled.length > 0" class="settled" aria-label="Your answers" tabindex="-1">
      <li v-for="({ doubt, answer }, index) in settled" :key="index">
        <Check />
        <span>{{ doubt.column ? `${doubt.column}: ` : `Row ${doubt.row}: ` }}{{ answer.label }}</span>
        <button v-if="index === settled.length - 1" class="button quiet compact" @click="emit('undo')">
          Ask again
        </button>
      </li>
    </ul>
  </div>
</template>

<style scoped>
.question {
  padding: 10px 12px 12px;
  border-radius: 8px;
  background: var(--accent-wash);
}
p,
li {
  display: flex;
  gap: 9px;
  overflow-wrap: anywhere;
}
p > svg {
  flex: none;
  margin-top: 2px;
  color: var(--accent);
}
.answers {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(240px, 1fr));
  gap: 8px;
  margin-top: 8px;
}
.answers > button {
  flex-direction: column;
  align-items: flex-start;
  justify-content: flex-start;
  gap: 1px;
  height: auto;
  padding-block: 6px;
  text-align: left;
  white-space: normal;
  overflow-wrap: anywhere;
}
.small {
  font-weight: 400;
}
.settled {
  padding: 0 12px;
}
li {
  align-items: center;
  min-height: 26px;
}
</style>
