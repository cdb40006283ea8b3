<script setup lang="ts">
// Takes a report as it arrives. That cannot be undone, so no key that moves through the form also sends it.
import { computed, ref, useTemplateRef, watchEffect } from 'vue'
import { emptyForm } from '#shared/report-form'
import { formatSessionTime, isRealTime } from '#shared/time-window'
import { DISCARD_REPORT } from '#shared/words/latecomers'
import AppDialog from '../ui/AppDialog.vue'
import FailureBox from '../ui/FailureBox.vue'
import FormField from '../ui/FormField.vue'
import SegmentedChoice from '../ui/SegmentedChoice.vue'
import { useJob } from '../ui/use-job'
import { useQuery } from '../ui/use-query'
import { useFeedback } from '../ui/feedback-store'
import { useSession } from '../sessions/session-store'
import ReportFields from './ReportFields.vue'

const emit = defineEmits<{ close: [] }>()
const session = useSession()
const feedback = useFeedback()
const form = ref(emptyForm('advertiser'))
const job = useJob()
const fields = useTemplateRef('fields')
const amounts = useTemplateRef('amounts')
const sendButton = useTemplateRef('sendButton')

const ROLES = [
  { value: 'advertiser', label: 'Advertiser' },
  { value: 'mediator', label: 'Mediator' },
] as const

const { request } = session.overview!
const asksTime = request.window !== null && !isRealTime(request)
const window = useQuery('market.window', () => (asksTime ? session.moment : null))
const timeHint = computed(() => {
  if (!window.data) return undefined
  const [from, end] = [window.data.now, window.data.end].map((time) => formatSessionTime(time, session.overview!))
  return `From ${from} to before ${end}.`
})

/** Enter goes on to the next field, as in a spreadsheet. After the last, or a blank user, it stops at the button. */
async function onEnter(event: KeyboardEvent): Promise<void> {
  const { target, ctrlKey, metaKey, repeat, isComposing } = event
  const isShortcut = ctrlKey || metaKey
  if (isComposing || !(isShortcut || repeat || target instanceof HTMLInputElement)) return
  event.preventDefault()
  if (repeat) return
  if (isShortcut) return send()
  const inputs = [...fields.value!.querySelectorAll<HTMLInputElement>('input:not([type=radio])')]
  const next = inputs[inputs.indexOf(target as HTMLInputElement) + 1]
  if (next) {
    // Typing must replace what the field holds, as it does after Tab. A capacity of 2 would otherwise become 12.
    next.focus()
    next.select()
  } else if (form.value.role === 'mediator' && form.value.users.at(-1)?.cost.trim()) await amounts.value!.addUser()
  else sendButton.value!.focus()
}

/** An attempt ended without a clear refusal, so the report may have arrived all the same. */
let isRepeat = false

async function send(unlessDoubted = true): Promise<void> {
  if (job.running) return
  const { revision } = session.overview!
  const params = { session: session.id!, report: form.value, unlessDoubted, isRepeat }
  const outcome = await job.attempt('participants.arrive', params)
  if (!outcome) {
    isRepeat ||= job.failure?.code !== 'input' && job.failure?.code !== 'state'
    if (isRepeat && !params.isRepeat && session.overview?.revision !== revision) await send(unlessDoubted)
    return
  }
  if (outcome.doubts.length > 0) {
    const message = `${outcome.doubts.join(' ')} Once it has arrived, it can be corrected only in a new session.`
    const question = { title: 'Is this report right?', message, action: 'Let it arrive as it is', refusal: 'Go back' }
    if (await feedback.confirm(question)) await send(false)
    return
  }
  feedback.dismissErrors()
  if (!outcome.hasArrived)
    feedback.showSuccess('Saved. Others have yet to arrive too, so it waits for its time: use Next arrival.')
  emit('close')
}

watchEffect((onCleanup) => {
  const { id, value, capacity, time, users } = form.value
  const texts = [id, value, capacity === '1' ? '' : capacity, time, ...users.flatMap((user) => [user.id, user.cost])]
  if (texts.some((text) => text.trim())) feedback.unsaved = { question: DISCARD_REPORT, discard: () => emit('close') }
  onCleanup(() => (feedback.unsaved = null))
})

async function leave(): Promise<void> {
  if (!job.running && (await feedback.mayLeave())) emit('close')
}
</script>

<template>
  <!-- Browsers let a page turn down only the first of several Escapes, unless it takes the key itself. -->
  <AppDialog title="A report arrives" @close="leave" @keydown.esc.prevent="leave" @keydown.enter="onEnter">
    <div ref="fields" class="stack">
      <SegmentedChoice v-model="form.role" label="Role" :options="ROLES" />
      <div class="fields">
        <FormField v-slot="{ control }" label="Name"><input v-model="form.id" v-bind="control" autofocus /></FormField>
        <FormField v-if="asksTime" v-slot="{ control }" label="Time" :hint="timeHint"
          ><input v-model="form.time" v-bind="control"
        /></FormField>
      </div>
      <ReportFields ref="amounts" v-model="form" />
      <FailureBox :failure="job.failure" />
    </div>
    <template #footer>
      <p class="small muted note">Once it has arrived, a report can be corrected only in a new session.</p>
      <button class="button" @click="leave">Cancel</button>
      <button ref="sendButton" class="button primary" title="Let it arrive (Ctrl+Enter)" @click="send()">
        Let it arrive
      </button>
    </template>
  </AppDialog>
</template>

<style scoped>
.note {
  flex: 1;
}
</style>
