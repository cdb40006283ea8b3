<script setup lang="ts">
// What is wrong with the chosen mechanism for this market, if anything, and which one suits it.
import { computed } from 'vue'
import type { Outlook } from '#shared/views/overview'
import { mechanismNamed } from '../catalogue'
import CalloutBox from '../ui/CalloutBox.vue'

const { outlook } = defineProps<{ outlook: Outlook }>()
const emit = defineEmits<{ take: [mechanism: string] }>()
const best = computed(() => mechanismNamed(outlook.recommendation.mechanism)!)
const isTaken = computed(() => best.value.name === outlook.settings.mechanism)
</script>

<template>
  <CalloutBox v-if="outlook.neverTrades" tone="caution">
    <strong>These settings can never trade.</strong> {{ outlook.neverTrades }}
  </CalloutBox>
  <CalloutBox v-else-if="outlook.tooSmall" tone="caution">
    <strong>This market is small.</strong> {{ outlook.tooSmall }}
  </CalloutBox>
  <CalloutBox v-if="!isTaken" tone="info">
    <strong>{{ best.words.label }} suits this market best.</strong> {{ outlook.recommendation.reason }}
    <template #action>
      <button class="button" @click="emit('take', best.name)">Use {{ best.words.short }}</button>
    </template>
  </CalloutBox>
  <CalloutBox v-else-if="!outlook.neverTrades && !outlook.tooSmall" tone="good">
    <strong>{{ best.words.label }} suits this market best.</strong> {{ outlook.recommendation.reason }}
  </CalloutBox>
</template>
