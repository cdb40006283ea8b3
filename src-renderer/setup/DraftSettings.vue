<script setup lang="ts">
import { Play, Sparkles } from '@lucide/vue'
import { computed, nextTick, onBeforeUnmount, ref, shallowRef, useTemplateRef, watch } from 'vue'
import { countOf, formatCount, formatShare } from '#shared/format'
import type { Suggestion } from '#shared/lab/sweep'
import type { SettingsRequest, Tuning } from '#shared/settings'
import type { Overview } from '#shared/views/overview'
import { describeEarlyReports } from '#shared/words/latecomers'
import { mechanismNamed } from '../catalogue'
import OpeningPriceNote from '../import/OpeningPriceNote.vue'
import CalloutBox from '../ui/CalloutBox.vue'
import JobProgress from '../ui/JobProgress.vue'
import { useJob } from '../ui/use-job'
import { useQuery } from '../ui/use-query'
import SegmentedChoice from '../ui/SegmentedChoice.vue'
import SuggestDialog from '../lab/SuggestDialog.vue'
import { useFeedback } from '../ui/feedback-store'
import { useSession } from '../sessions/session-store'
import MarginRule from './MarginRule.vue'
import MechanismAdvice from './MechanismAdvice.vue'
import MechanismChoice from './MechanismChoice.vue'
import PresetDetails from './PresetDetails.vue'
import SettingsFields from './SettingsFields.vue'
import { useGrid } from './grid-store'
import { isShown, readSettingsForm, toSettingsForm, unsavedForms } from './settings-form'
import { canForecast } from './use-forecast'

const { sessionId, overview } = defineProps<{ sessionId: string; overview: Overview }>()
const session = useSession()
const feedback = useFeedback()
const grid = useGrid()
const job = useJob()
const settingsCard = useTemplateRef('settingsCard')
const form = ref(unsavedForms.get(sessionId) ?? toSettingsForm(overview.request))
const read = computed(() => readSettingsForm(form.value))
const suggestion = shallowRef<Pick<SettingsRequest, 'alpha' | 'r'> & { tuning: Tuning }>()
const isSuggesting = ref(false)
const hasForecast = computed(() => canForecast(overview, form.value))

const KINDS = [
  { value: 'list', label: 'A list' },
  { value: 'live', label: 'Live' },
] as const

// A change that this form did not ask for came from outside, as with a restored file, and must not be saved over.
watch(
  () => JSON.stringify(overview.request),
  () => configured.isStale || (form.value = toSettingsForm(overview.request)),
  { flush: 'sync' },
)
const configured = useQuery('market.configure', () => {
  const { request } = read.value
  const isSuggested = request && suggestion.value?.alpha === request.alpha && suggestion.value.r === request.r
  return (
    request && {
      session: sessionId,
      request,
      tuning: isSuggested ? suggestion.value!.tuning : undefined,
      revision: overview.revision,
    }
  )
})
const outlook = computed(() => (read.value.request && !configured.failure ? configured.data : undefined))
const alpha = computed(() => read.value.request?.alpha ?? outlook.value?.settings.alpha)
const r = computed(() => read.value.request?.r ?? outlook.value?.settings.r)
onBeforeUnmount(() => {
  if (outlook.value && !configured.isStale) unsavedForms.delete(sessionId)
  else unsavedForms.set(sessionId, form.value)
})

/** While a list is still being typed, its settings are not what is missing. */
const missing = computed(() => {
  const { advertisers, users } = overview.market
  const sides = [advertisers === 0 && 'advertisers', users === 0 && 'mediators with their users'].filter(Boolean)
  return form.value.live || sides.length === 0 ? null : `Enter the ${sides.join(', and the ')}.`
})

const plan = computed(() => {
  if (missing.value) return missing.value
  if (outlook.value?.neverTrades) return ''
  if (!outlook.value)
    return configured.data || configured.failure || !read.value.request ? '' : 'Reading the participants…'
  const { settings, observed } = outlook.value
  const { observes, words } = mechanismNamed(settings.mechanism)!
  if (outlook.value.earlyReports > 0) return describeEarlyReports(outlook.value.earlyReports, observes)
  if (!observes) return words.plan
  if (observed === null)
    return `Whoever arrives in the first ${formatShare(Number(settings.r))} of the window is observed and sets the prices.`
  const others = (settings.declared ?? overview.pending) - observed
  return `${countOf(observed, 'arrival')} will be observed to set the prices${settings.window && settings.live ? '' : `, and the other ${formatCount(others)} can trade`}.`
})

