<script setup lang="ts">
import { Sparkles } from '@lucide/vue'
import { refDebounced } from '@vueuse/core'
import { computed, ref } from 'vue'
import type { Params } from '#shared/api'
import { formatCount, formatShare } from '#shared/format'
import { type Suggestion, type SweepCell, type Trial, formatSpread } from '#shared/lab/sweep'
import { takes } from '#shared/mechanisms'
import { type SettingsRequest, type Tuning, bySetting, ruleSchema } from '#shared/settings'
import type { Outlook } from '#shared/views/overview'
import { catalogue } from '../catalogue'
import FailureBox from '../ui/FailureBox.vue'
import { useLongQuery } from '../ui/use-query'
import PaperDetails from './PaperDetails.vue'
import SpreadBar from './SpreadBar.vue'
import SuggestDialog from './SuggestDialog.vue'

const { session, request, outlook, revision, entities } = defineProps<{
  session: string
  request: SettingsRequest
  outlook: Outlook
  revision: number
  entities: number
}>()
const emit = defineEmits<{ apply: [patch: Partial<SettingsRequest>, tuning?: Tuning] }>()
const isSuggesting = ref(false)

/** Each forecast reads the whole market, so on a large one it waits for a pause in the typing of rows. */
const settledRevision = refDebounced(
  computed(() => revision),
  () => Math.min(3000, entities / 50),
)

function ask(trials: Partial<Trial>[], observe: number | null = null): Params<'lab.forecast'> {
  return {
    source: { session },
    revision: settledRevision.value,
    ties: request.ties,
    observe,
    trials: trials as Trial[],
  }
}

// A query for each mechanism, because some take far longer than others on a large market.
const alternatives = catalogue.mechanisms.map((info) => {
  const patch = { ...bySetting(info.settings, () => null), mechanism: info.name, preset: 'practical' as const }
  const trials = takes(info, 'r') ? [patch, { ...patch, preset: 'paper' as const }] : [patch]
  return { info, patch, query: useLongQuery('lab.forecast', () => ask(trials)) }
})
const chosen = computed(() => alternatives.find(({ info }) => info.name === outlook.settings.mechanism)!)
/** The operator has set something, so that the mechanism's own row is not what will run. */
const hasOwn = computed(() => {
  const { info } = chosen.value
  const given = [...Object.values(ruleSchema.parse(request)), request.observe]
  return given.some((value) => value !== null) || (takes(info, 'r') && request.preset !== 'practical')
})
const own = useLongQuery('lab.forecast', () => {
  const { mechanism, observe } = outlook.settings
  return hasOwn.value ? ask([{ mechanism, ...ruleSchema.parse(outlook.settings) }], observe) : null
})

const current = computed(() => (hasOwn.value ? own : chosen.value.query))
const rows = computed(() =>
  [
    ...(hasOwn.value ? [{ name: 'Your settings', patch: null, query: own }] : []),
    ...alternatives.map(({ info, patch, query }) => ({ name: info.words.label, patch, query })),
  ].map(({ name, patch, query }) => ({
    name,
    patch: query === current.value ? null : patch,
    cell: query.data?.[0],
    isStale: query.isStale || settledRevision.value !== revision,
  })),
)
const known = computed(() => rows.value.find(({ cell }) => cell)?.cell)
const runCounts = computed(() => {
  const runs = rows.value.flatMap(({ cell }) => cell?.runs ?? [])
  return [...new Set([Math.min(...runs), Math.max(...runs)])].map(formatCount).join(' to ')
})
const failure = computed(
  () => [current.value, ...alternatives.map(({ query }) => query)].find(({ failure }) => failure)?.failure ?? null,
)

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
      <button
        v-if="takes(chosen.info, 'r')"
        class="button compact push"
        :disabled="!known"
        @click="isSuggesting = true"
      >
        <Sparkles />Suggest settings
      </button>
    </div>
    <FailureBox :failure="failure" />
    <table aria-label="Forecast">
      <thead>
        <tr>
          <th>Mechanism</th>
          <th class="wide">Share of the optimal gain</th>
          <th class="number">Risk of no trade</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ name, patch, cell, isStale } in rows" :key="name" :class="{ own: !patch }" :aria-busy="isStale">
          <th scope="row">
            <button v-if="patch" class="link" :title="`Use: ${name}`" @click="useAlternative(patch, cell)">
              {{ name }}
            </button>
            <strong v-else>{{ name }}</strong>
          </th>
          <td>
            <template v-if="cell">
              <p class="share number">
                <strong>{{ formatShare(cell.meanShare) }}</strong>
                <span class="small muted">{{ formatSpread(cell) }}</span>
              </p>
              <SpreadBar :cell="cell" />
            </template>
            <p v-else class="small muted">Working it out…</p>
          </td>
          <td class="number">{{ cell && chanceOf(cell) }}</td>
        </tr>
      </tbody>
    </table>
    <p v-if="known" class="small muted">
      Means over {{ runCounts }} random orders, with the range of 9 runs in 10.
      <template v-if="outlook.settings.order === 'file'"
        >This session runs in the order of entry, which may do better or worse.</template
      >
      The forecast reads this market's reports, so adjusting a number until it looks best could let a lie pay.
    </p>
    <PaperDetails v-if="takes(chosen.info, 'alpha')" :outlook="outlook" :paper="chosen.query.data?.[1]" />
    <SuggestDialog
      v-if="isSuggesting"
      :session="session"
      :entities="entities"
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
  width: 42%;
}
tr[aria-busy='true'] td {
  color: var(--muted);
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
