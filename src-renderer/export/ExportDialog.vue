<script setup lang="ts">
import { until } from '@vueuse/core'
import { computed, nextTick, ref, shallowRef, useTemplateRef, watch } from 'vue'
import {
  EXPORT_FORMATS,
  EXPORT_TABLES,
  type ExportFormat,
  type ExportTableName,
  type Exported,
  STATEMENT_TABLES,
} from '#shared/api/export'
import { toFailure } from '#shared/errors'
import { countOf } from '#shared/format'
import type { Overview } from '#shared/views/overview'
import type { PartyRef } from '#shared/views/tables'
import { type Saved, saveAs } from '../api'
import AppDialog from '../ui/AppDialog.vue'
import CalloutBox from '../ui/CalloutBox.vue'
import FailureBox from '../ui/FailureBox.vue'
import FormField from '../ui/FormField.vue'
import JobProgress from '../ui/JobProgress.vue'
import SegmentedChoice from '../ui/SegmentedChoice.vue'
import { useJob } from '../ui/use-job'
import { useLongQuery, useQuery } from '../ui/use-query'
import { useFeedback } from '../ui/feedback-store'
import { FORMAT_WORDS, STATEMENT_MEANINGS, suggestedName } from './formats'
import IssuerField from './IssuerField.vue'

const CONTENTS = [
  { value: 'results', label: 'Full results' },
  { value: 'statements', label: 'All statements' },
] as const

const { session, overview, participant, statements } = defineProps<{
  session: string
  overview: Overview
  participant?: { ref: PartyRef; name: string }
  /** Opens on all statements. */
  statements?: boolean
}>()
const emit = defineEmits<{ close: [] }>()
const feedback = useFeedback()
const job = useJob()
const content = ref<'results' | 'statement' | 'statements'>(
  participant ? 'statement' : statements ? 'statements' : 'results',
)
const issuerField = useTemplateRef('issuerField')
const format = ref<ExportFormat>('pdf')
const csvTable = ref<ExportTableName | ''>('')
const isExporting = ref(false)
const warned = shallowRef<Saved<Exported> | null>(null)

const statement = useQuery('ledger.statement', () =>
  participant ? { session, at: overview.arrived, of: participant.ref } : null,
)
const fontCheck = useLongQuery('export.checkPdf', () => ({
  session,
  participant: participant?.ref,
  version: overview.issuer,
}))
const fontWarning = computed(() => (format.value === 'pdf' && fontCheck.data) || null)
const tables = computed(() => {
  if (!participant) return Object.keys(EXPORT_TABLES) as ExportTableName[]
  return statement.data ? STATEMENT_TABLES[statement.data.kind] : []
})
const scope = computed(() => {
  const { phase, arrived, moment } = overview
  if (phase === 'draft') return 'The market has not started, so there are no prices or trades yet.'
  if (moment.at < arrived)
    return `The export covers all ${countOf(arrived, 'arrival')}, not the earlier moment on screen.`
  return phase === 'finished'
    ? null
    : `The market is still open. The export shows it after ${countOf(arrived, 'arrival')}.`
})

watch([content, format, csvTable], () => (job.failure = warned.value = null))

/** False if there is something that the operator has not seen yet, and should see before saving. */
async function isReady(): Promise<boolean> {
  const seen = fontWarning.value
  if (issuerField.value && !(await issuerField.value.store())) return false
  // A new name is checked too, once it has reached this dialog.
  await nextTick()
  if (format.value === 'pdf') await until(() => fontCheck.isStale).toBe(false)
  return fontWarning.value === seen
}

async function save(): Promise<void> {
  if (isExporting.value) return
  isExporting.value = true
  job.failure = warned.value = null
  const isAll = content.value === 'statements'
  const table = (format.value === 'csv' && !isAll && csvTable.value) || undefined
  const request = { session, format: format.value, table, participant: participant?.ref }
  const name = suggestedName(participant?.name ?? overview.name, content.value, format.value, table)
  try {
    if (!(await isReady())) return
    const saved = await saveAs<Exported>(name, (destination) =>
      isAll
        ? job.run('export.statements', { session, format: request.format, destination })
        : job.run('export.report', { ...request, destination }),
    )
    if (!saved) return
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
  <AppDialog :title="participant ? 'Export a statement' : 'Export the session'" @close="emit('close')">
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
    <p v-else class="muted purpose">
      The full results show everyone's values and costs. Send a participant their statement instead.
    </p>
    <form id="export" class="stack" @submit.prevent="save">
      <fieldset :disabled="job.running">
        <legend>Format</legend>
        <label v-for="name in EXPORT_FORMATS" :key="name" class="format">
          <input
            v-model="format"
            type="radio"
            name="format"
            :value="name"
            :autofocus="name === format"
            :aria-label="FORMAT_WORDS[name].label"
            :aria-describedby="`export-${name}`"
          />
          <strong>{{ FORMAT_WORDS[name].label }}</strong>
          <span :id="`export-${name}`" class="muted">{{
            content === 'results' ? FORMAT_WORDS[name].meaning : STATEMENT_MEANINGS[name]
          }}</span>
        </label>
      </fieldset>
      <FormField v-if="format === 'csv' && content !== 'statements'" v-slot="{ control }" label="Table">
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
    </form>
    <CalloutBox v-if="scope" tone="info">{{ scope }}</CalloutBox>
    <CalloutBox v-if="fontWarning" tone="caution" class="purpose">{{ fontWarning }}</CalloutBox>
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
        {{ fontWarning ? 'Export anyway' : 'Export' }}
      </button>
    </template>
  </AppDialog>
</template>

<style scoped>
.purpose {
  overflow-wrap: anywhere;
}
.format {
  display: grid;
  grid-template-columns: auto 48px 1fr;
  align-items: center;
  gap: 10px;
  padding: 9px 12px;
  border: 1px solid var(--line);
  border-radius: 8px;
  cursor: pointer;
}
.format + .format {
  margin-top: 6px;
}
.format:has(:checked) {
  border-color: var(--accent);
  background: var(--accent-wash);
}
[aria-disabled='true'] {
  opacity: 0.5;
  pointer-events: none;
}
</style>
