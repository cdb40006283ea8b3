<script setup lang="ts">
import { Sparkles } from '@lucide/vue'
import { computed, ref } from 'vue'
import type { Params } from '#shared/api'
import { formatCount, formatShare } from '#shared/format'
import { type Suggestion, type SweepCell, type Trial, formatBound, formatSpread } from '#shared/lab/sweep'
import { takes } from '#shared/mechanisms'
import { PRESETS, type SettingsRequest, type Tuning } from '#shared/settings'
import type { Outlook } from '#shared/views/overview'
import { TERMS } from '#shared/words/glossary'
import { catalogue } from '../catalogue'
import FailureBox from '../components/FailureBox.vue'
import InfoTip from '../components/InfoTip.vue'
import { useLongQuery } from '../composables/use-query'
import SpreadBar from './SpreadBar.vue'
import SuggestDialog from './SuggestDialog.vue'

const { session, request, outlook, revision } = defineProps<{
  session: string
  request: SettingsRequest
  outlook: Outlook
  revision: number
}>()
const emit = defineEmits<{ apply: [patch: Partial<SettingsRequest>, tuning?: Tuning] }>()
const isSuggesting = ref(false)

const UNSET = { alpha: null, r: null, observe: null }
function ask(trials: Partial<Trial>[], observe: number | null = null): Params<'lab.forecast'> {
  return { source: { session }, revision, ties: request.ties, observe, trials: trials as Trial[] }
}

const PRESET_NAMES = { practical: 'Practical preset', paper: "Paper's preset" }
// A query for each mechanism, because some take far longer than others on a large market.
const alternatives = catalogue.mechanisms.map((info) => {
  const patch = { mechanism: info.name, ...UNSET }
  const choices = takes(info, 'r')
    ? PRESETS.map((preset) => ({ name: PRESET_NAMES[preset], patch: { ...patch, preset } }))
    : [{ name: info.words.short, patch }]
  return { info, choices, query: useLongQuery('lab.forecast', () => ask(choices.map((choice) => choice.patch))) }
})
const chosen = computed(() => alternatives.find(({ info }) => info.name === outlook.settings.mechanism)!)
const hasOwn = computed(() => chosen.value.info.settings.length > 0)
const own = useLongQuery('lab.forecast', () => {
  const { mechanism, alpha, r, observe } = outlook.settings
  return hasOwn.value ? ask([{ mechanism, alpha, r }], observe) : null
})

const current = computed(() => (hasOwn.value ? own : chosen.value.query))
const rows = computed(() => [
  { name: 'These settings', patch: null, cell: current.value.data.value?.[0], isStale: current.value.isStale.value },
  ...alternatives.flatMap(({ choices, query: { data, isStale } }) =>
    choices.map((choice, index) => ({ ...choice, cell: data.value?.[index], isStale: isStale.value })),
  ),
])
const known = computed(() => rows.value.find(({ cell }) => cell)?.cell)
const runCounts = computed(() => {
  const runs = rows.value.flatMap(({ cell }) => cell?.runs ?? [])
  return [...new Set([Math.min(...runs), Math.max(...runs)])].map(formatCount).join(' to ')
})
const failure = computed(
  () =>
    [current.value, ...alternatives.map(({ query }) => query)].find(({ failure }) => failure.value)?.failure.value ??
    null,
)
const isAlphaLow = computed(
  () => takes(chosen.value.info, 'alpha') && Number(outlook.settings.alpha) < Number(outlook.marketAlpha),
)

const settingsOf = ({ alpha, r }: SweepCell): string => (r === null ? 'measured, not proven' : `α ${alpha}, r ${r}`)
const chanceOf = ({ noTradeChance }: SweepCell): string =>
  noTradeChance % 1 === 0 ? `${100 * noTradeChance}%` : formatShare(noTradeChance)

function useAlternative(patch: Partial<SettingsRequest>, cell?: SweepCell): void {
  // No preset fills in r for a time window.
  emit('apply', request.window === null ? patch : { ...patch, r: cell?.r ?? request.r })
}

function useSuggestion({ winner: { mechanism, alpha, r }, tuning }: Suggestion): void {
  isSuggesting.value = false
  emit('apply', { mechanism, alpha, r, observe: null }, tuning)
}
</script>

<template>
  <div class="stack">
    <div class="row">
      <h2>Forecast</h2>
      <button class="button compact push" :disabled="!known" @click="isSuggesting = true">
        <Sparkles />Suggest settings
      </button>
    </div>
    <FailureBox :failure="failure" />
    <table aria-label="Forecast">
      <thead>
        <tr>
          <th>Settings</th>
          <th class="wide">Share of the optimal gain</th>
          <th class="number">No trade</th>
          <th class="number">
            <span class="bound">Bound<InfoTip :term="TERMS.bound" /></span>
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ name, patch, cell, isStale } in rows" :key="name" :class="{ own: !patch }" :aria-busy="isStale">
          <th scope="row">
            <button v-if="patch" class="link" :title="`Use: ${name}`" @click="useAlternative(patch, cell)">
              {{ name }}
            </button>
            <strong v-else>{{ name }}</strong>
            <p class="small muted">{{ cell && !isStale ? settingsOf(cell) : 'Working it out…' }}</p>
          </th>
          <td>
            <template v-if="cell">
              <p class="share number">
                <strong>{{ formatShare(cell.meanShare) }}</strong>
                <span class="small muted">{{ formatSpread(cell) }}</span>
              </p>
              <SpreadBar :cell="cell" />
            </template>
          </td>
          <td class="number">{{ cell && chanceOf(cell) }}</td>
          <td class="number">{{ cell && formatBound(patch ? cell : outlook) }}</td>
        </tr>
      </tbody>
    </table>
    <p v-if="isAlphaLow" class="small">
      α is below this market's true value, {{ outlook.marketAlpha }} (its largest participant's share of the optimal
      trades), so the paper proves no efficiency. The other guarantees hold.
    </p>
    <p v-if="rows[0]!.cell" class="small muted">
      Means over {{ runCounts }} random orders, with the range of 9 runs in 10.
      <template v-if="outlook.settings.order === 'file'"
        >This session runs in the file's order, which may do better or worse.</template
      >
      The forecast reads this market's reports: to stay truthful, tune on another market with “Suggest settings”.
    </p>
    <SuggestDialog
      v-if="isSuggesting && known"
      :session="session"
      :entities="known.entities"
      @use="useSuggestion"
      @close="isSuggesting = false"
    />
  </div>
</template>

<style scoped>
th,
td {
  padding: 6px;
}
tbody th {
  color: var(--text);
  font-size: inherit;
  font-weight: 400;
  overflow-wrap: anywhere;
}
thead th.number {
  white-space: nowrap;
}
.wide {
  width: 38%;
}
.bound {
  display: inline-flex;
  align-items: center;
}
.own,
.own:hover {
  background: var(--accent-wash);
}
.share {
  display: flex;
  align-items: baseline;
  justify-content: space-between;
  gap: 6px;
  margin-bottom: 3px;
}
</style>
