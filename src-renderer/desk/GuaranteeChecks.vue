<script setup lang="ts">
import { CircleCheck, CircleX } from '@lucide/vue'
import { formatCount } from '#shared/format'
import { GUARANTEE_WORDS } from '#shared/words/glossary'
import FailureBox from '../ui/FailureBox.vue'
import InfoTip from '../ui/InfoTip.vue'
import { useQuery } from '../ui/use-query'
import { useSession } from '../sessions/session-store'
import VerifyButton from './VerifyButton.vue'

const session = useSession()
const guarantees = useQuery('ledger.guarantees', () => session.moment)
</script>

<template>
  <section class="card" aria-label="Guarantees">
    <div class="row">
      <h2>Guarantees</h2>
      <div class="push"><VerifyButton /></div>
    </div>
    <p class="small muted">Checked against the ledger after every arrival.</p>
    <FailureBox :failure="guarantees.failure" />
    <ul>
      <li v-if="!guarantees.data && !guarantees.failure" class="small muted">Checking…</li>
      <li v-for="{ name, breach } in guarantees.data" :key="name" :class="breach ? 'danger' : 'good'">
        <component :is="breach ? CircleX : CircleCheck" class="sign" />
        {{ GUARANTEE_WORDS[name].label }}
        <InfoTip :term="GUARANTEE_WORDS[name]" />
        <span class="small push verdict">{{ breach ? 'Broken' : 'Holds' }}</span>
        <p v-if="breach" class="small">At arrival {{ formatCount(breach.arrival) }}: {{ breach.detail }}</p>
      </li>
    </ul>
  </section>
</template>

<style scoped>
.card {
  padding-top: 12px;
}
ul {
  min-height: 72px;
  margin-top: 6px;
}
li {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: 0 5px;
  min-height: 24px;
}
.sign,
.verdict {
  color: var(--tone);
}
li p {
  width: 100%;
  padding-left: 21px;
  overflow-wrap: anywhere;
}
</style>
