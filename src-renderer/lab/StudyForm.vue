<script setup lang="ts">
import { Play } from '@lucide/vue'
import { computed, ref, watch } from 'vue'
import { formatCount } from '#shared/format'
import { entityCountSchema } from '#shared/lab/generator'
import { QUESTIONS } from '#shared/lab/study'
import { type RuleSetting, SETTINGS } from '#shared/settings'
import { typedCount } from '#shared/typed-text'
import { contenders } from '../catalogue'
import CalloutBox from '../ui/CalloutBox.vue'
import FormField from '../ui/FormField.vue'
import InfoTip from '../ui/InfoTip.vue'
import JobProgress from '../ui/JobProgress.vue'
import MarketPicker from './MarketPicker.vue'
import { useLab } from './lab-store'
import { generatedChoice } from './market-choice'
import { listsOf, readStudyForm, seedOf, toStudyForm } from './study-form'

const lab = useLab()
const form = computed(() => lab.forms[lab.question])
const recipe = computed(() => ('recipe' in lab.market.source ? lab.market.source.recipe : null))

const size = ref('')
const readSize = computed(() => entityCountSchema.safeParse(typedCount(size.value)))
watch(
  () => lab.market,
  ({ entities }) => readSize.value.data === entities || (size.value = formatCount(entities)),
  { immediate: true },
)
watch(readSize, ({ data: entities }) => {
  if (entities && recipe.value && entities !== lab.market.entities)
    lab.market = generatedChoice({ ...recipe.value, entities })
})

const read = computed(() =>
  readSize.value.error
    ? { errors: readSize.value.error.issues.map(({ message }) => message) }
    : readStudyForm(lab.question, form.value, lab.market),
)

/** Shows how a list was read, since a comma can be a decimal mark or stand between thousands. */
const echo = (values: unknown[] = []): string | undefined =>
  values.length > 0 ? `Read as ${values.map((value) => value ?? 'none').join('; ')}` : undefined
const termOf = (name: RuleSetting): { label: string; meaning: string } => SETTINGS[name]
</script>

<template>
  <form class="card stack" aria-label="Study" novalidate @submit.prevent="read.request && lab.run(read.request)">
    <div>
      <h2>{{ QUESTIONS[lab.question].title }}</h2>
      <p class="muted">{{ QUESTIONS[lab.question].promise }}</p>
    </div>
    <div class="row market">
      <MarketPicker v-model="lab.market" class="picker" label="Market" />
      <FormField v-if="recipe" v-slot="{ control }" class="size" label="Participants">
        <input v-model="size" v-bind="control" inputmode="numeric" />
      </FormField>
      <button class="button primary" :disabled="!read.request || lab.job.running"><Play />Find out</button>
    </div>
    <details>
      <summary>Adjust<span v-if="lab.isAdjusted" class="muted"> (changed)</span></summary>
      <div class="stack">
        <fieldset v-if="lab.question !== 'rates'" class="row contenders">
          <legend>Compare</legend>
          <span v-for="{ name, words } in contenders()" :key="name" class="contender">
            <label class="check"
              ><input v-model="form.mechanisms" type="checkbox" :value="name" />{{ words.label }}</label
            >
            <InfoTip :term="words" />
          </span>
        </fieldset>
        <div class="fields">
          <FormField
            v-for="name in listsOf(lab.question)"
            :key="name"
            v-slot="{ control }"
            :label="SETTINGS[name].label"
            :term="termOf(name)"
            :hint="echo(read.request?.lists[name])"
          >
            <input
              v-model="form[name]"
              v-bind="control"
              :placeholder="name === 'fee' && lab.question !== 'gain' ? 'None' : 'Automatic'"
            />
          </FormField>
          <FormField
            v-if="lab.question === 'mechanism'"
            v-slot="{ control }"
            label="Other sizes"
            :hint="echo(read.request?.sizes.slice(1))"
          >
            <input v-model="form.sizes" v-bind="control" placeholder="None" />
          </FormField>
          <FormField v-if="recipe" v-slot="{ control }" label="Draws of the market">
            <input v-model="form.draws" v-bind="control" inputmode="numeric" placeholder="Automatic" />
          </FormField>
          <FormField v-slot="{ control }" :label="recipe ? 'Orders a draw' : 'Orders'">
            <input v-model="form.runs" v-bind="control" inputmode="numeric" placeholder="Automatic" />
          </FormField>
          <FormField v-slot="{ control }" label="Seed">
            <input v-model="form.seed" v-bind="control" inputmode="numeric" :placeholder="String(seedOf(lab.market))" />
          </FormField>
        </div>
        <div class="row">
          <p class="small muted">Put semicolons between several values of a setting. "None" tries going without it.</p>
          <button
            v-if="lab.isAdjusted"
            type="button"
            class="button compact push"
            @click="lab.forms[lab.question] = toStudyForm()"
          >
            Back to the defaults
          </button>
        </div>
      </div>
    </details>
    <CalloutBox v-if="read.errors.length > 0" tone="caution">
      <p v-for="error in read.errors" :key="error">{{ error }}</p>
    </CalloutBox>
    <JobProgress :job="lab.job" />
  </form>
</template>

<style scoped>
.market {
  align-items: end;
  gap: 10px;
}
.picker {
  flex: 1 1 260px;
}
.size {
  width: 110px;
}
.contenders {
  gap: 4px 16px;
}
.contender {
  display: flex;
  align-items: center;
  gap: 3px;
}
.fields {
  grid-template-columns: repeat(auto-fill, minmax(170px, 1fr));
}
</style>
