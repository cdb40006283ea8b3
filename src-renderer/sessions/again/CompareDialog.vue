<script setup lang="ts">
import { ArrowLeftRight, Share } from '@lucide/vue'
import { computed, ref, watch } from 'vue'
import { gainRaceChart, lossesChart } from '#shared/charts/comparison'
import type { ChartStyle } from '#shared/charts/parts'
import { formatCount } from '#shared/format'
import { CHANGES, type Change } from '#shared/views/comparison'
import { CHANGE_WORDS, commonStyle, compareSettings, compareTotals, comparisonWarnings } from '#shared/words/comparison'
import MemoExportDialog from '../../export/MemoExportDialog.vue'
import AppDialog from '../../ui/AppDialog.vue'
import CalloutBox from '../../ui/CalloutBox.vue'
import ChartCard from '../../ui/ChartCard.vue'
import FailureBox from '../../ui/FailureBox.vue'
import JobProgress from '../../ui/JobProgress.vue'
import SegmentedChoice from '../../ui/SegmentedChoice.vue'
import TablePager from '../../ui/TablePager.vue'
import { useLongQuery } from '../../ui/use-query'
import ComparedLines from './ComparedLines.vue'
import ComparedParticipants from './ComparedParticipants.vue'

const PAGE_SIZE = 12

const props = defineProps<{ first: string; second: string }>()
const emit = defineEmits<{ close: [] }>()
const sessions = ref({ first: props.first, second: props.second })
const change = ref<Change | 'all'>('all')
const search = ref('')
const offset = ref(0)
const isExporting = ref(false)
watch([change, search, sessions], () => (offset.value = 0), { flush: 'sync' })

const comparison = useLongQuery('sessions.compare', () => ({
  ...sessions.value,
  change: change.value === 'all' ? undefined : change.value,
  search: search.value,
  offset: offset.value,
  limit: PAGE_SIZE,
}))

const overviews = computed(
  () => comparison.data && ([comparison.data.first.overview, comparison.data.second.overview] as const),
)
const haveStarted = computed(() => Boolean(overviews.value?.every(({ settings }) => settings)))
const filters = computed(() => [
  { value: 'all' as const, label: 'All' },
  ...CHANGES.map((value) => ({
    value,
    label: `${CHANGE_WORDS[value]} ${formatCount(comparison.data!.changes[value])}`,
  })),
])
const draw = {
  race: (style: ChartStyle) => comparison.data && gainRaceChart([comparison.data.first, comparison.data.second], style),
  losses: (style: ChartStyle) => comparison.data && lossesChart([comparison.data.first, comparison.data.second], style),
}
</script>

<template>
  <AppDialog title="Compare two sessions" size="large" @close="emit('close')">
    <template #header>
      <button class="button quiet compact" @click="sessions = { first: sessions.second, second: sessions.first }">
        <ArrowLeftRight />Swap
      </button>
      <button v-if="comparison.data" class="button quiet compact" @click="isExporting = true"><Share />Export…</button>
    </template>
    <FailureBox :failure="comparison.failure" />
    <template v-if="comparison.data && overviews">
      <CalloutBox v-for="warning in comparisonWarnings(comparison.data)" :key="warning" tone="caution">
        {{ warning }}
      </CalloutBox>
      <ul class="pair names">
        <li v-for="({ name }, index) in overviews" :key="index">
          <span class="muted">{{ index ? 'Second' : 'First' }}</span> <strong>{{ name }}</strong>
        </li>
      </ul>
      <template v-if="haveStarted">
        <div class="pair tables">
          <ComparedLines label="Totals" :lines="compareTotals(...overviews)" has-differences />
          <ComparedLines label="Settings" :lines="compareSettings(...overviews)" />
        </div>
        <div class="pair">
          <ChartCard
            title="Gain as the market ran"
            :draw="draw.race"
            :height="230"
            :money-style="commonStyle(...overviews)"
            empty="Neither has traded."
          />
          <ChartCard
            title="Where the gain was missed"
            :draw="draw.losses"
            :height="230"
            :money-style="commonStyle(...overviews)"
            empty="Neither missed any gain."
          />
        </div>
      </template>
      <div class="row">
        <SegmentedChoice v-model="change" label="Participants" :options="filters" />
        <input
          v-model="search"
          class="push"
          type="search"
          maxlength="200"
          placeholder="Search names"
          aria-label="Search names"
        />
      </div>
      <ComparedParticipants
        :rows="comparison.data.participants.rows"
        :overviews="overviews"
        :shows-money="haveStarted"
        :aria-busy="comparison.isStale"
      />
      <TablePager
        v-if="comparison.data.participants.total > PAGE_SIZE"
        v-model="offset"
        :total="comparison.data.participants.total"
        :page-size="PAGE_SIZE"
      />
    </template>
    <JobProgress v-else-if="comparison.progress" :job="comparison" />
    <p v-else-if="!comparison.failure" class="empty">Reading both sessions…</p>
    <MemoExportDialog
      v-if="isExporting"
      title="Export the comparison"
      file-name="Comparison"
      :of="sessions"
      @close="isExporting = false"
    />
  </AppDialog>
</template>

<style scoped>
.pair {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  align-items: start;
  gap: 14px;
}
.names {
  display: flex;
  flex-wrap: wrap;
  gap: 4px 24px;
  overflow-wrap: anywhere;
}
.tables {
  grid-template-columns: minmax(0, 4fr) minmax(0, 3fr);
  gap: 24px;
}
</style>
