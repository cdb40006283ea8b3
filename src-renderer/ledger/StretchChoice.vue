<script setup lang="ts">
// Which arrivals the settlement covers.
import { computed } from 'vue'
import { formatCount } from '#shared/format'
import type { Overview } from '#shared/views/overview'
import { useSession } from '../sessions/session-store'
import SegmentedChoice from '../ui/SegmentedChoice.vue'
import { useSettlement } from './settlement-store'

const { overview } = defineProps<{ overview: Overview }>()
const session = useSession()
const settlement = useSettlement()
const options = computed(() => [
  { value: 'whole', label: 'The whole market' },
  ...(settlement.hasEarlier ? [{ value: 'last', label: 'Since the last settlement' }] : []),
  { value: 'after', label: 'After an arrival' },
])
const kind = computed({
  get: () => (typeof settlement.since === 'number' ? 'after' : (settlement.since ?? 'whole')),
  set: (chosen) => settlement.choose(chosen === 'after' ? 0 : chosen === 'last' ? chosen : undefined),
})

function setArrival({ target }: Event): void {
  const input = target as HTMLInputElement
  const arrival = Math.max(0, Math.min(overview.arrived, Math.floor(input.valueAsNumber) || 0))
  input.value = String(arrival)
  settlement.choose(arrival)
}

function startHere(): void {
  settlement.choose(overview.moment.at)
  session.scrubbedTo = null
}
</script>

<template>
  <div class="row">
    <SegmentedChoice v-model="kind" label="The settlement covers" :options="options" />
    <input
      v-if="kind === 'after'"
      type="number"
      min="0"
      :max="overview.arrived"
      :value="settlement.since"
      aria-label="After arrival"
      @change="setArrival"
    />
    <button v-if="overview.moment.at < overview.arrived" class="button" @click="startHere">
      Settle what came after arrival {{ formatCount(overview.moment.at) }}
    </button>
  </div>
</template>

<style scoped>
input {
  width: 96px;
}
</style>
