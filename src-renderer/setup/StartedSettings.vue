<script setup lang="ts">
import { computed } from 'vue'
import { formatCount, formatShare } from '#shared/format'
import { toAmount } from '#shared/money'
import type { Settings } from '#shared/settings'
import { formatSessionTime, formatSpan, isRealTime } from '#shared/time-window'
import type { Overview } from '#shared/views/overview'
import { TERMS } from '#shared/words/glossary'
import { useSession } from '../sessions/session-store'

const { overview, settings } = defineProps<{ overview: Overview; settings: Settings }>()
const session = useSession()

const order = computed(() => {
  if (settings.window) {
    const opens = formatSessionTime(toAmount(settings.windowStart ?? '0'), overview)
    const length = formatSpan(toAmount(settings.window), overview)
    return `By ${isRealTime(settings) ? 'the real clock' : 'time'}, in a window of ${length} from ${opens}`
  }
  if (overview.handOrdered) return TERMS.handOrdered.label
  return settings.order === 'random' ? 'Random' : 'As entered'
})
const rows = computed(() =>
  [
    ['Mechanism', overview.mechanism.words.label],
    ['Preset', settings.preset],
    [TERMS.alpha.label, settings.alpha],
    [TERMS.r.label, settings.r],
    [TERMS.openingPrice.label, settings.openingPrice && session.money(settings.openingPrice)],
    ['Expected advertisers', settings.declaredAdvertisers && formatCount(settings.declaredAdvertisers)],
    ['Expected mediators', settings.declaredMediators && formatCount(settings.declaredMediators)],
    ['Observed', overview.mechanism.observes && overview.observed !== null ? formatCount(overview.observed) : null],
    [TERMS.seed.label, String(settings.seed)],
    ['Arrival order', order.value],
    ['Ties', settings.ties === 'random' ? 'Random' : 'By name'],
    [TERMS.bound.label, overview.bound === null ? null : `At least ${formatShare(overview.bound)} on average`],
  ].filter(([, value]) => value !== null),
)
</script>

<template>
  <dl>
    <template v-for="[label, value] in rows" :key="label!">
      <dt class="muted">{{ label }}</dt>
      <dd>{{ value }}</dd>
    </template>
  </dl>
</template>

<style scoped>
dl {
  display: grid;
  grid-template-columns: auto 1fr;
  gap: 6px 24px;
}
dd {
  overflow-wrap: anywhere;
}
</style>
