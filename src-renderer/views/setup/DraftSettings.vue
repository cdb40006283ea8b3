<script setup lang="ts">
import { Play } from '@lucide/vue'
import { computed, ref, shallowRef, watch } from 'vue'
import { countOf, formatCount } from '#shared/format'
import type { SettingsRequest, Tuning } from '#shared/settings'
import type { Overview } from '#shared/views/overview'
import { mechanismNamed } from '../../catalogue'
import CalloutBox from '../../components/CalloutBox.vue'
import JobProgress from '../../components/JobProgress.vue'
import { useJob } from '../../composables/use-job'
import { useQuery } from '../../composables/use-query'
import ForecastPanel from '../../lab/ForecastPanel.vue'
import OwnReportsWarning from '../../lab/OwnReportsWarning.vue'
import { useFeedback } from '../../stores/feedback'
import { useSession } from '../../stores/session'
import SettingsFields from './SettingsFields.vue'
import { readSettingsForm, shownFields, toSettingsForm } from './settings-form'

const { sessionId, overview } = defineProps<{ sessionId: string; overview: Overview }>()
const session = useSession()
const job = useJob()
const form = ref(toSettingsForm(overview.request))
const read = computed(() => readSettingsForm(form.value))
const suggestion = shallowRef<Pick<SettingsRequest, 'alpha' | 'r'> & { tuning: Tuning }>()

const { data, asked, failure, reload } = useQuery('market.configure', () => {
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
watch(asked, () => session.refresh())
const outlook = computed(() => (read.value.request && !failure.value ? data.value : undefined))

const plan = computed(() => {
  if (!outlook.value) return data.value || failure.value || !read.value.request ? '' : 'Reading the participants…'
  const { settings, observed } = outlook.value
  const { observes, words } = mechanismNamed(settings.mechanism)!
  if (!observes) return words.plan
  if (observed === null)
    return `Whoever arrives before ${settings.r} × ${settings.window} is observed and sets the prices.`
  const others = (settings.declared ?? overview.pending) - observed
  return `${countOf(observed, 'arrival')} will be observed to set the prices${settings.window && settings.live ? '' : `, and the other ${formatCount(others)} can trade`}.`
})

function apply(patch: Partial<SettingsRequest>, tuning?: Tuning): void {
  const patched = toSettingsForm({ ...read.value.request!, ...patch })
  const { alpha, r } = shownFields(patched).rates ? patched : form.value
  // Hidden fields keep their text, for the way back.
  form.value = { ...patched, alpha, r }
  const { request } = read.value
  suggestion.value = tuning && request ? { tuning, alpha: request.alpha, r: request.r } : undefined
}

async function start(): Promise<void> {
  await reload()
  if (!outlook.value || job.running) return
  const { neverTrades } = outlook.value
  const question = { title: 'Nothing can trade', message: neverTrades ?? '', action: 'Start anyway' }
  if (neverTrades && !(await useFeedback().confirm(question))) return
  await job.run('market.start', { session: sessionId })
  await session.open(sessionId)
}
</script>

<template>
  <div class="stack side">
    <section class="card stack">
      <h2>Settings</h2>
      <SettingsFields v-model="form" :errors="read.errors" :resolved="outlook?.settings" />
      <CalloutBox v-if="failure && read.request" :tone="failure.code === 'input' ? 'caution' : 'danger'">{{
        failure.message
      }}</CalloutBox>
      <CalloutBox v-else-if="outlook?.neverTrades" tone="caution"
        ><strong>These settings can never trade.</strong> {{ outlook.neverTrades }}</CalloutBox
      >
      <OwnReportsWarning v-if="overview.tuning?.onOwnReports" />
      <div class="start">
        <JobProgress v-if="job.progress" :job="job" />
        <p v-else class="muted">{{ outlook?.neverTrades ? '' : plan }}</p>
        <button class="button primary push" :disabled="!outlook" @click="start"><Play />Start the market</button>
      </div>
    </section>
    <section v-if="outlook && read.request && !read.request.live" class="card">
      <ForecastPanel
        :session="sessionId"
        :request="read.request"
        :outlook="outlook"
        :revision="overview.revision"
        @apply="apply"
      />
    </section>
  </div>
</template>

<style scoped>
.side {
  gap: 14px;
}
.start {
  display: flex;
  align-items: center;
  gap: 14px;
  padding-top: 12px;
  border-top: 1px solid var(--line);
}
</style>
