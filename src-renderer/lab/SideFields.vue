<script setup lang="ts">
import { computed } from 'vue'
import type { Distribution, Side } from '#shared/lab/generator'
import FormField from '../ui/FormField.vue'

defineProps<{ title: string; size: string; amounts: string }>()
const side = defineModel<Side>({ required: true })

const SHAPES = {
  uniform: { label: 'Uniform', parameters: { low: 'Lowest', high: 'Highest' } },
  normal: { label: 'Normal', parameters: { mean: 'Mean', deviation: 'Deviation' } },
  lognormal: { label: 'Log-normal', parameters: { median: 'Median', sigma: 'σ of the log' } },
}

function centreOf(amounts: Distribution): number {
  if (amounts.shape === 'uniform') return (amounts.low + amounts.high) / 2
  return amounts.shape === 'normal' ? amounts.mean : amounts.median
}

/** Another shape keeps the centre, so that the two sides still meet. */
const shape = computed({
  get: () => side.value.amounts.shape,
  set(shape) {
    const centre = Number(centreOf(side.value.amounts)) || 1
    if (shape === 'uniform') side.value.amounts = { shape, low: 0, high: 2 * centre }
    else if (shape === 'normal') side.value.amounts = { shape, mean: centre, deviation: centre / 4 }
    else side.value.amounts = { shape, median: centre, sigma: 0.5 }
  },
})
const parameters = computed(() => side.value.amounts as unknown as Record<string, number>)
</script>

<template>
  <fieldset>
    <legend>
      <h3><span class="dot" /> {{ title }}</h3>
    </legend>
    <div class="side">
      <FormField v-slot="{ control }" :label="amounts">
        <select v-model="shape" v-bind="control">
          <option v-for="({ label }, value) in SHAPES" :key="value" :value="value">{{ label }}</option>
        </select>
      </FormField>
      <FormField v-for="(label, key) in SHAPES[shape].parameters" :key="key" v-slot="{ control }" :label="label">
        <input v-model.number="parameters[key]" v-bind="control" type="number" min="0" step="any" />
      </FormField>
      <FormField v-slot="{ control }" :label="`Fewest ${size}`">
        <input v-model.number="side.sizes.least" v-bind="control" type="number" min="0" />
      </FormField>
      <FormField v-slot="{ control }" :label="`Most ${size}`">
        <input v-model.number="side.sizes.most" v-bind="control" type="number" min="0" />
      </FormField>
    </div>
  </fieldset>
</template>

<style scoped>
.side {
  display: grid;
  grid-template-columns: 1.3fr repeat(4, 1fr);
  gap: 10px;
}
</style>
