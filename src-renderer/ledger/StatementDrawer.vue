<script setup lang="ts">
import { ArrowLeft, Share } from '@lucide/vue'
import { computed } from 'vue'
import { formatCount } from '#shared/format'
import AppDialog from '../ui/AppDialog.vue'
import FailureBox from '../ui/FailureBox.vue'
import StatusBadge from './StatusBadge.vue'
import { useQuery } from '../ui/use-query'
import { useNavigation } from '../shell/navigation-store'
import { useSession } from '../sessions/session-store'
import StatementBody from './StatementBody.vue'
import { useSettlement } from './settlement-store'

const session = useSession()
const navigation = useNavigation()
const settlement = useSettlement()
/** A statement that is opened from the settlement covers the same arrivals. */
const since = computed(() =>
  navigation.screen === 'ledger' && navigation.ledgerPart === 'settlement' ? settlement.since : undefined,
)
const statement = useQuery('ledger.statement', () => {
  const of = navigation.statements.at(-1)
  return session.moment && of ? { ...session.moment, of, since: since.value } : null
})
const participant = computed(() => statement.asked?.of)

function exportStatement(): void {
  navigation.dialog = {
    name: 'export',
    participant: { ref: participant.value!, name: statement.data!.row.id },
    settlement: since.value !== undefined,
  }
}
</script>

<template>
  <AppDialog :title="statement.data?.row.id ?? 'Statement'" size="drawer" @close="navigation.statements = []">
    <template #lead>
      <button
        v-if="navigation.statements.length > 1"
        class="button quiet icon"
        aria-label="Back"
        @click="navigation.statements = navigation.statements.slice(0, -1)"
      >
        <ArrowLeft />
      </button>
    </template>
    <template v-if="statement.data" #header>
      <span class="badge role" :class="statement.data.kind"><span class="dot" />{{ statement.data.kind }}</span>
      <StatusBadge :row="statement.data.row" />
      <span class="small muted number rest">{{
        session.overview?.settings ? `as of arrival ${formatCount(statement.data.at)}` : ''
      }}</span>
      <button
        v-if="statement.data.kind !== 'user' && statement.data.row.arrival"
        class="button quiet"
        @click="navigation.dialog = { name: 'correct', entity: participant!.entity }"
      >
        Correct…
      </button>
      <button v-if="session.overview?.settings" class="button" @click="exportStatement">
        <Share />Export statement…
      </button>
    </template>
    <FailureBox :failure="statement.failure" />
    <StatementBody
      v-if="statement.data && participant"
      :key="JSON.stringify(participant)"
      :statement="statement.data"
      :participant="participant"
      :since="statement.asked?.since"
    />
  </AppDialog>
</template>

<style scoped>
.role {
  text-transform: capitalize;
}
.rest {
  flex: 1;
}
</style>
