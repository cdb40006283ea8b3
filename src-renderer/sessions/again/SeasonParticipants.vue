<script setup lang="ts">
// Each participant's sums over a season, beside the history of the one that is chosen.
import { computed, ref, shallowRef, watch } from 'vue'
import { formatCount, withCurrency } from '#shared/format'
import { ROLES } from '#shared/market'
import type { Season, SeasonParticipant } from '#shared/views/season'
import { statusLabel } from '#shared/words/glossary'
import FailureBox from '../../ui/FailureBox.vue'
import TablePager from '../../ui/TablePager.vue'
import { useLongQuery, useQuery } from '../../ui/use-query'

const PAGE_SIZE = 10
const { sessions, season } = defineProps<{ sessions: string[]; season: Season }>()
const search = ref('')
const offset = ref(0)
watch(search, () => (offset.value = 0), { flush: 'sync' })
const page = useLongQuery('sessions.summarize', () => ({
  sessions,
  search: search.value,
  offset: offset.value,
  limit: PAGE_SIZE,
}))
const clicked = shallowRef<SeasonParticipant>()
const chosen = computed(() => clicked.value ?? page.data?.participants.rows[0])
// Both queries use the worker that holds the sums, so this one waits its turn.
const history = useQuery('sessions.history', () =>
  chosen.value && !page.isStale ? { sessions, role: chosen.value.role, id: chosen.value.id } : null,
)
const isChosen = ({ role, id }: SeasonParticipant): boolean => role === chosen.value?.role && id === chosen.value.id
</script>

<template>
  <FailureBox :failure="page.failure ?? history.failure" />
  <div v-if="page.data" class="pair">
    <div class="stack">
      <input v-model="search" type="search" maxlength="200" placeholder="Search names" aria-label="Search names" />
      <table aria-label="Participants added up" :aria-busy="page.isStale">
        <thead>
          <tr>
            <th>Participant</th>
            <th v-for="label in ['Sessions', 'Trades', 'Owes', 'Is owed']" :key="label" class="number">{{ label }}</th>
          </tr>
        </thead>
        <tbody>
          <tr
            v-for="row in page.data.participants.rows"
            :key="`${row.role} ${row.id}`"
            :class="{ chosen: isChosen(row) }"
          >
            <td>
              <button class="link" :class="row.role" :aria-pressed="isChosen(row)" @click="clicked = row">
                <bdi>{{ row.id }}</bdi>
              </button>
            </td>
            <td class="number">{{ formatCount(row.sessions) }}</td>
            <td class="number">{{ formatCount(row.trades) }}</td>
            <td v-for="role in ROLES" :key="role" class="number">
              {{ role === row.role ? withCurrency(row.amount, season) : '' }}
            </td>
          </tr>
        </tbody>
      </table>
      <p v-if="page.data.participants.total === 0" class="empty">Nobody matches.</p>
      <TablePager
        v-else-if="page.data.participants.total > PAGE_SIZE"
        v-model="offset"
        :total="page.data.participants.total"
        :page-size="PAGE_SIZE"
      />
    </div>
    <div v-if="history.data && history.asked && chosen" class="stack">
      <h3>
        The history of <bdi>{{ history.asked.id }}</bdi>
      </h3>
      <table aria-label="History">
        <thead>
          <tr>
            <th>Session</th>
            <th>Status</th>
            <th class="number">Trades</th>
            <th class="number">{{ history.asked.role === 'advertiser' ? 'Owes' : 'Is owed' }}</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="{ session, status, trades, amount } in history.data" :key="session">
            <td>
              <bdi>{{ season.sessions[session]!.name }}</bdi>
            </td>
            <td>{{ statusLabel(status, season.sessions[session]!.finished) }}</td>
            <td class="number">{{ formatCount(trades) }}</td>
            <td class="number">{{ withCurrency(amount, season) }}</td>
          </tr>
        </tbody>
      </table>
    </div>
  </div>
</template>

<style scoped>
.pair {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  align-items: start;
  gap: 24px;
}
h3 {
  line-height: 32px;
}
bdi {
  overflow-wrap: anywhere;
}
.chosen {
  background: var(--accent-wash);
}
</style>
