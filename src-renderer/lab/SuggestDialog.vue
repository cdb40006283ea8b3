<script setup lang="ts">
import { computed, shallowRef } from 'vue'
import { formatCount } from '#shared/format'
import { referenceRecipe } from '#shared/lab/generator'
import { type Suggestion, formatEstimate } from '#shared/lab/sweep'
import AppDialog from '../ui/AppDialog.vue'
import CalloutBox from '../ui/CalloutBox.vue'
import FailureBox from '../ui/FailureBox.vue'
import JobProgress from '../ui/JobProgress.vue'
import KeyFigure from '../ui/KeyFigure.vue'
import { useLongQuery } from '../ui/use-query'
import MarketPicker from './MarketPicker.vue'
import OwnReportsWarning from './OwnReportsWarning.vue'
import { generatedChoice } from './market-choice'

const { session, entities } = defineProps<{ session: string; entities: number }>()
const emit = defineEmits<{ use: [suggestion: Suggestion]; close: [] }>()
/** Not 1, with which the session itself may well have been generated. */
const BASIS_SEED = 7919
const basis = shallowRef(generatedChoice(referenceRecipe(entities, BASIS_SEED)))
const search = useLongQuery('lab.suggest', () => ({ session, basis: basis.value.source }))
const suggestion = computed(() => (search.isStale ? undefined : search.data))

const comparison = computed(() => {
  const { winner, practical } = suggestion.value!
  if (winner.alpha === practical.alpha && winner.r === practical.r) return 'It is the practical preset itself.'
  const noise = Math.hypot(winner.marginOfError ?? 0, practical.marginOfError ?? 0)
  return winner.meanShare - practical.meanShare > noise ? '' : 'It is not clearly better than the preset.'
})
</script>

<template>
  <AppDialog title="Suggest settings" @close="emit('close')">
    <p class="muted">
      Tune on a market that resembles this one, such as an earlier session. It is brought to this market's size.
    </p>
    <MarketPicker v-model="basis" label="Tune on" />
    <div class="stack outcome">
      <div v-if="search.isStale" class="row"><JobProgress :job="search" /></div>
      <FailureBox v-else :failure="search.failure" />
      <template v-if="suggestion">
        <dl class="figures">
          <KeyFigure
            label="Suggested"
            :value="formatEstimate(suggestion.winner)"
            :note="`α = ${suggestion.winner.alpha}, r = ${suggestion.winner.r}`"
          />
          <KeyFigure
            label="Practical preset"
            :value="formatEstimate(suggestion.practical)"
            :note="`α = 0, r = ${suggestion.practical.r}`"
          />
        </dl>
        <p class="small muted">
          Shares of that market's optimal gain. The best of {{ suggestion.tried }} settings, scored on
          {{ formatCount(suggestion.winner.runs) }} fresh orders.
          {{ comparison }}
        </p>
        <OwnReportsWarning v-if="suggestion.tuning.onOwnReports" />
        <CalloutBox v-else tone="good">Tuned on other reports, so nobody in this market can gain by lying.</CalloutBox>
      </template>
    </div>
    <template #footer>
      <button class="button" @click="emit('close')">Close</button>
      <button class="button primary" :disabled="!suggestion" @click="emit('use', suggestion!)">
        Use these settings
      </button>
    </template>
  </AppDialog>
</template>

<style scoped>
.outcome {
  min-height: 160px;
}
</style>
