<script setup lang="ts">
// Quiet while the guarantees hold, and loud when one fails.
import { CircleCheck, CircleX, ShieldAlert, ShieldCheck, ShieldQuestionMark } from '@lucide/vue'
import { computed, ref } from 'vue'
import { formatCount } from '#shared/format'
import { GUARANTEE_WORDS } from '#shared/words/glossary'
import FailureBox from '../ui/FailureBox.vue'
import PopMenu from '../ui/PopMenu.vue'
import { useQuery } from '../ui/use-query'
import { useSession } from '../sessions/session-store'
import VerifyDialog from './VerifyDialog.vue'

const VERDICTS = {
  checking: { words: 'Checking…', icon: ShieldQuestionMark, look: 'quiet' },
  unknown: { words: 'Guarantees not checked', icon: ShieldQuestionMark, look: 'quiet caution' },
  holding: { words: 'Guarantees hold', icon: ShieldCheck, look: 'quiet good' },
  broken: { words: 'A guarantee is broken', icon: ShieldAlert, look: 'primary danger' },
}

const session = useSession()
const guarantees = useQuery('ledger.guarantees', () => session.moment)
const isVerifying = ref(false)
const verdict = computed(() => {
  if (guarantees.failure) return VERDICTS.unknown
  if (!guarantees.data) return VERDICTS.checking
  return guarantees.data.some(({ breach }) => breach) ? VERDICTS.broken : VERDICTS.holding
})
</script>

<template>
  <section aria-label="Guarantees">
    <PopMenu label="The guarantees" :class="verdict.look" :title="verdict.words">
      <template #opener>
        <component :is="verdict.icon" />
        <span :key="verdict.words" class="verdict" :role="verdict === VERDICTS.broken ? 'alert' : undefined">{{
          verdict.words
        }}</span>
      </template>
      <div class="details stack">
        <p class="muted">Checked against the ledger after every arrival.</p>
        <FailureBox :failure="guarantees.failure" />
        <ul v-if="!guarantees.failure" class="stack">
          <li v-for="{ name, breach } in guarantees.data" :key="name" :class="breach ? 'danger' : 'good'">
            <component :is="breach ? CircleX : CircleCheck" class="sign" />
            <strong>{{ GUARANTEE_WORDS[name].label }}</strong>
            <span class="small sign">{{ breach ? 'Broken' : 'Holds' }}</span>
            <p v-if="breach" class="small">At arrival {{ formatCount(breach.arrival) }}: {{ breach.detail }}</p>
            <p v-else class="small muted">{{ GUARANTEE_WORDS[name].meaning }}</p>
          </li>
        </ul>
        <button class="button" title="Replay the session and check every row" @click="isVerifying = true">
          Verify
        </button>
      </div>
    </PopMenu>
    <VerifyDialog v-if="isVerifying" @close="isVerifying = false" />
  </section>
</template>

<style scoped>
section :deep(.button.quiet) {
  padding-inline: 8px;
  color: var(--tone, var(--muted));
}
.details {
  width: 340px;
  padding: 9px 11px;
}
li {
  display: grid;
  grid-template-columns: auto minmax(0, 1fr) auto;
  align-items: center;
  gap: 1px 7px;
}
li p {
  grid-column: 2 / -1;
  overflow-wrap: anywhere;
}
.sign {
  color: var(--tone);
}
@media (width < 1000px) {
  .good .verdict {
    display: none;
  }
}
</style>
