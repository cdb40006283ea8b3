<script setup lang="ts">
import { CircleCheck, CircleMinus, CircleX } from '@lucide/vue'
import { onMounted, shallowRef } from 'vue'
import { countOf } from '#shared/format'
import type { Verification } from '#shared/views/verification'
import AppDialog from '../ui/AppDialog.vue'
import CalloutBox from '../ui/CalloutBox.vue'
import FailureBox from '../ui/FailureBox.vue'
import JobProgress from '../ui/JobProgress.vue'
import { useJob } from '../ui/use-job'
import { useSession } from '../sessions/session-store'

const OUTCOMES = {
  passed: { icon: CircleCheck, tone: 'good', word: 'Passed' },
  failed: { icon: CircleX, tone: 'danger', word: 'Failed' },
  skipped: { icon: CircleMinus, tone: 'muted', word: 'Not checked' },
}

const emit = defineEmits<{ close: [] }>()
const session = useSession()
const job = useJob()
const verification = shallowRef<Verification>()

onMounted(async () => {
  verification.value = await job.attempt('sessions.verify', { session: session.id! })
  if (job.failure?.code === 'cancelled') emit('close')
})
</script>

<template>
  <AppDialog title="Verify the session" @close="emit('close')">
    <p class="muted">
      Runs the market again from its reports, compares every row, and then checks the guarantees from the ledger alone.
    </p>
    <JobProgress :job="job" />
    <FailureBox :failure="job.failure" />
    <template v-if="verification">
      <CalloutBox v-if="verification.ok" tone="good">
        <strong>Verified:</strong> {{ countOf(verification.arrivals!, 'arrival') }} and
        {{ countOf(verification.trades!, 'trade') }}.
      </CalloutBox>
      <CalloutBox v-else tone="danger">
        <strong>This session failed verification.</strong> Do not settle payments from it.
      </CalloutBox>
      <ul aria-label="Checks">
        <li
          v-for="{ name, label, outcome, problem } in verification.checks"
          :key="name"
          :class="OUTCOMES[outcome].tone"
        >
          <component :is="OUTCOMES[outcome].icon" class="sign" />
          {{ label }}
          <span class="small push sign">{{ OUTCOMES[outcome].word }}</span>
          <p v-if="problem" class="small">{{ problem }}</p>
        </li>
      </ul>
      <div v-if="verification.fingerprint">
        <h3>Fingerprint</h3>
        <code class="small">{{ verification.fingerprint }}</code>
        <p class="small muted">An export belongs to this session, as it stands now, only if it carries the same one.</p>
      </div>
    </template>
    <template v-if="!job.running" #footer><button class="button" @click="emit('close')">Done</button></template>
  </AppDialog>
</template>

<style scoped>
li {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: 0 7px;
  padding: 3px 0;
}
.sign {
  color: var(--tone);
}
li p {
  width: 100%;
  padding-left: 23px;
}
li p,
code {
  overflow-wrap: anywhere;
}
code {
  user-select: all;
}
</style>
