<script setup lang="ts">
import { ref } from 'vue'
import { toFailure } from '#shared/errors'
import { call } from '../api'
import FormField from '../ui/FormField.vue'

const { sessionId, issuer } = defineProps<{ sessionId: string; issuer: string; disabled: boolean }>()
const typed = ref(issuer)
const error = ref<string>()

/** Whether the session now holds what was typed. */
async function store(): Promise<boolean> {
  try {
    if (typed.value.trim() !== issuer) await call('market.label', { session: sessionId, issuer: typed.value })
    error.value = undefined
  } catch (failure) {
    error.value = toFailure(failure).message
  }
  return !error.value
}

defineExpose({ store })
</script>

<template>
  <FormField
    v-slot="{ control }"
    label="Your name"
    hint="It heads each statement, and is kept with the session."
    :error="error"
  >
    <input
      v-model="typed"
      v-bind="control"
      maxlength="200"
      placeholder="The operator"
      :disabled="disabled"
      @change="store"
    />
  </FormField>
</template>
