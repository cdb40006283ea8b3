<script setup lang="ts">
import { Dices } from '@lucide/vue'
import { computed } from 'vue'
import { PRESETS, RULE_SETTINGS, SETTINGS, type SettingName, type Settings, freshSeed } from '#shared/settings'
import { catalogue, mechanismNamed } from '../catalogue'
import SegmentedChoice from '../ui/SegmentedChoice.vue'
import SettingField from './SettingField.vue'
import WindowFields from './WindowFields.vue'
import { type FieldErrors, type SettingsForm, isShown } from './settings-form'

defineProps<{ errors: FieldErrors; resolved?: Settings }>()
const form = defineModel<SettingsForm>({ required: true })
const shown = <Name extends SettingName>(names: readonly Name[]): Name[] =>
  names.filter((name) => isShown(form.value, name))
const words = computed(() => mechanismNamed(form.value.mechanism)!.words)
const { window, observe, order, ties } = form.value
const startsOpen = Boolean(window || observe) || order === 'file' || ties === 'id' || form.value.preset === 'paper'

const COUNTS = ['declaredAdvertisers', 'declaredMediators', 'declared'] as const
const KIND_OPTIONS = [
  { value: 'list', label: 'A list' },
  { value: 'live', label: 'Live' },
] as const
const KIND_HINTS = {
  list: 'Everyone is entered before the start.',
  live: 'Each report is entered on the Desk as it arrives, so there is no forecast.',
}
const kind = computed<keyof typeof KIND_HINTS>({
  get: () => (form.value.live ? 'live' : 'list'),
  set: (chosen) => (form.value.live = chosen === 'live'),
})

const MECHANISM_OPTIONS = catalogue.mechanisms.map(({ name, words }) => ({ value: name, label: words.label }))
const PRESET_OPTIONS = PRESETS.map((value) => ({ value, label: SETTINGS.preset.choices[value]! }))
const PRESET_HINTS = {
  practical: 'No margin, and r from the number of participants alone.',
  paper: 'α is measured from the reports, which only a simulation may do.',
}

/** No preset is lit once it fills in nothing. Picking one hands α and r back to it. */
const preset = computed<SettingsForm['preset'] | null>({
  get: () => (form.value.alpha.trim() || form.value.r.trim() ? null : form.value.preset),
  set: (chosen) => Object.assign(form.value, { preset: chosen, alpha: '', r: '' }),
})
</script>

<template>
  <div>
    <SegmentedChoice v-model="kind" label="Kind of market" :options="KIND_OPTIONS" show-label />
    <p class="small muted hint">{{ KIND_HINTS[kind] }}</p>
  </div>
  <div>
    <SegmentedChoice v-model="form.mechanism" label="Mechanism" :options="MECHANISM_OPTIONS" show-label />
    <p class="small muted hint">{{ words.meaning }}</p>
  </div>
  <div class="fields">
    <SettingField
      v-for="name in shown(RULE_SETTINGS)"
      :key="name"
      v-model="form[name]"
      :name="name"
      :class="{ wide: SETTINGS[name].hint }"
      :error="errors[name]"
      :placeholder="SETTINGS[name].hasPreset ? String(resolved?.[name] ?? '') : 'Optional'"
    />
    <SettingField v-model="form.seed" name="seed" class="seed" :error="errors.seed">
      <button
        type="button"
        class="button quiet icon compact"
        aria-label="Draw another"
        title="Draw another seed"
        @click="form.seed = String(freshSeed())"
      >
        <Dices />
      </button>
    </SettingField>
  </div>
  <div v-if="shown(COUNTS).length > 0" class="fields pairs">
    <SettingField v-for="name in shown(COUNTS)" :key="name" v-model="form[name]" :name="name" :error="errors[name]" />
  </div>
  <slot name="advice" />
  <p v-if="words.weakness" class="small muted">{{ words.weakness }}</p>

  <details :open="startsOpen">
    <summary>More settings</summary>
    <div class="stack">
      <div v-if="isShown(form, 'r')">
        <SegmentedChoice v-model="preset" label="Preset for α and r" :options="PRESET_OPTIONS" show-label />
        <p class="small muted hint">
          {{ preset ? PRESET_HINTS[preset] : 'Your own values. The last preset fills in a field left empty.' }}
        </p>
      </div>
      <div class="fields pairs">
        <SettingField
          v-for="name in shown(['order', 'ties', 'observe'])"
          :key="name"
          v-model="form[name]"
          :name="name"
          :error="errors[name]"
          placeholder="Drawn from r"
        />
        <WindowFields v-model="form" :errors="errors" />
      </div>
    </div>
  </details>
</template>

<style scoped>
.hint {
  margin-top: 4px;
}
.fields {
  grid-template-columns: minmax(128px, 1fr) minmax(134px, 1fr) minmax(0, 1fr);
  gap: 10px 8px;
}
.wide {
  grid-column: span 2;
}
.pairs {
  grid-template-columns: repeat(2, minmax(0, 1fr));
}
.seed {
  position: relative;
}
.seed :deep(input) {
  padding-right: 30px;
}
.seed button {
  position: absolute;
  top: 27px;
  right: 3px;
}
</style>
