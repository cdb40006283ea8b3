<script setup lang="ts">
// In a market from an order list, the opening price is for a lot, whereas the list's prices were for one unit.
import { computed } from 'vue'
import type { Money } from '#shared/money'
import type { Overview } from '#shared/views/overview'
import { describeLot, doubtOpeningPrice, isWorthSaying } from '#shared/words/lots'
import CalloutBox from '../ui/CalloutBox.vue'

const { price, overview } = defineProps<{ price?: Money | null; overview: Overview }>()
const lot = computed(() => overview.provenance.lot)
const doubt = computed(() => price && doubtOpeningPrice(price, lot.value, overview.clearingPrice))
</script>

<template>
  <CalloutBox v-if="doubt" class="small" tone="caution">{{ doubt }}</CalloutBox>
  <p v-else-if="isWorthSaying(lot)" class="small muted">The opening price is for a lot of {{ describeLot(lot) }}.</p>
</template>
