<script setup lang="ts">
import { computed } from 'vue'
import { formatCount } from '#shared/format'
import type { Overview } from '#shared/views/overview'
import PhaseBadge from '../ui/PhaseBadge.vue'
import { useSession } from '../sessions/session-store'

const { overview } = defineProps<{ overview: Overview }>()
const session = useSession()

const length = computed(() => Math.max(1, overview.expected ?? overview.arrived + overview.pending))
const position = computed(() => session.scrubbedTo ?? overview.arrived)
const percent = (arrivals: number): string => `${(100 * arrivals) / length.value}%`
const marks = computed(() => ({
  '--observed': percent(overview.observed ?? length.value),
  '--arrived': percent(overview.arrived),
}))

function scrub({ target }: Event): void {
  const input = target as HTMLInputElement
  if (input.value === '') return
  session.scrubTo(Math.floor(Number(input.value)))
  // Nobody can scrub into the future.
  input.value = String(position.value)
}
</script>

<template>
  <div class="timeline">
    <span class="phase" data-testid="phase"
      ><PhaseBadge :phase="overview.moment.phase" :is-past="overview.moment.at < overview.arrived"
    /></span>
    <input
      type="range"
      aria-label="Timeline"
      :max="length"
      :value="position"
      :style="marks"
      :aria-valuetext="`After arrival ${position}`"
      @input="scrub"
    />
    <label class="number">
      <input
        type="number"
        min="0"
        :max="overview.arrived"
        :value="position"
        :style="{ width: `${String(length).length + 5}ch` }"
        aria-label="Arrival shown"
        title="The arrival shown"
        @change="scrub"
      />
      <span class="muted">{{ overview.expected ? `of ${formatCount(overview.expected)}` : 'arrived' }}</span>
    </label>
  </div>
</template>

<style scoped>
.timeline {
  display: flex;
  flex: 1 1 170px;
  align-items: center;
  gap: 10px;
}
.phase {
  width: 104px;
  text-align: right;
}
/* A live market's counts and a window's clock need the room sooner. */
@media (width < 1160px) {
  .timeline:has(+ .to-come, + .clock) .phase {
    display: none;
  }
}
@media (width < 920px) {
  .phase {
    display: none;
  }
}
label {
  display: flex;
  align-items: center;
  gap: 6px;
}
[type='number'] {
  min-height: 26px;
  padding: 0 2px 0 7px;
}
[type='range'] {
  flex: 1;
  width: 60px;
  height: 22px;
  margin: 0;
  background: none;
  appearance: none;
  cursor: pointer;
}
/* The observation phase is paler, over the part that has arrived. */
[type='range']::-webkit-slider-runnable-track {
  height: 6px;
  border-radius: 3px;
  background:
    linear-gradient(to right, color-mix(in srgb, var(--surface) 55%, transparent) var(--observed), transparent 0),
    linear-gradient(to right, var(--accent) var(--arrived), var(--strong-line) 0);
}
[type='range']::-moz-range-track {
  height: 6px;
  border-radius: 3px;
  background: linear-gradient(to right, var(--accent) var(--arrived), var(--strong-line) 0);
}
[type='range']::-webkit-slider-thumb {
  width: 16px;
  height: 16px;
  margin-top: -5px;
  border: 3px solid var(--accent);
  border-radius: 50%;
  background: var(--surface);
  appearance: none;
}
</style>
