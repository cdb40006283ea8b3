<script setup lang="ts">
import { FilePlus } from '@lucide/vue'
import { useEventListener, useFileDialog } from '@vueuse/core'
import { computed, ref } from 'vue'
import type { ChosenFile } from '#shared/api/fields'
import type { Created } from '#shared/api/sessions'
import { toFailure } from '#shared/errors'
import { countOf } from '#shared/format'
import { offerFiles } from '../api'
import AppDialog from '../ui/AppDialog.vue'
import CalloutBox from '../ui/CalloutBox.vue'
import FailureBox from '../ui/FailureBox.vue'
import JobProgress from '../ui/JobProgress.vue'
import SegmentedChoice from '../ui/SegmentedChoice.vue'
import type { RunAgain } from '../shell/navigation-store'
import { useSession } from '../sessions/session-store'
import DoubtList from './DoubtList.vue'
import ImportOutcome from './ImportOutcome.vue'
import MappingBuilder from './MappingBuilder.vue'
import SourceCard from './SourceCard.vue'
import TemplateLinks from './TemplateLinks.vue'
import WelcomePanel from './WelcomePanel.vue'
import { addLatecomers } from './add-latecomers'
import { doubtsMapping, nextStep, startMapping } from './mapping-draft'
import { useImport } from './use-import'

const KINDS = [
  { value: 'participants', label: 'Advertisers and users' },
  { value: 'orders', label: 'Buy and sell orders' },
] as const

const { files, joins, again } = defineProps<{ files: ChosenFile[]; joins?: boolean; again?: RunAgain }>()
const emit = defineEmits<{ created: [session: string]; close: [] }>()
const {
  sources,
  mapping,
  mappingName,
  isEarlierMapping,
  settled,
  skipsBadRows,
  params,
  preview,
  isCurrent,
  firstTable,
  job,
  add,
  startFrom,
  settleLot,
  settle,
  refresh,
} = useImport(joins ? useSession().overview! : again?.earlier, joins)
const isCreating = ref(false)
let pastes = 0

const kind = computed({
  get: () => (mapping.value ? 'orders' : 'participants'),
  set(chosen) {
    if (chosen === 'participants') return startFrom(null)
    startFrom(preview.value?.proposal ?? startMapping(firstTable.value), preview.value?.guesses ?? [])
  },
})
const unfinished = computed(() => mapping.value && nextStep(mapping.value))
const doubts = computed(() => (unfinished.value ? [] : (preview.value?.doubts ?? [])))
const canImport = computed(
  () => isCurrent.value && !!preview.value?.market && !unfinished.value && doubts.value.length === 0 && !job.running,
)
const hasTables = computed(() => preview.value?.files.some(({ tables }) => tables.some((table) => table.canChoose)))

/** Failures belong in the dialog, next to what caused them. */
async function attempt(work: () => Promise<unknown>): Promise<void> {
  job.failure = null
  await work().catch((error) => (job.failure = toFailure(error)))
}

function take(picked: Iterable<File>): void {
  if (!isCreating.value) void attempt(async () => add(await offerFiles(picked)))
}

function takeRows(text: string): void {
  if (text.trim()) take([new File([text], ++pastes === 1 ? 'Pasted rows' : `Pasted rows ${pastes}`)])
}

function createSession(): Promise<Created> {
  if (!again) return job.run('import.create', params.value)
  const { earlier: _, ...choices } = again
  return job.run('sessions.runAgain', { ...choices, updated: params.value })
}

async function create(): Promise<void> {
  if (isCreating.value) return
  isCreating.value = true
  await attempt(async () => {
    if (!joins) emit('created', (await createSession()).session)
    else if (await addLatecomers(job, params.value)) emit('close')
  })
  isCreating.value = false
}

const picker = useFileDialog({ accept: '.csv,.tsv,.txt,.xlsx,.xlsm,.json,.jsonl,.ndjson,.gz,.zip', reset: true })
picker.onChange((picked) => picked && take(picked))

useEventListener('dragover', (event) => event.preventDefault())
useEventListener('drop', (event) => {
  event.preventDefault()
  if (event.dataTransfer?.files.length) take(event.dataTransfer.files)
})
useEventListener('paste', (event: ClipboardEvent) => {
  if (event.target instanceof HTMLInputElement && event.target.type === 'text') return
  event.preventDefault()
  // A spreadsheet also puts a picture of the cells on the clipboard, so the text comes first.
  const text = event.clipboardData?.getData('text/plain') ?? ''
  if (/[\t,;|\n]/.test(text) || !event.clipboardData?.files.length) takeRows(text)
  else take(event.clipboardData.files)
})

void attempt(() => add(files))
</script>

<template>
  <AppDialog :title="joins ? 'Add late participants' : 'Import reports'" size="large" @close="emit('close')">
    <FailureBox :failure="job.failure" />
    <CalloutBox v-if="sources.length === 0 && mapping" tone="info">
      The mapping “{{ mappingName }}” is ready. Now add the order list.
    </CalloutBox>
    <WelcomePanel v-if="sources.length === 0" @choose="picker.open()" @rows="takeRows" />

    <fieldset v-else class="stack" :disabled="isCreating" :aria-busy="job.running">
      <CalloutBox v-if="!isCurrent && !job.running && job.failure" tone="info">
        The preview was not finished.
        <template #action><button class="button compact" @click="refresh">Read again</button></template>
      </CalloutBox>
      <p v-else-if="!preview" class="empty">Reading…</p>
      <CalloutBox v-else-if="unfinished" tone="info">{{ unfinished }}</CalloutBox>
      <ImportOutcome v-else v-model:skips-bad-rows="skipsBadRows" :preview="preview">
        <DoubtList
          :doubts="doubts"
          :settled="settled"
          :is-current="isCurrent"
          :show-file="sources.length > 1"
          @answer="settle"
          @undo="settled.at(-1)!.undo()"
        />
      </ImportOutcome>

      <div v-if="hasTables || mapping" class="row">
        <span class="muted" aria-hidden="true">The rows are</span>
        <SegmentedChoice v-model="kind" label="The rows are" :options="KINDS" />
      </div>
      <MappingBuilder
        v-if="mapping && preview && firstTable"
        v-model="mapping"
        v-model:name="mappingName"
        :preview="preview"
        :sources="params.sources"
        :needs-help="isCurrent && doubtsMapping(preview)"
        :is-earlier="isEarlierMapping"
        @lot-typed="settleLot"
        @saved-chosen="startFrom"
      />

      <SourceCard
        v-for="(source, index) in sources"
        :key="source.token"
        v-model="source.overrides"
        :name="source.name"
        :preview="preview?.files.length === sources.length ? preview.files[index] : undefined"
        :is-order-list="mapping !== null"
        :needs-help="isCurrent && !mapping && !preview?.market"
        @remove="sources.splice(index, 1)"
      />
      <div class="row">
        <button class="button" @click="picker.open()"><FilePlus /> Add a file…</button>
        <span class="muted small">or drop or paste more</span>
        <TemplateLinks class="push" />
      </div>
    </fieldset>

    <template #footer>
      <JobProgress :job="job" />
      <span v-if="doubts.length > 0 && !job.progress" class="muted"
        >{{ countOf(doubts.length, 'question') }} to answer first</span
      >
      <button v-if="!job.progress" class="button" @click="emit('close')">Cancel</button>
      <button class="button primary" :disabled="!canImport" @click="create">
        {{ joins ? 'Add to the market' : 'Import' }}
      </button>
    </template>
  </AppDialog>
</template>
