<script setup lang="ts">
// What the prices and quantities mean, which decides the money.
import { type WritableComputedRef, computed, ref } from 'vue'
import { type Mapping, isAboveZero } from '#shared/import/mapping'
import { readingsOf } from '#shared/import/number-text'
import FormField from '../ui/FormField.vue'

defineProps<{ unit: string; showsAll: boolean }>()
const emit = defineEmits<{ lotTyped: [] }>()
const mapping = defineModel<Mapping>({ required: true })

function term<Key extends keyof Mapping>(key: Key): WritableComputedRef<Mapping[Key]> {
  return computed({
    get: () => mapping.value[key],
    set: (value) => (mapping.value = { ...mapping.value, [key]: value || (key === 'lot' ? '' : undefined) }),
  })
}

/** The field keeps the text as it was typed, such as `0,1`, and the mapping gets the plain decimal. */
function typedNumber(key: 'lot' | 'scale'): WritableComputedRef<string> {
  const stored = term(key)
  const typed = ref('')
  const plain = (text: string): string => {
    const readings = readingsOf(text)
    return readings && !readings.isNegative ? (readings.point ?? readings.comma!) : text.trim()
  }
  return computed({
    get: () => (plain(typed.value) === (stored.value ?? '') ? typed.value : (stored.value ?? '')),
    set(text) {
      typed.value = text
      stored.value = plain(text)
    },
  })
}
const lot = typedNumber('lot')
const pricePer = term('pricePer')
const partLots = term('partLots')
const scale = typedNumber('scale')
const ownUnit = term('unit')

const counting = computed({
  get: () => (mapping.value.latest ? 'latest' : mapping.value.cumulative ? 'cumulative' : 'each'),
  set(chosen) {
    mapping.value = {
      ...mapping.value,
      latest: chosen === 'latest',
      cumulative: chosen === 'cumulative',
    }
  },
})
const errorOf = (text = '1'): string => (isAboveZero(text) ? '' : 'A number above 0')
</script>

<template>
  <div class="fields">
    <FormField v-slot="{ control }" label="Lot" :error="errorOf(mapping.lot)">
      <input v-model="lot" v-bind="control" inputmode="decimal" @input="emit('lotTyped')" />
    </FormField>
    <FormField v-slot="{ control }" label="The price is for">
      <select v-model="pricePer" v-bind="control">
        <option v-if="!pricePer" :value="undefined">Not said: a whole lot</option>
        <option value="unit">One unit of quantity</option>
        <option value="lot">A whole lot</option>
      </select>
    </FormField>
    <template v-if="showsAll">
      <FormField v-slot="{ control }" label="Part lots">
        <select v-model="partLots" v-bind="control">
          <option v-if="!partLots" :value="undefined">Ask if there are any</option>
          <option value="up">Round up</option>
          <option value="down">Round down</option>
        </select>
      </FormField>
      <FormField v-slot="{ control }" label="Count">
        <select v-model="counting" v-bind="control">
          <option value="each">Every order</option>
          <option value="latest">A trader’s last order</option>
          <option value="cumulative">Steps of running totals</option>
        </select>
      </FormField>
      <FormField v-slot="{ control }" label="Multiply prices by" :error="errorOf(mapping.scale)">
        <input v-model="scale" v-bind="control" inputmode="decimal" placeholder="1" />
      </FormField>
      <FormField v-slot="{ control }" label="Unit of quantity">
        <input v-model="ownUnit" v-bind="control" maxlength="30" :placeholder="unit || 'Such as shares'" />
      </FormField>
    </template>
  </div>
</template>

<style scoped>
.fields {
  grid-template-columns: repeat(auto-fill, minmax(200px, 1fr));
}
</style>
