<script setup lang="ts">
import { computed, ref } from 'vue'
import { formatCount } from '#shared/format'
import { previewChart } from '#shared/lab/curve-charts'
import { type Recipe, recipeSchema } from '#shared/lab/generator'
import AppDialog from '../ui/AppDialog.vue'
import CalloutBox from '../ui/CalloutBox.vue'
import ChartCard from '../ui/ChartCard.vue'
import FailureBox from '../ui/FailureBox.vue'
import FormField from '../ui/FormField.vue'
import KeyFigure from '../ui/KeyFigure.vue'
import { useLongQuery } from '../ui/use-query'
import SideFields from './SideFields.vue'

const { initial } = defineProps<{ initial: Recipe; action: string; busy?: boolean }>()
const emit = defineEmits<{ confirm: [recipe: Recipe]; close: [] }>()

const form = ref(recipeSchema.parse(initial))
const read = computed(() => recipeSchema.safeParse(form.value))
const preview = useLongQuery('lab.preview', () => (read.value.data ? { recipe: read.value.data } : null))
const about = (count: number): string => (preview.data?.estimated ? '≈ ' : '') + formatCount(count)
</script>

<template>
  <AppDialog title="Generate a market" size="large" @close="emit('close')">
    <div class="halves">
      <form id="recipe" class="stack" novalidate @submit.prevent="read.data && emit('confirm', read.data)">
        <div class="market">
          <FormField v-slot="{ control }" label="Participants">
            <input v-model.number="form.entities" v-bind="control" type="number" min="1" autofocus />
          </FormField>
          <FormField v-slot="{ control }" label="Advertisers' share">
            <input v-model.number="form.advertiserShare" v-bind="control" type="number" min="0" max="1" step="0.05" />
          </FormField>
          <FormField v-slot="{ control }" label="Decimals">
            <input v-model.number="form.decimals" v-bind="control" type="number" min="0" max="6" />
          </FormField>
          <FormField v-slot="{ control }" label="Seed">
            <input v-model.number="form.seed" v-bind="control" type="number" min="0" />
          </FormField>
        </div>
        <SideFields v-model="form.advertisers" class="advertiser" title="Advertisers" amounts="Values" size="slots" />
        <SideFields
          v-model="form.mediators"
          class="user"
          title="Mediators and their users"
          amounts="Costs"
          size="users"
        />
        <CalloutBox v-if="read.error" tone="caution">
          <p v-for="{ message } in read.error.issues" :key="message">{{ message }}</p>
        </CalloutBox>
        <FailureBox v-else :failure="preview.failure" />
      </form>
      <div class="stack" :aria-busy="preview.isStale">
        <ChartCard
          title="Preview"
          question="Trade gains where values lie above costs."
          :money-style="{ currency: '', decimals: form.decimals }"
          :draw="(style) => (preview.data && read.data ? previewChart(preview.data, style) : null)"
          :empty="read.error || preview.failure ? 'No preview for these settings.' : 'Drawing…'"
          :height="210"
        />
        <dl v-if="preview.data && read.data" class="figures">
          <KeyFigure
            label="Slots"
            :value="about(preview.data.slots)"
            :note="`of ${formatCount(preview.data.advertisers)} advertisers`"
          />
          <KeyFigure
            label="Users"
            :value="about(preview.data.users)"
            :note="`of ${formatCount(preview.data.mediators)} mediators`"
          />
          <KeyFigure label="Optimal trades" :value="about(preview.data.optimalTrades)" />
        </dl>
      </div>
    </div>
    <template #footer>
      <slot name="status" />
      <button class="button" @click="emit('close')">Close</button>
      <button class="button primary" form="recipe" :disabled="!read.data || busy">{{ action }}</button>
    </template>
  </AppDialog>
</template>

<style scoped>
.halves {
  display: grid;
  grid-template-columns: 4fr 3fr;
  gap: 22px;
  min-height: 350px;
}
form {
  gap: 18px;
}
.market {
  display: grid;
  grid-template-columns: 1fr 1.2fr 0.7fr 1.1fr;
  gap: 10px;
}
</style>
