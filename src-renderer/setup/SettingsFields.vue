<script setup lang="ts">
import { Dices } from '@lucide/vue'
import { computed, ref } from 'vue'
import { PRESETS, RULE_SETTINGS, SETTINGS, type SettingName, type Settings, freshSeed } from '#shared/settings'
import { mechanismNamed } from '../catalogue'
import SegmentedChoice from '../ui/SegmentedChoice.vue'
import SettingField from './SettingField.vue'
import WindowFields from './WindowFields.vue'
import { type FieldErrors, type SettingsForm, isShown } from './settings-form'

defineProps<{ errors: FieldErrors; resolved?: Settings }>()
const form = defineModel<SettingsForm>({ required: true })
const shown = <Name extends SettingName>(names: readonly Name[]): Name[] =>
  names.filter((name) => isShown(form.value, name))
const { window, observe, fee, order, ties } = form.value
const isOpen = ref(
  Boolean(window || observe || fee) || order === 'file' || ties === 'id' || form.value.preset === 'paper',
)

const OWN_RULES = RULE_SETTINGS.filter((name) => SETTINGS[name].isOwn)
const needed = computed(() => mechanismNamed(form.value.mechanism)!.needs)
const COUNTS = ['declaredAdvertisers', 'declaredMediators', 'declared'] as const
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
  <div class="fields rules">
    <SettingField
      v-for="name in shown(OWN_RULES)"
      :key="name"
      v-model="form[name]"
      :name="name"
      :error="errors[name]"
      :placeholder="SETTINGS[name].hasPreset ? String(resolved?.[name] ?? '') : name === needed ? '' : 'Optional'"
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
  <slot />
  <details :open="isOpen" @toggle="isOpen = $event.newState === 'open'">
    <summary>Fee and more settings</summary>
    <div class="stack">
      <div v-if="isShown(form, 'r')">
        <SegmentedChoice v-model="preset" label="Preset for α and r" :options="PRESET_OPTIONS" show-label />
        <p class="small muted hint">
          {{ preset ? PRESET_HINTS[preset] : 'Your own values. The last preset fills in a field left empty.' }}
        </p>
        <slot v-if="isOpen" name="presets" />
      </div>
      <div class="fields pairs">
        <SettingField
          v-for="name in shown(['fee', 'order', 'ties', 'observe'])"
          :key="name"
          v-model="form[name]"
          :name="name"
          :error="errors[name]"
          :placeholder="name === 'fee' ? 'None' : 'Drawn from r'"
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
  grid-template-columns: minmax(128px, 1fr) minmax(150px, 1fr) minmax(0, 1fr);
  gap: 10px 8px;
}
.rules {
  container-type: inline-size;
}
/* The first field's hint runs on under its neighbours, unless one of them needs that room for an error. */
.rules:not(:has(.error)) > :first-child :deep(p) {
  width: 100cqw;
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
