<script setup lang="ts">
import { FilePlus } from '@lucide/vue'
import { useEventListener, useFileDialog } from '@vueuse/core'
import { computed, ref, shallowRef, watch } from 'vue'
import type { ChosenFile } from '#shared/api/fields'
import type { Added } from '#shared/api/import'
import type { Created } from '#shared/api/sessions'
import { toFailure } from '#shared/errors'
import { countOf } from '#shared/format'
import { REPORT_EXTENSIONS, describeUnread } from '#shared/import/many-files'
import { describeAdded } from '#shared/words/latecomers'
import { offerFiles } from '../api'
import { type Picked, fromChooser, fromDrop } from '../picked-files'
import AppDialog from '../ui/AppDialog.vue'
import CalloutBox from '../ui/CalloutBox.vue'
import FailureBox from '../ui/FailureBox.vue'
import JobProgress from '../ui/JobProgress.vue'
import SegmentedChoice from '../ui/SegmentedChoice.vue'
import { useFeedback } from '../ui/feedback-store'
import type { RunAgain } from '../shell/navigation-store'
import { useSession } from '../sessions/session-store'
import AddQuestion from './AddQuestion.vue'
import DoubtList from './DoubtList.vue'
import FindingList from './FindingList.vue'
import ImportOutcome from './ImportOutcome.vue'
import MappingBuilder from './MappingBuilder.vue'
import SourceList from './SourceList.vue'
import TemplateLinks from './TemplateLinks.vue'
import WelcomePanel from './WelcomePanel.vue'
import { doubtsMapping, nextStep, startMapping } from './mapping-draft'
import { useImport } from './use-import'

const KINDS = [
  { value: 'participants', label: 'Advertisers and users' },
  { value: 'orders', label: 'Buy and sell orders' },
] as const

const {
  files,
  unread = [],
  joins,
  again,
} = defineProps<{ files: ChosenFile[]; unread?: string[]; joins?: boolean; again?: RunAgain }>()
const emit = defineEmits<{ created: [session: string]; close: [] }>()
const {
  sources,
  mapping,
  mappingName,
  isEarlierMapping,
  misfit,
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
const isOpening = ref(false)
const leftInFolders = ref(unread)
const asked = shallowRef<Added | null>(null)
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
  () =>
    isCurrent.value &&
    !!preview.value?.market &&
    !unfinished.value &&
    doubts.value.length === 0 &&
    !job.running &&
    !isOpening.value,
)
const hasTables = computed(() => preview.value?.files.some(({ tables }) => tables.some((table) => table.canChoose)))

/** Failures belong in the dialog, next to what caused them. */
async function attempt(work: () => Promise<unknown>): Promise<void> {
  job.failure = null
  await work().catch((error) => (job.failure = toFailure(error)))
}

async function take(pick: () => Picked | Promise<Picked>): Promise<void> {
  if (isCreating.value || asked.value) return
  isOpening.value = true
  await attempt(async () => {
    const picked = await pick()
    await add(await offerFiles(picked.files))
    leftInFolders.value = [...leftInFolders.value, ...picked.unread]
  })
  isOpening.value = false
}

const takeFiles = (picked: Iterable<File>): void => void take(() => fromChooser(picked))

function takeRows(text: string): void {
  if (text.trim()) takeFiles([new File([text], ++pastes === 1 ? 'Pasted rows' : `Pasted rows ${pastes}`)])
}

function createSession(): Promise<Created> {
  if (!again) return job.run('import.create', params.value)
  const { earlier: _, ...choices } = again
  return job.run('sessions.runAgain', { ...choices, updated: params.value })
}

/** Asks first if a report would be replaced, or if the files fit only with a warning. */
async function addToSession(): Promise<void> {
  const [session, feedback] = [useSession(), useFeedback()]
  const choices = { session: session.id!, replaces: true, unlessWarned: true, agreed: asked.value?.question?.digest }
  asked.value = null
  const outcome = await job.run('import.add', { ...params.value, ...choices })
  if (outcome.question) return void (asked.value = outcome)
  session.scrubbedTo = null
  feedback.dismissErrors()
  feedback.showSuccess(describeAdded(outcome))
  emit('close')
}

async function create(): Promise<void> {
  if (isCreating.value) return
  isCreating.value = true
  await attempt(async () => (joins ? addToSession() : emit('created', (await createSession()).session)))
  isCreating.value = false
}

const picker = useFileDialog({ accept: REPORT_EXTENSIONS.map((extension) => `.${extension}`).join(), reset: true })
picker.onChange((picked) => picked && takeFiles(picked))

useEventListener('dragover', (event) => event.preventDefault())
useEventListener('drop', (event) => {
  event.preventDefault()
  if (event.dataTransfer?.files.length) void take(() => fromDrop(event.dataTransfer!))
})
useEventListener('paste', (event: ClipboardEvent) => {
  if (event.target instanceof HTMLInputElement && ['text', 'search'].includes(event.target.type)) return
  event.preventDefault()
  // A spreadsheet also puts a picture of the cells on the clipboard, so the text comes first.
  const text = event.clipboardData?.getData('text/plain') ?? ''
  if (/[\t,;|\n]/.test(text) || !event.clipboardData?.files.length) takeRows(text)
  else takeFiles(event.clipboardData.files)
})

watch(
  () => sources.value.length,
  (count) => count === 0 && (leftInFolders.value = []),
)

void attempt(() => add(files))
</script>

<template>
  <AppDialog :title="joins ? 'Add or replace reports' : 'Import reports'" size="large" @close="emit('close')">
    <FailureBox :failure="job.failure" />
    <CalloutBox v-if="sources.length === 0 && mapping" tone="info">
      The mapping “{{ mappingName }}” is ready. Now add the order list.
    </CalloutBox>
    <p v-if="sources.length === 0 && isOpening" class="empty">Reading…</p>
    <WelcomePanel v-else-if="sources.length === 0" @choose="picker.open({ directory: $event })" @rows="takeRows" />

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

      <CalloutBox v-if="misfit" tone="caution">{{ misfit }}</CalloutBox>
      <CalloutBox v-if="leftInFolders.length > 0" tone="caution">
        <FindingList label="Left unread" :findings="[{ message: describeUnread(leftInFolders) }]" :show-file="false" />
      </CalloutBox>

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

      <SourceList
        v-model="sources"
        :preview="preview"
        :is-order-list="mapping !== null"
        :needs-help="isCurrent && !mapping && !preview?.market"
      />
      <div class="row">
        <button class="button" @click="picker.open()"><FilePlus /> Add a file…</button>
        <span class="muted small">or drop or paste more</span>
        <TemplateLinks class="push" />
      </div>
    </fieldset>

    <AddQuestion v-if="asked" :outcome="asked" @agree="create" @close="asked = null" />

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
