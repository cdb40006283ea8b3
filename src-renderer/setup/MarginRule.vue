<script setup lang="ts">
// OPM's rule from α and r alone, on an example of 100 pairs. The two lines are a sketch, and show no report.
import { computed } from 'vue'
import { countOf } from '#shared/format'
import { useQuery } from '../ui/use-query'

const { alpha, r } = defineProps<{ alpha: string; r: string }>()
/** With 100 pairs, a pair's number is also its place in the picture, in percent. */
const PAIRS = 100
const rule = useQuery('mechanisms.margin', () => ({ alpha, r, pairs: PAIRS }))
const pair = computed(() => rule.data?.location ?? 0)
const margin = computed(() =>
  pair.value === PAIRS ? 'skips none of them' : `steps back ${countOf(PAIRS - pair.value, 'pair')}`,
)

/** Values fall and costs rise from the first pair to the last. */
const valueAt = (place: number): string => `${24 + 0.21 * place}%`
const costAt = (place: number): string => `${76 - 0.21 * place}%`
</script>

<template>
  <figure v-if="rule.data" class="small" aria-label="What α does">
    <p>
      Say the observed slots and users make {{ PAIRS }} pairs, best first. The safety margin {{ margin }}, so
      <strong>{{ pair > 0 ? `pair ${pair} sets the prices` : 'there is no price' }}</strong>.
    </p>
    <svg aria-hidden="true" text-anchor="end">
      <rect :x="`${pair}%`" :width="`${PAIRS - pair}%`" height="100%" />
      <text v-if="pair <= 85" x="99%" y="13">Margin</text>
      <g
        v-for="[role, amounts, price, heightAt, dy] in [
          ['advertiser', 'Values', 'Charge', valueAt, -5],
          ['user', 'Costs', 'Payout', costAt, 13],
        ] as const"
        :key="role"
        :class="role"
      >
        <text x="-6" :y="heightAt(0)" dy="4">{{ amounts }}</text>
        <line x2="100%" :y1="heightAt(0)" :y2="heightAt(PAIRS)" />
        <template v-if="pair > 0">
          <circle :cx="`${pair}%`" :cy="heightAt(pair)" r="3.5" />
          <text :x="`${pair}%`" :y="heightAt(pair)" :dx="pair < 20 ? 46 : -5" :dy="dy">{{ price }}</text>
        </template>
      </g>
    </svg>
    <p class="row muted">
      <span>⌈(1 − 2∛α / r) · {{ PAIRS }}⌉ {{ pair > 0 ? `= ${pair}` : '≤ 0' }}</span>
      <span class="push">A price needs α below {{ rule.data.alphaCeiling }}</span>
    </p>
  </figure>
</template>

<style scoped>
figure {
  padding: 7px 10px 5px;
  border-radius: 8px;
  background: var(--page);
  overflow-wrap: anywhere;
}
svg {
  display: block;
  width: calc(100% - 46px);
  height: 60px;
  margin: 3px 0 3px 44px;
  overflow: visible;
  fill: var(--muted);
}
g {
  fill: var(--role);
}
rect {
  fill: var(--caution);
  opacity: 0.14;
}
line {
  stroke: var(--role);
  stroke-width: 1.5;
}
.row {
  gap: 0 8px;
}
</style>
