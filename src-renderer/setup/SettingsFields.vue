<script setup lang="ts">
import { Dices } from '@lucide/vue'
import { computed } from 'vue'
import { type Preset, type Settings, freshSeed } from '#shared/settings'
import { TERMS } from '#shared/words/glossary'
import { catalogue, mechanismNamed } from '../catalogue'
import FormField from '../ui/FormField.vue'
import SegmentedChoice from '../ui/SegmentedChoice.vue'
import WindowFields from './WindowFields.vue'
import { type FieldErrors, type SettingsForm, shownFields } from './settings-form'

defineProps<{ errors: FieldErrors; resolved?: Settings }>()
const form = defineModel<SettingsForm>({ required: true })
const shown = computed(() => shownFields(form.value))
const words = computed(() => mechanismNamed(form.value.mechanism)!.words)
const startsOpen = Boolean(
  form.value.window ||
  form.value.observe ||
  form.value.order === 'file' ||
  form.value.ties === 'id' ||
  form.value.preset === 'paper',
)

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
const PRESET_OPTIONS = [
  { value: 'practical', label: 'Practical' },
  { value: 'paper', label: "The paper's" },
] as const
const PRESET_HINTS: Record<Preset, string> = {
  practical: 'No margin, and r from the number of participants alone.',
  paper: 'α is measured from the reports, which only a simulation may do.',
}

/** No preset is lit once it fills in nothing. Picking one hands α and r back to it. */
const preset = computed<Preset | null>({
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
  <div v-if="shown.sides" class="fields pairs">
    <FormField v-slot="{ control }" label="Expected advertisers" :error="errors.declaredAdvertisers">
      <input v-model="form.declaredAdvertisers" v-bind="control" inputmode="numeric" />
    </FormField>
    <FormField v-slot="{ control }" label="Expected mediators" :error="errors.declaredMediators">
      <input v-model="form.declaredMediators" v-bind="control" inputmode="numeric" />
    </FormField>
  </div>
  <div class="fields">
    <template v-if="shown.rates">
      <FormField v-slot="{ control }" :label="TERMS.alpha.label" :term="TERMS.alpha" :error="errors.alpha">
        <input v-model="form.alpha" v-bind="control" inputmode="decimal" :placeholder="resolved?.alpha ?? ''" />
      </FormField>
      <FormField v-slot="{ control }" :label="TERMS.r.label" :term="TERMS.r" :error="errors.r">
        <input v-model="form.r" v-bind="control" inputmode="decimal" :placeholder="resolved?.r ?? ''" />
      </FormField>
    </template>
    <FormField
      v-if="shown.openingPrice"
      v-slot="{ control }"
      class="wide"
      :label="TERMS.openingPrice.label"
      :term="TERMS.openingPrice"
      hint="Your guess, such as last time's price. Do not take it from these reports."
      :error="errors.openingPrice"
    >
      <input v-model="form.openingPrice" v-bind="control" inputmode="decimal" placeholder="Optional" />
    </FormField>
    <FormField v-slot="{ control }" :label="TERMS.seed.label" :term="TERMS.seed" :error="errors.seed">
      <div class="seed">
        <input v-model="form.seed" v-bind="control" inputmode="numeric" />
        <button
          type="button"
          class="button quiet icon compact"
          aria-label="Draw another"
          title="Draw another seed"
          @click="form.seed = String(freshSeed())"
        >
          <Dices />
        </button>
      </div>
    </FormField>
  </div>
  <FormField
    v-if="shown.declared"
    v-slot="{ control }"
    label="Expected participants n"
    hint="Advertisers and mediators together. If you do not know, set a time window under More settings."
    :error="errors.declared"
  >
    <input v-model="form.declared" v-bind="control" inputmode="numeric" />
  </FormField>
  <slot name="advice" />
  <p v-if="words.weakness" class="small muted">{{ words.weakness }}</p>

  <details :open="startsOpen">
    <summary>More settings</summary>
    <div class="stack">
      <div v-if="shown.rates">
        <SegmentedChoice v-model="preset" label="Preset for α and r" :options="PRESET_OPTIONS" show-label />
        <p class="small muted hint">
          {{ preset ? PRESET_HINTS[preset] : 'Your own values. The last preset fills in a field left empty.' }}
        </p>
      </div>
      <div class="fields pairs">
        <FormField v-if="shown.order" v-slot="{ control }" label="Arrival order">
          <select v-model="form.order" v-bind="control">
            <option value="random">Random</option>
            <option value="file">As entered</option>
          </select>
        </FormField>
        <FormField v-slot="{ control }" label="Equal amounts">
          <select v-model="form.ties" v-bind="control">
            <option value="random">Ranked at random</option>
            <option value="id">Ranked by name</option>
          </select>
        </FormField>
        <FormField
          v-if="shown.observe"
          v-slot="{ control }"
          label="Observe exactly"
          hint="To replay or to teach."
          :error="errors.observe"
        >
          <input v-model="form.observe" v-bind="control" inputmode="numeric" placeholder="Drawn from r" />
        </FormField>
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
  display: grid;
}
.seed input {
  padding-right: 30px;
}
.seed button {
  position: absolute;
  top: 3px;
  right: 3px;
}
</style>
