<script setup lang="ts">
// Who is due what at which arrival, and why, for one mediator.
import { useTemplateRef, watch } from 'vue'
import { formatCount } from '#shared/format'
import { duesOfIncrement, whyLevel } from '#shared/words/increments'
import { useSession } from '../sessions/session-store'
import FailureBox from '../ui/FailureBox.vue'
import { useQuery } from '../ui/use-query'
import SentenceText from './SentenceText.vue'

const SHOWN = 25
const { mediator } = defineProps<{ mediator: number }>()
const session = useSession()
const increments = useQuery('ledger.increments', () => session.moment && { ...session.moment, mediator, limit: SHOWN })

// The newest row is the last, and must not come in out of sight.
const table = useTemplateRef('table')
watch(
  () => increments.data,
  () => table.value?.querySelector('.now')?.scrollIntoView({ block: 'nearest' }),
  { flush: 'post' },
)
</script>

<template>
  <div class="stack">
    <FailureBox :failure="increments.failure" />
    <template v-if="increments.data">
      <p v-if="increments.data.total === 0">This mediator has placed no user by this arrival.</p>
      <table v-else ref="table" aria-label="Increments">
        <thead>
          <tr>
            <th class="number">Arrival</th>
            <th>Due now</th>
            <th>Each in all, and why</th>
          </tr>
        </thead>
        <tbody>
          <tr
            v-for="row in increments.data.rows"
            :key="row.arrival"
            :class="{ now: row.arrival === session.moment?.at }"
          >
            <td class="number">{{ formatCount(row.arrival) }}</td>
            <td>
              <p v-for="(due, index) in duesOfIncrement(row, session.moneyStyle)" :key="index">
                <SentenceText :sentence="due" />
              </p>
            </td>
            <td>
              <strong>{{ session.money(row.level) }}</strong>, because
              <SentenceText :sentence="whyLevel(row, session.moneyStyle)" />
            </td>
          </tr>
        </tbody>
      </table>
      <p v-if="increments.data.total > SHOWN" class="small muted">
        These are the latest {{ SHOWN }} of {{ formatCount(increments.data.total) }}. The mediator's statement has them
        all.
      </p>
    </template>
  </div>
</template>

<style scoped>
.stack {
  container-type: inline-size;
}
th,
td {
  padding-inline: 6px;
  vertical-align: top;
}
td {
  overflow-wrap: anywhere;
}
p + p {
  margin-top: 6px;
}
th:nth-child(2) {
  width: 42%;
}
.now {
  background: var(--accent-wash);
}
/* Side by side, the two sentences would have a word or two on each line. */
@container (width < 300px) {
  tr {
    display: grid;
    grid-template-columns: 58px minmax(0, 1fr);
  }
  tr > :first-child {
    grid-row: span 2;
  }
  tr > :nth-child(2) {
    width: auto;
    padding-bottom: 0;
    border-bottom: 0;
  }
}
</style>
