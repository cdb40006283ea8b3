<script setup lang="ts">
import { Play } from '@lucide/vue'
import { computed, nextTick, ref, shallowRef, useTemplateRef } from 'vue'
import { countOf, formatCount, formatShare } from '#shared/format'
import type { SettingsRequest, Tuning } from '#shared/settings'
import type { Overview } from '#shared/views/overview'
import { describeEarlyReports } from '#shared/words/latecomers'
import { mechanismNamed } from '../catalogue'
import OpeningPriceNote from '../import/OpeningPriceNote.vue'
import CalloutBox from '../ui/CalloutBox.vue'
import JobProgress from '../ui/JobProgress.vue'
import { useJob } from '../ui/use-job'
import { useQuery } from '../ui/use-query'
import ForecastPanel from '../lab/ForecastPanel.vue'
import OwnReportsWarning from '../lab/OwnReportsWarning.vue'
import { useFeedback } from '../ui/feedback-store'
import { useSession } from '../sessions/session-store'
import MechanismAdvice from './MechanismAdvice.vue'
import SettingsFields from './SettingsFields.vue'
import { useGrid } from './grid-store'
import { isShown, readSettingsForm, toSettingsForm } from './settings-form'

const { sessionId, overview } = defineProps<{ sessionId: string; overview: Overview }>()
const session = useSession()
const feedback = useFeedback()
const grid = useGrid()
const job = useJob()
const settingsCard = useTemplateRef('settingsCard')
const form = ref(toSettingsForm(overview.request))
const read = computed(() => readSettingsForm(form.value))
const suggestion = shallowRef<Pick<SettingsRequest, 'alpha' | 'r'> & { tuning: Tuning }>()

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

function apply(patch: Partial<SettingsRequest>, tuning?: Tuning): void {
  // Only the patched fields change, so that hidden ones keep their text for the way back.
  for (const [name, value] of Object.entries(patch)) Object.assign(form.value, { [name]: String(value ?? '') })
  const { request } = read.value
  suggestion.value = tuning && request ? { tuning, alpha: request.alpha, r: request.r } : undefined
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
  const unsaved = grid.drafts.filter(({ state }) => state === 'wrong').length
  const message = `${countOf(unsaved, 'row has', 'rows have')} an error. The market would start without what was typed there.`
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
  <div class="stack side">
    <Teleport defer to="#start-bar">
      <JobProgress v-if="job.progress" :job="job" />
      <p v-else class="muted plan">{{ plan }}</p>
      <button class="button primary" :disabled="!outlook" @click="start"><Play />Start the market</button>
    </Teleport>
    <section ref="settingsCard" class="card stack">
      <h2>Settings</h2>
      <SettingsFields v-model="form" :errors="read.errors" :resolved="outlook?.settings">
        <template #advice>
          <OpeningPriceNote
            v-if="isShown(form, 'openingPrice')"
            :price="read.request?.openingPrice"
            :overview="overview"
          />
          <CalloutBox
            v-if="configured.failure && read.request && !(missing && configured.failure.code === 'input')"
            :tone="configured.failure.code === 'input' ? 'caution' : 'danger'"
            >{{ configured.failure.message }}</CalloutBox
          >
          <MechanismAdvice v-else-if="outlook && !missing" :outlook="outlook" @take="take" />
          <OwnReportsWarning v-if="overview.tuning?.onOwnReports" />
        </template>
      </SettingsFields>
    </section>
    <section v-if="outlook && read.request && !read.request.live && overview.market.optimalTrades > 0" class="card">
      <ForecastPanel
        :session="sessionId"
        :request="read.request"
        :outlook="outlook"
        :revision="overview.revision"
        :entities="overview.pending"
        @apply="apply"
      />
    </section>
  </div>
</template>

<style scoped>
.side {
  gap: 14px;
}
.plan {
  flex: 1;
  text-align: right;
}
</style>
