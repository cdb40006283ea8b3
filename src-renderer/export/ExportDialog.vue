<script setup lang="ts">
import { until } from '@vueuse/core'
import { computed, nextTick, ref, shallowRef, useTemplateRef, watch } from 'vue'
import {
  EXPORT_TABLES,
  type ExportFormat,
  type ExportTableName,
  type Exported,
  type ExportedSession,
  STATEMENT_TABLES,
} from '#shared/api/export'
import { OpmError, toFailure } from '#shared/errors'
import { countOf, formatCount } from '#shared/format'
import { identityOf } from '#shared/views/correction'
import type { Overview } from '#shared/views/overview'
import type { PartyRef } from '#shared/views/tables'
import { describeRepeat, describeStretch } from '#shared/words/settlement'
import { type Saved, call, saveAs } from '../api'
import { useSettlement } from '../ledger/settlement-store'
import { useSession } from '../sessions/session-store'
import SupersededNotice from '../sessions/SupersededNotice.vue'
import AppDialog from '../ui/AppDialog.vue'
import CalloutBox from '../ui/CalloutBox.vue'
import FailureBox from '../ui/FailureBox.vue'
import FormField from '../ui/FormField.vue'
import JobProgress from '../ui/JobProgress.vue'
import SegmentedChoice from '../ui/SegmentedChoice.vue'
import { useJob } from '../ui/use-job'
import { useLongQuery, useQuery } from '../ui/use-query'
import { useFeedback } from '../ui/feedback-store'
import { type ExportContent, STATEMENT_MEANINGS, isDocument, suggestedName } from './formats'
import FormatChoice from './FormatChoice.vue'
import IssuerField from './IssuerField.vue'
import { systemNumberStyle } from './number-style'

const CONTENTS = [
  { value: 'results', label: 'Full results' },
  { value: 'settlement', label: 'Settlement' },
  { value: 'statements', label: 'All statements' },
] as const

const { session, overview, participant, settlement } = defineProps<{
  session: string
  overview: Overview
  participant?: { ref: PartyRef; name: string }
  /** Opened from the settlement. */
  settlement?: boolean
}>()
const emit = defineEmits<{ close: [] }>()
const feedback = useFeedback()
const job = useJob()
const content = ref<ExportContent>(participant ? 'statement' : settlement ? 'settlement' : 'results')
const numbers = ref(systemNumberStyle())
const issuerField = useTemplateRef('issuerField')
const format = ref<ExportFormat>('pdf')
const csvTable = ref<ExportTableName | ''>('')
const isExporting = ref(false)
const warned = shallowRef<Saved<Exported> | null>(null)

const statement = useQuery('ledger.statement', () =>
  participant
    ? { session, at: overview.arrived, of: participant.ref, since: settlement ? useSettlement().since : undefined }
    : null,
)
const fontCheck = useLongQuery('export.checkPdf', () => ({
  session,
  participant: participant?.ref,
  version: overview.issuer,
}))
const paying = useSettlement()
const isPayment = computed(() => content.value === 'settlement' || content.value === 'statements')
const since = computed(() => (isPayment.value || (participant && settlement) ? paying.since : undefined))
const stretch = useQuery('ledger.stretch', () => ({ session, at: overview.arrived, since: since.value }))
const canMark = computed(() => isPayment.value && overview.arrived > 0 && stretch.data?.isMarked === false)
/** Why paying this export could repeat, or leave out, a part of the market. */
const doubt = computed(() => {
  if (!isPayment.value || !stretch.data || isExporting.value || warned.value) return null
  if (stretch.data.isMarked) return describeRepeat(stretch.data)
  const last = overview.settlements.at(-1) ?? overview.corrects?.settled?.at
  return last && !stretch.data.isNext
    ? `The market was settled up to arrival ${formatCount(last)}. For what is still to pay, choose “Since the last settlement”.`
    : null
})
const marks = ref(false)
// Marking a stretch that does not follow the last settlement could leave the arrivals between them unpaid.
watch(
  () => stretch.data?.isNext,
  (isNext) => (marks.value = Boolean(isNext)),
)

const listCheck = useLongQuery('export.checkLists', () =>
  content.value === 'results' || !isDocument(format.value)
    ? null
    : {
        session,
        participant: participant?.ref,
        lists: content.value === 'settlement' ? content.value : ('statements' as const),
      },
)
const fontWarning = computed(() => (format.value === 'pdf' && fontCheck.data) || null)
const listWarning = computed(() => (!listCheck.isStale && listCheck.data) || null)
const forewarning = computed(() => [listWarning.value, fontWarning.value].filter(Boolean).join(' '))
const tables = computed(() => {
  if (!participant) return Object.keys(EXPORT_TABLES) as ExportTableName[]
  if (statement.data?.kind === 'mediator' && statement.data.stretch) return ['summary', 'settlement', 'trades'] as const
  return statement.data ? STATEMENT_TABLES[statement.data.kind] : []
})
const scope = computed(() => {
  const { phase, arrived, moment } = overview
  if (phase === 'draft') return 'The market has not started, so there are no prices or trades yet.'
  if (stretch.data?.since) return describeStretch(stretch.data, overview)[0]
  if (moment.at < arrived)
    return `The export covers all ${countOf(arrived, 'arrival')}, not the earlier moment on screen.`
  return phase === 'finished'
    ? null
    : `The market is still open. The export shows it after ${countOf(arrived, 'arrival')}.`
})

watch([content, format, csvTable], () => (job.failure = warned.value = null))

/** Nothing looks at the file while a dialog is open, and what is paid must be what the dialog has described. */
async function requireSamePayment(): Promise<void> {
  const basis = (): string => [identityOf(overview), overview.settlements].join()
  const described = basis()
  await Promise.all([useSession().refresh(), stretch.reload()])
  await nextTick()
  if (basis() === described) return
  throw new OpmError('state', 'Another program has changed the session. Check what this covers now, and export again.')
}

