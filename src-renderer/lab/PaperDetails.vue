<script setup lang="ts">
import { formatShare } from '#shared/format'
import type { SweepCell } from '#shared/lab/sweep'
import type { Outlook } from '#shared/views/overview'

defineProps<{ outlook: Outlook; paper?: SweepCell }>()
</script>

<template>
  <details class="small">
    <summary>Details: what the paper proves</summary>
    <div class="stack">
      <p v-if="outlook.bound !== null">
        These settings are proven to reach at least {{ formatShare(outlook.bound) }} of the optimal gain, on average
        over random orders.
      </p>
      <p v-else-if="Number(outlook.settings.alpha) < Number(outlook.marketAlpha)">
        α is below this market's true value, {{ outlook.marketAlpha }} (its largest participant's share of the optimal
        trades), so the paper proves no efficiency. The other guarantees hold.
      </p>
      <p v-else>The paper's bound is not above zero for this α and r. The other guarantees hold.</p>
      <p v-if="paper">
        The paper's preset, α = {{ paper.alpha }} and r = {{ paper.r }}, reaches {{ formatShare(paper.meanShare) }}
        here. It is under More settings.
      </p>
    </div>
  </details>
</template>
