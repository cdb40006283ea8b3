<script setup lang="ts">
import { computed, ref, useId } from 'vue'
import { type MoneyStyle, formatShare, withUnit } from '#shared/format'
import {
  type SweepCell,
  formatBound,
  formatEstimate,
  formatMean,
  formatSpread,
  isGridCell,
  nameCell,
} from '#shared/lab/sweep'
import { contenderNamed, mechanismNamed } from '../catalogue'
import SpreadBar from './SpreadBar.vue'

const { cells } = defineProps<{ cells: SweepCell[]; moneyStyle: MoneyStyle }>()
const chosen = defineModel<SweepCell>({ required: true })
const group = useId()
const showsAll = ref(false)

const grid = computed(() => cells.filter(isGridCell).sort((a, b) => b.meanShare - a.meanShare))
const rows = computed(() => [
  ...cells.filter((cell) => !isGridCell(cell)),
  ...grid.value.filter((cell, place) => showsAll.value || place === 0 || cell === chosen.value),
])
const hasBound = computed(() => rows.value.some(({ bound }) => bound !== null))

const nameOf = (cell: SweepCell): string => nameCell(cell) + (cell === grid.value[0] ? ', best of grid' : '')

const noteOf = ({ mechanism, alpha, r }: SweepCell): string =>
  r !== null
    ? `α\u00a0${alpha}, r\u00a0${r}`
    : (mechanismNamed(mechanism) ? '' : 'for comparison only: ') + contenderNamed(mechanism).words.givesUp
</script>

<template>
  <div class="table-frame">
    <table>
      <thead>
        <tr>
          <th>Mechanism</th>
          <th class="number">Share of optimum</th>
          <th class="number">9 runs in 10</th>
          <th class="number">No trade</th>
          <th class="number">Trades</th>
          <th class="number">{{ withUnit('Surplus', moneyStyle) }}</th>
          <th v-if="hasBound" class="number">Proven bound</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="cell in rows" :key="cells.indexOf(cell)" :class="{ chosen: cell === chosen }">
          <td>
            <label class="check">
              <input type="radio" :name="group" :checked="cell === chosen" @change="chosen = cell" />
              <span
                >{{ nameOf(cell) }} <span class="note small muted">{{ noteOf(cell) }}</span></span
              >
            </label>
          </td>
          <td class="number">
            <strong>{{ formatEstimate(cell) }}</strong>
          </td>
          <td class="number small">{{ formatSpread(cell) }}<SpreadBar :cell="cell" /></td>
          <td class="number">{{ formatShare(cell.noTradeChance) }}</td>
          <td class="number">{{ formatMean(cell.meanTrades) }}</td>
          <td class="number">{{ formatMean(cell.meanSurplus) }}</td>
          <td v-if="hasBound" class="number">{{ formatBound(cell) }}</td>
        </tr>
      </tbody>
    </table>
  </div>
  <label v-if="grid.length > 1" class="check small"
    ><input v-model="showsAll" type="checkbox" />List all {{ grid.length }} cells of the grid</label
  >
</template>

<style scoped>
th,
td {
  padding: 4px 6px;
}
input {
  flex: none;
}
.note {
  display: block;
  line-height: 1.25;
}
.chosen,
.chosen:hover {
  background: var(--accent-wash);
}
</style>
