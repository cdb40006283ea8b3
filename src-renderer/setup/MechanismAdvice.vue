<script setup lang="ts">
// The one thing that the operator should know most about these settings.
import { computed } from 'vue'
import type { Outlook, Overview } from '#shared/views/overview'
import { mechanismNamed } from '../catalogue'
import OwnReportsWarning from '../lab/OwnReportsWarning.vue'
import CalloutBox from '../ui/CalloutBox.vue'

const { outlook, overview } = defineProps<{ outlook: Outlook; overview: Overview }>()
const emit = defineEmits<{ take: [mechanism: string] }>()
const best = computed(() => mechanismNamed(outlook.recommendation.mechanism)!)
const suits = computed(() => `By the counts alone, ${best.value.words.label} is likely to do best.`)

const advice = computed(() => {
  const { neverTrades, tooSmall, recommendation, settings } = outlook
  const offers = best.value.name !== settings.mechanism
  if (neverTrades) {
    // Another mechanism helps where the market is too small for this one, but not where nothing is worth trading.
    const helps = offers && tooSmall !== null && (settings.live || overview.market.optimalTrades > 0)
    return { tone: 'caution', title: 'These settings can never trade.', text: neverTrades, offers: helps } as const
  }
  if (tooSmall) return { tone: 'caution', title: 'This market is small.', text: tooSmall, offers } as const
  return { tone: offers ? 'info' : 'good', title: suits.value, text: recommendation.reason, offers } as const
})
</script>

<template>
  <OwnReportsWarning v-if="overview.tuning?.onOwnReports && !outlook.neverTrades" class="small" />
  <CalloutBox v-else class="small" :tone="advice.tone">
    <strong>{{ advice.title }}</strong> {{ advice.text }}
    <template v-if="advice.offers" #action>
      <button class="button compact" :title="suits" @click="emit('take', best.name)">Use {{ best.words.short }}</button>
    </template>
  </CalloutBox>
</template>
