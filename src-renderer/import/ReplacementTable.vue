<script setup lang="ts">
// What changes in each report that is about to be replaced.
import { countOf } from '#shared/format'
import type { Replacements } from '#shared/views/replacements'

defineProps<{ replacements: Replacements }>()
</script>

<template>
  <table aria-label="Changes">
    <thead>
      <tr>
        <th>Participant</th>
        <th>What changes</th>
        <th class="number">Before</th>
        <th class="number">After</th>
      </tr>
    </thead>
    <tbody v-for="{ role, id, differences, differenceCount } in replacements.reports" :key="`${role} ${id}`">
      <tr v-for="({ what, before, after }, index) in differences" :key="what">
        <td v-if="index === 0" :rowspan="differences.length + Number(differenceCount > differences.length)">
          <strong>{{ id }}</strong> <span class="muted small">{{ role }}</span>
        </td>
        <td>{{ what }}</td>
        <td class="number muted">{{ before ?? 'none' }}</td>
        <td class="number">{{ after ?? 'removed' }}</td>
      </tr>
      <tr v-if="differenceCount > differences.length">
        <td colspan="3" class="muted">… and {{ countOf(differenceCount - differences.length, 'more change') }}</td>
      </tr>
    </tbody>
  </table>
  <p v-if="replacements.count > replacements.reports.length" class="muted">
    … and {{ countOf(replacements.count - replacements.reports.length, 'more report') }}.
  </p>
</template>

<style scoped>
td {
  vertical-align: top;
}
td:not(.number) {
  overflow-wrap: anywhere;
}
</style>
