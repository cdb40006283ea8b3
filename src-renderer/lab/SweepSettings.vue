<script setup lang="ts">
import { Play } from '@lucide/vue'
import { computed } from 'vue'
import { SETTINGS } from '#shared/settings'
import SettingField from '../setup/SettingField.vue'
import CalloutBox from '../ui/CalloutBox.vue'
import FormField from '../ui/FormField.vue'
import InfoTip from '../ui/InfoTip.vue'
import { useLab } from './lab-store'
import { comparisons, extrasOf, readSweepForm } from './sweep-form'

const lab = useLab()
const read = computed(() => readSweepForm(lab.form, lab.market))
</script>

<template>
  <form class="card stack" aria-label="Sweep" novalidate @submit.prevent="read.plan && lab.runSweep(read.plan)">
    <fieldset class="choices">
      <legend><h2>Compare</h2></legend>
      <div v-for="{ label, note, meaning } in comparisons()" :key="label" class="choice">
        <label class="check">
          <input v-model="lab.form.compared" type="checkbox" :value="label" />
          <span
            >{{ label }} <span class="note small muted">{{ note }}</span></span
          >
        </label>
        <InfoTip :term="{ label, meaning }" />
      </div>
      <label class="check"><input v-model="lab.form.hasGrid" type="checkbox" />OPM on a grid of α and r</label>
    </fieldset>
    <template v-if="lab.form.hasGrid">
      <FormField v-slot="{ control }" label="Values of α" :term="SETTINGS.alpha"
        ><input v-model="lab.form.alphas" v-bind="control"
      /></FormField>
      <FormField v-slot="{ control }" label="Values of r" :term="SETTINGS.r"
        ><input v-model="lab.form.rates" v-bind="control"
      /></FormField>
    </template>
    <SettingField
      v-for="name in extrasOf(lab.form)"
      :key="name"
      v-model="lab.form.extras[name]"
      :name="name"
      placeholder="Optional: adds a row"
    />
    <FormField
      v-slot="{ control }"
      label="Market sizes"
      :hint="'recipe' in lab.market.source ? undefined : 'Sampled or repeated to each size.'"
    >
      <input v-model="lab.form.sizes" v-bind="control" :placeholder="String(lab.market.entities)" />
    </FormField>
    <div class="pair">
      <FormField v-slot="{ control }" label="Runs"
        ><input v-model.number="lab.form.runs" v-bind="control" type="number" min="1"
      /></FormField>
      <FormField v-slot="{ control }" label="Seed"
        ><input v-model.number="lab.form.seed" v-bind="control" type="number" min="0"
      /></FormField>
    </div>
    <div class="stack run">
      <CalloutBox v-if="read.errors.length > 0" tone="caution">
        <p v-for="error in read.errors" :key="error">{{ error }}</p>
      </CalloutBox>
      <button class="button primary" :disabled="!read.plan || lab.job.running">
        <Play />{{ lab.job.progress ? 'Running…' : 'Run the sweep' }}
      </button>
    </div>
  </form>
</template>

<style scoped>
.choices {
  display: grid;
  gap: 5px;
}
.choice {
  display: flex;
  align-items: flex-start;
  justify-content: space-between;
}
/* In a low window the button stays in sight. */
.run {
  position: sticky;
  bottom: 0;
  margin: -8px 0;
  padding: 8px 0;
  background: var(--surface);
}
input {
  scroll-margin-bottom: 60px;
}
.check {
  align-items: flex-start;
}
.check input {
  flex: none;
  margin-top: 3px;
}
.note {
  display: block;
  line-height: 1.25;
}
.pair {
  display: grid;
  grid-template-columns: 2fr 3fr;
  gap: 10px;
}
</style>
