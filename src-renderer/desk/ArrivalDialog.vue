<script setup lang="ts">
// Takes a report as it arrives. That cannot be undone, so no key that moves through the form also sends it.
import { Plus, X } from '@lucide/vue'
import { computed, nextTick, ref, useTemplateRef, watchEffect } from 'vue'
import { emptyForm } from '#shared/report-form'
import { formatSessionTime, isRealTime } from '#shared/time-window'
import { TERMS } from '#shared/words/glossary'
import { DISCARD_REPORT } from '#shared/words/latecomers'
import AppDialog from '../ui/AppDialog.vue'
import FailureBox from '../ui/FailureBox.vue'
import FormField from '../ui/FormField.vue'
import SegmentedChoice from '../ui/SegmentedChoice.vue'
import TablePager from '../ui/TablePager.vue'
import { useJob } from '../ui/use-job'
import { useQuery } from '../ui/use-query'
import { useFeedback } from '../ui/feedback-store'
import { useSession } from '../sessions/session-store'

const emit = defineEmits<{ close: [] }>()
const session = useSession()
const feedback = useFeedback()
const form = ref(emptyForm('advertiser'))
const job = useJob()
const fields = useTemplateRef('fields')
const sendButton = useTemplateRef('sendButton')

const USERS_A_PAGE = 50
const offset = ref(0)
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

async function addUser(): Promise<void> {
  offset.value = Math.floor(form.value.users.length / USERS_A_PAGE) * USERS_A_PAGE
  form.value.users.push({ id: '', cost: '' })
  await nextTick()
  fields.value?.querySelector<HTMLElement>('li:last-child input')?.focus()
}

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
  if (next) next.focus()
  else if (form.value.role === 'mediator' && form.value.users.at(-1)?.cost.trim()) await addUser()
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
    const message = `${outcome.doubts.join(' ')} Once it has arrived, the report cannot be changed.`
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
      <div v-if="form.role === 'advertiser'" class="fields">
        <FormField v-slot="{ control }" label="Value" hint="What one user is worth to it."
          ><input v-model="form.value" v-bind="control" inputmode="decimal"
        /></FormField>
        <FormField v-slot="{ control }" label="Capacity" :term="TERMS.slot" hint="How many users it wants."
          ><input v-model="form.capacity" v-bind="control" inputmode="numeric"
        /></FormField>
      </div>
      <fieldset v-else>
        <legend>Users and their costs</legend>
        <ul>
          <li v-for="(user, place) in form.users.slice(offset, offset + USERS_A_PAGE)" :key="offset + place">
            <input v-model="user.id" :aria-label="`Name of user ${offset + place + 1}`" placeholder="Name (optional)" />
            <input
              v-model="user.cost"
              :aria-label="`Cost of user ${offset + place + 1}`"
              placeholder="Cost"
              inputmode="decimal"
            />
            <button
              type="button"
              class="button quiet icon"
              :aria-label="`Remove user ${offset + place + 1}`"
              @click="form.users.splice(offset + place, 1)"
            >
              <X />
            </button>
          </li>
        </ul>
        <div class="row">
          <button type="button" class="button" @click="addUser"><Plus />Add a user</button>
          <TablePager
            v-if="form.users.length > USERS_A_PAGE || offset > 0"
            v-model="offset"
            class="push"
            :total="form.users.length"
            :page-size="USERS_A_PAGE"
          />
        </div>
      </fieldset>
      <FailureBox :failure="job.failure" />
    </div>
    <template #footer>
      <p class="small muted note">Once it has arrived, a report cannot be changed or withdrawn.</p>
      <button class="button" @click="leave">Cancel</button>
      <button ref="sendButton" class="button primary" title="Let it arrive (Ctrl+Enter)" @click="send()">
        Let it arrive
      </button>
    </template>
  </AppDialog>
</template>

<style scoped>
li {
  display: grid;
  grid-template-columns: 1fr 150px auto;
  gap: 8px;
  margin-bottom: 8px;
}
.note {
  flex: 1;
}
</style>