/** False if there is something that the operator has not seen yet, and should see before saving. */
async function isReady(): Promise<boolean> {
  const seen = forewarning.value
  if (isPayment.value) await requireSamePayment()
  if (issuerField.value && !(await issuerField.value.store())) return false
  // A new name is checked too, once it has reached this dialog.
  await nextTick()
  if (format.value === 'pdf') await until(() => fontCheck.isStale).toBe(false)
  if (content.value !== 'results' && isDocument(format.value)) await until(() => listCheck.isStale).toBe(false)
  return forewarning.value === seen
}

async function save(): Promise<void> {
  if (isExporting.value) return
  isExporting.value = true
  job.failure = warned.value = null
  const isAll = content.value === 'statements'
  const isSettlement = content.value === 'settlement'
  const table = (format.value === 'csv' && !isAll && (isSettlement ? 'settlement' : csvTable.value)) || undefined
  const request = { session, format: format.value, numbers: numbers.value, since: since.value }
  const isMarking = canMark.value && marks.value
  const name = suggestedName(participant?.name ?? overview.name, content.value, format.value, table, stretch.data)
  try {
    if (!(await isReady())) return
    const saved = await saveAs<ExportedSession>(name, (destination) =>
      isAll
        ? job.run('export.statements', { ...request, destination })
        : job.run('export.report', {
            ...request,
            table,
            participant: participant?.ref,
            settlement: isSettlement,
            destination,
          }),
    )
    if (!saved) return
    if (isMarking) {
      await call('market.markSettled', { session, at: saved.value.arrived }).catch((error) => {
        throw new OpmError(
          'file',
          `${saved.name} was written, but the settlement could not be marked. ${toFailure(error).message}`,
        )
      })
    }
    if (saved.value.warnings.length > 0 && !fontWarning.value) {
      warned.value = saved
    } else {
      feedback.showSuccess(`Exported ${saved.name}.`, saved.reveal)
      emit('close')
    }
  } catch (error) {
    job.failure = toFailure(error)
  } finally {
    isExporting.value = false
  }
}
</script>

<template>
  <AppDialog
    :title="participant ? 'Export a statement' : 'Export the session'"
    @close="job.running ? job.cancel() : emit('close')"
  >
    <SegmentedChoice
      v-if="content !== 'statement' && overview.settings"
      v-model="content"
      label="What to export"
      :options="CONTENTS"
      :disabled="job.running"
    />
    <p v-if="participant" class="muted purpose">
      For <bdi>{{ participant.name }}</bdi> alone: their own report, trades and prices, and never who set those prices.
    </p>
    <p v-else-if="content === 'statements'" class="muted purpose">
      {{ countOf(overview.market.advertisers + overview.market.mediators, 'file') }} in a ZIP archive, one for each
      advertiser and mediator. Each shows only that participant's amounts.
    </p>
    <p v-else-if="content === 'settlement'" class="muted purpose">
      Who owes whom, in one file. It shows nobody's report.
    </p>
    <p v-else class="muted purpose">
      The full results show everyone's values and costs. Send a participant their statement instead.
    </p>
    <form id="export" class="stack" @submit.prevent="save">
      <FormatChoice
        v-model="format"
        v-model:numbers="numbers"
        :meanings="content === 'results' ? undefined : STATEMENT_MEANINGS"
        :disabled="job.running"
      />
      <FormField v-if="format === 'csv' && !isPayment" v-slot="{ control }" label="Table">
        <select v-model="csvTable" v-bind="control" :disabled="job.running">
          <option value="">All tables, in a ZIP archive</option>
          <option v-for="name in tables" :key="name" :value="name">{{ EXPORT_TABLES[name] }}</option>
        </select>
      </FormField>
      <IssuerField
        v-if="content !== 'results'"
        ref="issuerField"
        :session-id="session"
        :issuer="overview.issuer"
        :disabled="job.running"
      />
      <label v-if="canMark" class="check">
        <input v-model="marks" type="checkbox" :disabled="job.running" />
        Mark the market as settled up to arrival {{ formatCount(overview.arrived) }}
      </label>
    </form>
    <CalloutBox v-if="scope" tone="info">{{ scope }}</CalloutBox>
    <SupersededNotice v-if="content !== 'results'" />
    <CalloutBox v-if="doubt" tone="caution">{{ doubt }}</CalloutBox>
    <CalloutBox v-if="forewarning" tone="caution" class="purpose">{{ forewarning }}</CalloutBox>
    <CalloutBox v-if="warned" tone="caution">
      <strong>Exported {{ warned.name }}.</strong>
      <p v-for="warning in warned.value.warnings" :key="warning">{{ warning }}</p>
      <button v-if="warned.reveal" class="link" @click="warned.reveal.perform()">{{ warned.reveal.label }}</button>
    </CalloutBox>
    <CalloutBox v-if="job.failure?.code === 'cancelled'" tone="info">Cancelled. Nothing was written.</CalloutBox>
    <FailureBox :failure="job.failure" />
    <template #footer>
      <JobProgress v-if="job.progress" :job="job" />
      <button v-else class="button" @click="emit('close')">{{ warned ? 'Done' : 'Cancel' }}</button>
      <!-- Not `disabled`, which would drop the keyboard's focus. -->
      <button class="button primary" form="export" :aria-disabled="isExporting">
        {{ forewarning ? 'Export anyway' : 'Export' }}
      </button>
    </template>
  </AppDialog>
</template>

<style scoped>
.purpose {
  overflow-wrap: anywhere;
}
[aria-disabled='true'] {
  opacity: 0.5;
  pointer-events: none;
}
</style>
