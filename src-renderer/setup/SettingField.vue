<script setup lang="ts">
// One setting's field, as the table of settings describes it.
import { computed } from 'vue'
import { SETTINGS, type SettingName } from '#shared/settings'
import FormField from '../ui/FormField.vue'

const { name, placeholder } = defineProps<{ name: SettingName; error?: string; placeholder?: string }>()
const text = defineModel<string>({ required: true })
const { label, meaning, hint, question, kind } = SETTINGS[name]
/** No answer, or a value that was set elsewhere, stays on offer. */
const first = text.value
const choices = computed(
  () =>
    SETTINGS[name].choices ??
    (question && { [first]: first || placeholder, [text.value]: text.value || placeholder, ...question[1] }),
)
const inputmode = kind === 'count' ? 'numeric' : 'decimal'
</script>

<template>
  <FormField
    v-slot="{ control }"
    :label="question?.[0] ?? label"
    :term="meaning ? { label, meaning } : undefined"
    :hint="hint"
    :error="error"
  >
    <select v-if="choices" v-model="text" v-bind="control">
      <option v-for="(words, value) in choices" :key="value" :value="value">{{ words }}</option>
    </select>
    <input v-else v-model="text" v-bind="control" :inputmode="inputmode" :placeholder="placeholder" />
    <slot />
  </FormField>
</template>
