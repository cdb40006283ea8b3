<script setup lang="ts">
import { ref, watch } from 'vue'
import { toFailure } from '#shared/errors'
import type { Overview } from '#shared/views/overview'
import { call } from '../api'
import { requireFreeName } from '../sessions/session-names'
import FormField from '../ui/FormField.vue'

const { sessionId, overview } = defineProps<{ sessionId: string; overview: Overview }>()
const name = ref(overview.name)
const currency = ref(overview.currency)
watch(
  () => overview.name,
  (stored) => (name.value = stored),
)
watch(
  () => overview.currency,
  (stored) => (currency.value = stored),
)
const error = ref<string>()

async function save(): Promise<void> {
  try {
    await call('market.label', { session: sessionId, currency: currency.value })
    if (name.value !== overview.name) {
      await requireFreeName(sessionId, name.value)
      await call('market.label', { session: sessionId, name: name.value })
    }
    error.value = undefined
  } catch (failure) {
    error.value = toFailure(failure).message
  }
}
</script>

<template>
  <div class="labels">
    <FormField v-slot="{ control }" label="Session name" :error="error"
      ><input v-model="name" v-bind="control" @change="save"
    /></FormField>
    <FormField v-slot="{ control }" label="Currency label">
      <input v-model="currency" v-bind="control" maxlength="8" placeholder="$, €, CHF" @change="save" />
    </FormField>
  </div>
</template>

<style scoped>
.labels {
  display: grid;
  grid-template-columns: 1fr 120px;
  gap: 12px;
}
</style>