function useSuggestion({ winner: { alpha, r }, tuning }: Suggestion): void {
  isSuggesting.value = false
  Object.assign(form.value, { alpha, r, observe: '' })
  suggestion.value = { tuning, alpha, r }
}

/** The button goes once it is pressed, so the focus moves to what it chose. */
async function take(mechanism: string): Promise<void> {
  form.value.mechanism = mechanism
  await nextTick()
  settingsCard.value?.querySelector<HTMLElement>(`input[value="${mechanism}"]`)?.focus()
}

async function start(): Promise<void> {
  await grid.save()
  await configured.reload()
  if (!outlook.value || job.running) return
  const unsaved = grid.entries.flatMap(({ rows }) => rows).length
  const message = `${countOf(unsaved, 'row is', 'rows are')} not saved yet. The market would start without what was typed there.`
  if (unsaved > 0 && !(await feedback.confirm({ title: 'Not everything is saved', message, action: 'Start anyway' })))
    return
  const { neverTrades } = outlook.value
  const question = { title: 'Nothing can trade', message: neverTrades ?? '', action: 'Start anyway' }
  if (neverTrades && !(await feedback.confirm(question))) return
  const { earlyReports, settings } = outlook.value
  if (earlyReports > 0 && mechanismNamed(settings.mechanism)!.observes) {
    const message = `${describeEarlyReports(earlyReports, true)} Only a report that is entered after the observation can.`
    if (!(await feedback.confirm({ title: 'Start with reports that cannot trade?', message, action: 'Start anyway' })))
      return
  }
  await job.run('market.start', { session: sessionId })
  await session.open(sessionId)
}
</script>

<template>
  <section ref="settingsCard" class="card stack settings">
    <Teleport defer to="#start-bar">
      <JobProgress v-if="job.progress" :job="job" />
      <p v-else class="muted plan">{{ plan }}</p>
      <button class="button primary" :disabled="!outlook" @click="start"><Play />Start the market</button>
    </Teleport>
    <div class="row">
      <h2>Settings</h2>
      <button v-if="hasForecast && isShown(form, 'r')" class="button quiet compact" @click="isSuggesting = true">
        <Sparkles />Suggest settings
      </button>
      <SegmentedChoice
        :model-value="form.live ? 'live' : 'list'"
        class="push"
        label="Kind of market"
        :options="KINDS"
        @update:model-value="form.live = $event === 'live'"
      />
    </div>
    <p v-if="form.live" class="small muted">
      Each report is entered on the Desk as it arrives, so there is no forecast.
    </p>
    <MechanismChoice v-model="form.mechanism" :request="read.request" :has-forecast="hasForecast" />
    <SettingsFields v-model="form" :errors="read.errors" :resolved="outlook?.settings">
      <MarginRule v-if="isShown(form, 'alpha') && alpha && r" :alpha="alpha" :r="r" />
      <OpeningPriceNote v-if="isShown(form, 'openingPrice')" :price="read.request?.openingPrice" :overview="overview" />
      <CalloutBox
        v-if="configured.failure && read.request && !(missing && configured.failure.code === 'input')"
        class="small"
        :tone="configured.failure.code === 'input' ? 'caution' : 'danger'"
        >{{ configured.failure.message }}</CalloutBox
      >
      <MechanismAdvice v-else-if="outlook && !missing" :outlook="outlook" :overview="overview" @take="take" />
      <template #presets>
        <PresetDetails v-if="hasForecast && outlook && read.request" :request="read.request" :outlook="outlook" />
      </template>
    </SettingsFields>
    <p v-if="hasForecast" class="small muted">
      The forecast reads these reports: tuning to it could let a lie pay.
      <template v-if="outlook?.settings.order === 'file'"
        >It draws random orders; the order of entry may do better or worse.</template
      >
    </p>
    <SuggestDialog
      v-if="isSuggesting"
      :session="sessionId"
      :entities="overview.pending"
      @use="useSuggestion"
      @close="isSuggesting = false"
    />
  </section>
</template>

<style scoped>
.settings {
  gap: 8px;
  padding-block: 10px;
}
.plan {
  flex: 1;
  text-align: right;
}
</style>
