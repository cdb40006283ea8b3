<script setup lang="ts">
import type { CSSProperties } from 'vue'
import { formatCount, formatMoney, formatShare } from '#shared/format'
import type { AnswerTable, Figure } from '#shared/lab/answers/parts'

defineProps<{ table: AnswerTable }>()

function textOf(figure: Figure): string {
  if (figure === null) return '–'
  if (typeof figure !== 'object') return typeof figure === 'string' ? figure : formatCount(figure)
  if ('decimal' in figure) return formatMoney(figure.decimal, 0)
  return (figure.isBest ? '* ' : '') + formatShare(figure.share).replace('-', '−')
}

/** Where shares compete, the higher ones are tinted more. */
function lookOf(figure: Figure): CSSProperties | undefined {
  if (typeof figure !== 'object' || !figure || !('isBest' in figure)) return undefined
  const tint = `color-mix(in srgb, var(--accent) ${(35 * Math.max(0, figure.share) ** 2).toFixed()}%, transparent)`
  return { background: tint, fontWeight: figure.isBest ? 700 : undefined }
}
</script>

<template>
  <section class="card" :aria-label="table.title">
    <h2>{{ table.title }}</h2>
    <p v-if="table.note" class="small muted">{{ table.note }}</p>
    <div class="table-frame" tabindex="0" role="group" :aria-label="`Table: ${table.title}`">
      <table>
        <thead>
          <tr>
            <th v-for="({ label, isText }, index) in table.columns" :key="index" :class="{ figure: !isText }">
              {{ label }}
            </th>
            <td v-if="table.rows[0]!.cell" />
          </tr>
        </thead>
        <tbody>
          <tr v-for="({ figures, cell }, row) in table.rows" :key="row">
            <td
              v-for="(figure, index) in figures"
              :key="index"
              :class="!table.columns[index]!.isText ? 'number' : index > 0 && 'small muted'"
              :style="lookOf(figure)"
            >
              {{ textOf(figure) }}
            </td>
            <td v-if="cell" class="action"><slot :cell="cell" /></td>
          </tr>
        </tbody>
      </table>
    </div>
  </section>
</template>

<style scoped>
th,
td {
  padding: 5px 8px;
}
th {
  vertical-align: bottom;
}
.figure {
  min-width: 64px;
  text-align: right;
}
td:first-child:not(.number) {
  min-width: min(240px, 20vw);
}
.action {
  width: 1px;
  padding: 0;
}
</style>
