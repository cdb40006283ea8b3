<script setup lang="ts">
import type { ComparedLine } from '#shared/words/comparison'

defineProps<{ label: string; lines: ComparedLine[]; hasDifferences?: boolean }>()
</script>

<template>
  <div class="table-frame">
    <table :aria-label="label">
      <thead>
        <tr>
          <th>{{ label }}</th>
          <th class="number">First</th>
          <th class="number">Second</th>
          <th v-if="hasDifferences" class="number">Difference</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="line in lines" :key="line.label" :class="{ muted: line.first === line.second }">
          <td>{{ line.label }}</td>
          <td class="number">{{ line.first }}</td>
          <td class="number">{{ line.second }}</td>
          <td v-if="hasDifferences" class="number">{{ line.difference }}</td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
td {
  padding: 4px 10px;
}
</style>
