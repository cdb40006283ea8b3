<script setup lang="ts">
import { computed } from 'vue'
import { type MoneyStyle, countOf, withCurrency } from '#shared/format'
import type { ComparedParticipant, Outcome } from '#shared/views/comparison'
import type { Overview } from '#shared/views/overview'
import { CHANGE_WORDS, commonStyle, describeReport, formatDifference, hiddenChange } from '#shared/words/comparison'
import { statusLabel } from '#shared/words/glossary'

const { overviews } = defineProps<{
  rows: ComparedParticipant[]
  overviews: readonly [Overview, Overview]
  showsMoney: boolean
}>()
const style = computed(() => commonStyle(...overviews))
const styleOf = (side: number): MoneyStyle => ({ ...style.value, currency: overviews[side]!.currency })

function describeResult({ role }: ComparedParticipant, { trades, amount, status }: Outcome, side: number): string {
  if (trades === 0) return statusLabel(status, overviews[side]!.phase === 'finished')
  const verb = role === 'advertiser' ? 'Owes' : 'Is owed'
  return `${verb} ${withCurrency(amount, styleOf(side))} for ${countOf(trades, 'trade')}`
}
</script>

<template>
  <div class="table-frame">
    <table aria-label="Compared participants">
      <thead>
        <tr>
          <th>Participant</th>
          <th>Report</th>
          <th class="number">First</th>
          <th class="number">Second</th>
          <th v-if="showsMoney" class="number">Difference</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="row in rows" :key="`${row.role} ${row.id}`">
          <td class="name" :class="row.role">
            <span class="dot" role="img" :aria-label="row.role" :title="row.role" /> {{ row.id }}
          </td>
          <td>
            <span :class="row.change === 'unchanged' ? 'muted' : 'badge info'">{{ CHANGE_WORDS[row.change] }}</span>
            <p class="small muted">{{ hiddenChange(row, style) }}</p>
          </td>
          <td v-for="(outcome, side) in [row.first, row.second]" :key="side" class="number">
            <template v-if="outcome">
              <div v-if="showsMoney">{{ describeResult(row, outcome, side) }}</div>
              <div class="report" :class="{ 'small muted': showsMoney }">
                {{ describeReport(row.role, outcome, styleOf(side)) }}
              </div>
            </template>
            <template v-else>–</template>
          </td>
          <td v-if="showsMoney" class="number">{{ formatDifference(row.difference, style) }}</td>
        </tr>
      </tbody>
    </table>
    <p v-if="rows.length === 0" class="empty">Nobody matches.</p>
  </div>
</template>

<style scoped>
.name {
  min-width: 140px;
  overflow-wrap: anywhere;
}
.report {
  white-space: normal;
}
</style>
