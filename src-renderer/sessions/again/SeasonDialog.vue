<script setup lang="ts">
import { Share } from '@lucide/vue'
import { computed, ref } from 'vue'
import { SEASON_MEASURES, type SeasonMeasure, seasonChart } from '#shared/charts/season'
import { countOf, formatCount, formatShare, shareOf, withCurrency } from '#shared/format'
import type { Money } from '#shared/money'
import type { SeasonTotals } from '#shared/views/season'
import MemoExportDialog from '../../export/MemoExportDialog.vue'
import AppDialog from '../../ui/AppDialog.vue'
import CalloutBox from '../../ui/CalloutBox.vue'
import ChartCard from '../../ui/ChartCard.vue'
import FailureBox from '../../ui/FailureBox.vue'
import JobProgress from '../../ui/JobProgress.vue'
import KeyFigure from '../../ui/KeyFigure.vue'
import SegmentedChoice from '../../ui/SegmentedChoice.vue'
import { useLongQuery, useQuery } from '../../ui/use-query'
import SeasonParticipants from './SeasonParticipants.vue'

const MEASURES = Object.entries(SEASON_MEASURES).map(([value, { label }]) => ({ value: value as SeasonMeasure, label }))
const PARTS = [
  { value: 'sessions', label: 'Sessions' },
  { value: 'participants', label: 'Participants' },
] as const

const { sessions } = defineProps<{ sessions: string[] }>()
const emit = defineEmits<{ close: [] }>()
const query = useLongQuery('sessions.summarize', () => ({ sessions, limit: 0 }))
const season = computed(() => query.data)
// A session's file does not know of its correction, so the list is asked.
const listings = useQuery('sessions.list', () => ({}))
const warnings = computed(() => [
  ...(listings.data ?? [])
    .filter(({ id, supersededBy }) => supersededBy && sessions.includes(id))
    .map(
      ({ name, supersededBy }) =>
        `“${name}” is superseded. For the corrected amounts, tick “${supersededBy}” in its place.`,
    ),
  ...(season.value?.warnings ?? []),
])
const part = ref<(typeof PARTS)[number]['value']>('sessions')
const measure = ref<SeasonMeasure>('kept')
const isExporting = ref(false)

const money = (amount: Money | null): string => (amount === null ? '–' : withCurrency(amount, season.value!))
const share = ({ gain, optimalGain }: SeasonTotals): string =>
  optimalGain === '0' ? '–' : formatShare(shareOf(gain, optimalGain)!)
</script>

<template>
  <AppDialog :title="`${countOf(sessions.length, 'session')}, added up`" size="large" @close="emit('close')">
    <template v-if="season" #header>
      <button class="button quiet compact" @click="isExporting = true"><Share />Export…</button>
    </template>
    <FailureBox :failure="query.failure" />
    <template v-if="season">
      <CalloutBox v-for="warning in warnings" :key="warning" tone="caution">{{ warning }}</CalloutBox>
      <dl class="figures">
        <KeyFigure label="Trades" :value="formatCount(season.totals.trades)" />
        <KeyFigure label="Advertisers owe" colour="advertiser" :value="money(season.totals.charged)" />
        <KeyFigure label="Mediators are owed" colour="mediator" :value="money(season.totals.paid)" />
        <KeyFigure
          label="You keep"
          colour="operator"
          :value="money(season.totals.surplus)"
          :note="season.totals.fees === '0' ? undefined : `fees: ${money(season.totals.fees)}`"
        />
        <KeyFigure
          label="Gain"
          :value="money(season.totals.gain)"
          :note="`of ${money(season.totals.optimalGain)} possible`"
        />
      </dl>
      <SegmentedChoice v-model="part" label="Show" :options="PARTS" />
      <template v-if="part === 'sessions'">
        <ChartCard
          title="Over the sessions"
          :draw="(style) => seasonChart(season!.sessions, measure, style)"
          :height="190"
          :money-style="season"
          empty=""
        >
          <template #tools
            ><SegmentedChoice v-model="measure" class="small" label="Chart" :options="MEASURES"
          /></template>
        </ChartCard>
        <table aria-label="Sessions added up">
          <thead>
            <tr>
              <th>Session</th>
              <th>Mechanism</th>
              <th
                v-for="label in ['Trades', 'Share of the gain', 'Mean charge', 'Charged', 'You keep']"
                :key="label"
                class="number"
              >
                {{ label }}
              </th>
            </tr>
          </thead>
          <tbody>
            <tr v-for="({ name, mechanism, totals, meanCharge }, index) in season.sessions" :key="index">
              <td class="name">
                <span class="muted">{{ index + 1 }}</span> <bdi>{{ name }}</bdi>
              </td>
              <td>{{ mechanism }}</td>
              <td class="number">{{ formatCount(totals.trades) }}</td>
              <td class="number">{{ share(totals) }}</td>
              <td v-for="(amount, at) in [meanCharge, totals.charged, totals.surplus]" :key="at" class="number">
                {{ money(amount) }}
              </td>
            </tr>
          </tbody>
        </table>
      </template>
      <SeasonParticipants v-else :sessions="sessions" :season="season" />
    </template>
    <JobProgress v-else-if="query.progress" :job="query" />
    <p v-else-if="!query.failure" class="empty">Reading the sessions…</p>
    <MemoExportDialog
      v-if="isExporting"
      title="Export the sums"
      :file-name="`${sessions.length} sessions`"
      :of="{ sessions }"
      @close="isExporting = false"
    />
  </AppDialog>
</template>

<style scoped>
.name {
  overflow-wrap: anywhere;
}
</style>
