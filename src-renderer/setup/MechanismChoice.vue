<script setup lang="ts">
// The mechanisms, each beside what it would gain on this market with the settings as they stand.
import { computed, useId } from 'vue'
import { formatCount, formatShare } from '#shared/format'
import { type SweepCell, formatMean, formatSpread, warnOfLargest } from '#shared/lab/sweep'
import { type MechanismInfo, takes } from '#shared/mechanisms'
import { SETTINGS, type SettingsRequest } from '#shared/settings'
import { catalogue, mechanismNamed } from '../catalogue'
import SpreadBar from '../lab/SpreadBar.vue'
import InfoTip from '../ui/InfoTip.vue'
import { type Forecast, useForecast } from './use-forecast'

const { request } = defineProps<{ request: SettingsRequest | null; hasForecast: boolean }>()
const chosen = defineModel<string>({ required: true })
const group = useId()

const lacks = ({ needs }: MechanismInfo): string | false | undefined =>
  needs && request?.[needs] === null && `Needs the ${SETTINGS[needs].label.toLowerCase()}`

// A query for each mechanism, because some take far longer than others on a large market.
const forecasts = catalogue.mechanisms.map((info) =>
  useForecast(() =>
    request && !lacks(info)
      ? { ...request, mechanism: info.name, ...(!takes(info, 'r') && { preset: 'practical' }) }
      : null,
  ),
)
const rows = computed(() =>
  catalogue.mechanisms.map((info, index): MechanismInfo & Forecast => {
    const failure = lacks(info)
    return { ...info, ...(failure ? { failure, isStale: false } : forecasts[index]!.value) }
  }),
)
const method = computed(() => {
  const runs = rows.value.flatMap(({ cell }) => cell?.runs ?? [])
  const counts = runs.length === 0 ? [] : [...new Set([Math.min(...runs), Math.max(...runs)])]
  const meaning = `The share of the optimal gain: the mean over ${counts.map(formatCount).join(' to ') || 'many'} random orders of this market's reports, and the range of 9 runs in 10. What you keep is a mean too.`
  return { label: 'Forecast', meaning }
})
const giant = computed(() => {
  const cell = rows.value.find((row) => row.cell && !row.isStale)?.cell
  return cell && warnOfLargest(cell)
})
const words = computed(() => mechanismNamed(chosen.value)!.words)

const chanceOf = ({ noTradeChance }: SweepCell): string =>
  noTradeChance % 1 === 0 ? `${100 * noTradeChance}%` : formatShare(noTradeChance)
</script>

<template>
  <div>
    <table :aria-label="hasForecast ? 'Forecast' : 'Mechanisms'">
      <thead>
        <tr>
          <th>Mechanism</th>
          <template v-if="hasForecast">
            <th class="wide">
              <span class="heading">Share of the gain<InfoTip :term="method" /></span>
            </th>
            <th class="number">You keep</th>
            <th class="number">No trade</th>
          </template>
        </tr>
      </thead>
      <tbody>
        <tr
          v-for="{ name, words: { label }, cell, isStale, failure } in rows"
          :key="name"
          :aria-busy="hasForecast && isStale"
        >
          <th scope="row">
            <label class="check"><input v-model="chosen" type="radio" :name="group" :value="name" />{{ label }}</label>
          </th>
          <template v-if="hasForecast && cell">
            <td>
              <p class="share number">
                <strong>{{ formatShare(cell.meanShare) }}</strong>
                <span class="small muted">{{ formatSpread(cell) }}</span>
              </p>
              <SpreadBar :cell="cell" />
            </td>
            <td class="number">{{ formatMean(cell.meanSurplus) }}</td>
            <td class="number">{{ chanceOf(cell) }}</td>
          </template>
          <td v-else-if="hasForecast" colspan="3" class="small muted">
            {{ failure ?? (request && 'Working it out…') }}
          </td>
        </tr>
      </tbody>
    </table>
    <p class="small muted">
      {{ words.meaning }}
      <strong v-if="hasForecast && giant" class="giant">{{ giant }}</strong>
      <template v-else>{{ words.weakness }}</template>
    </p>
  </div>
</template>

<style scoped>
table {
  margin-bottom: 6px;
}
th,
td {
  padding: 0 6px;
}
thead th {
  padding-bottom: 3px;
}
thead th.number,
.heading {
  white-space: nowrap;
}
.heading {
  display: flex;
  align-items: center;
  gap: 3px;
}
tbody th {
  color: var(--text);
  font-size: inherit;
}
.check {
  min-height: 30px;
  white-space: nowrap;
  cursor: pointer;
}
.giant {
  color: var(--caution);
}
.wide {
  width: 38%;
}
tr[aria-busy='true'] td {
  color: var(--muted);
}
tbody tr:has(:checked) {
  background: var(--accent-wash);
}
.share {
  display: flex;
  align-items: baseline;
  justify-content: space-between;
  gap: 6px;
  margin-top: -3px;
}
</style>
