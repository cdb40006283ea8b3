<script setup lang="ts">
// Says why rows of the grid are not saved yet, and offers the ways on.
import { computed } from 'vue'
import { plainDecimal } from '#shared/decimal'
import { countOf } from '#shared/format'
import { readingsOf } from '#shared/import/number-text'
import { NUMBER_STYLES } from '#shared/import/options'
import CalloutBox from '../ui/CalloutBox.vue'
import type { Draft } from './grid-entries'
import { useGrid } from './grid-store'

const emit = defineEmits<{ show: [row: Draft]; answered: [] }>()
const grid = useGrid()

const rows = computed(() => grid.entries.flatMap(({ rows }) => rows))
const wrong = computed(() => rows.value.filter(({ faults }) => faults))
const entry = computed(() => grid.entries.find(({ rows, refusal }) => refusal || rows.some(({ faults }) => faults)))
const first = computed(() => entry.value?.rows.find(({ faults }) => faults))
const name = computed(() => first.value?.cells.name ?? first.value?.of?.name)
const answer = (work: Promise<void>): Promise<void> => work.then(() => emit('answered'))
</script>

<template>
  <CalloutBox v-if="entry" tone="caution">
    <p>
      <strong>{{ countOf(rows.length, 'row is', 'rows are') }} not saved yet.{{ ' ' }}</strong>
      <template v-if="entry.unclear"
        >Which number is {{ entry.unclear }}? The answer holds for the rows beside it too.</template
      >
      <template v-else-if="first">
        <template v-if="wrong.length > 1">{{ countOf(wrong.length, 'row') }} need correcting. </template>
        {{ name && `“${name}”:` }} {{ Object.values(first.faults!).join(' ') }}
      </template>
      <template v-else>{{ entry.refusal }}</template>
    </p>
    <div class="row">
      <template v-if="entry.unclear">
        <button
          v-for="style in NUMBER_STYLES"
          :key="style"
          class="button compact"
          @click="answer(grid.settle(first!, { style }))"
        >
          {{ plainDecimal(readingsOf(entry.unclear)![style]!) }}
        </button>
      </template>
      <template v-else-if="first">
        <button class="button compact" @click="$emit('show', first)">Show the row</button>
        <button
          v-if="entry.suspectsTotals"
          class="button compact"
          @click="answer(grid.settle(first, { keepsTotals: true }))"
        >
          Keep as typed
        </button>
        <button
          v-if="wrong.length < rows.length"
          class="button compact"
          @click="answer(grid.discard(({ faults }) => !!faults))"
        >
          Leave out {{ countOf(wrong.length, 'row') }}
        </button>
      </template>
      <button v-else class="button compact" @click="answer(grid.save())">Try again</button>
      <button class="button quiet compact" @click="answer(grid.discard(() => true))">
        Discard {{ rows.length > 1 ? 'all' : 'it' }}
      </button>
    </div>
  </CalloutBox>
  <CalloutBox v-if="grid.notes.length > 0" tone="info">{{ grid.notes.join(' ') }}</CalloutBox>
</template>

<style scoped>
.row {
  flex-wrap: wrap;
  margin-top: 6px;
}
</style>
