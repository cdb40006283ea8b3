<script setup lang="ts">
// Adds a participant, edits one, or takes a report as it arrives.
import { Plus, X } from '@lucide/vue'
import { computed, nextTick, ref, shallowRef, useTemplateRef } from 'vue'
import { type Failure, toFailure } from '#shared/errors'
import type { ReportForm } from '#shared/report-form'
import { TERMS } from '#shared/words/glossary'
import { call } from '../api'
import { useFeedback } from '../stores/feedback'
import { useRun } from '../stores/run'
import { useSession } from '../stores/session'
import AppDialog from './AppDialog.vue'
import FailureBox from './FailureBox.vue'
import FormField from './FormField.vue'
import SegmentedChoice from './SegmentedChoice.vue'
import TablePager from './TablePager.vue'

const { report, entity, arrivesNow } = defineProps<{ report: ReportForm; entity?: number; arrivesNow?: boolean }>()
const emit = defineEmits<{ close: [] }>()
const session = useSession()
const run = useRun()
const form = ref(structuredClone(report))
const failure = shallowRef<Failure | null>(null)
const isSaving = ref(false)
const userRows = useTemplateRef('userRows')

const USERS_A_PAGE = 50
const offset = ref(0)
const ROLES = [
  { value: 'advertiser', label: 'Advertiser' },
  { value: 'mediator', label: 'Mediator' },
] as const
const window = computed(() => (session.overview!.settings ?? session.overview!.request).window)
const isNamedForGood = computed(() => entity !== undefined && session.overview!.settings !== null)

async function addUser(): Promise<void> {
  offset.value = Math.floor(form.value.users.length / USERS_A_PAGE) * USERS_A_PAGE
  form.value.users.push({ id: '', cost: '' })
  await nextTick()
  userRows.value?.querySelector<HTMLElement>('li:last-child input')?.focus()
}

/** Enter goes on to the next field, as in a spreadsheet: a mediator that has arrived cannot get more users. */
async function nextField({ target }: Event): Promise<void> {
  const inputs = [...userRows.value!.querySelectorAll('input')]
  const next = inputs[inputs.indexOf(target as HTMLInputElement) + 1]
  if (next) next.focus()
  else await addUser()
}

async function letArrive(entity: number): Promise<void> {
  // In a time window the clock decides, and those entered before may have earlier times.
  if (window.value && session.overview!.pending > 1) {
    useFeedback().showSuccess('Saved. Others have yet to arrive too, so it waits for its time: use Next arrival.')
  } else await run.advance({ until: 'chosen', entity })
}

async function save(): Promise<void> {
  if (isSaving.value) return
  isSaving.value = true
  try {
    const params = { session: session.id!, report: form.value }
    const saved =
      entity === undefined
        ? await call('participants.add', params)
        : await call('participants.edit', { ...params, entity })
    await session.refresh()
    if (arrivesNow && saved) await letArrive(saved.entity)
    emit('close')
  } catch (error) {
    failure.value = toFailure(error)
  } finally {
    isSaving.value = false
  }
}
</script>

<template>
  <AppDialog
    :title="arrivesNow ? 'A report arrives' : entity === undefined ? 'Add a participant' : 'Edit the report'"
    @close="emit('close')"
  >
    <form id="report" class="stack" @submit.prevent="save">
      <SegmentedChoice v-if="entity === undefined" v-model="form.role" label="Role" :options="ROLES" />
      <div class="fields">
        <FormField v-slot="{ control }" label="Name"
          ><input v-model="form.id" v-bind="control" :disabled="isNamedForGood" autofocus
        /></FormField>
        <FormField
          v-if="window || report.time"
          v-slot="{ control }"
          label="Time"
          :hint="window ? `From 0 to below ${window}.` : 'Used only with a time window.'"
        >
          <input v-model="form.time" v-bind="control" inputmode="decimal" />
        </FormField>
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
        <ul ref="userRows">
          <li v-for="(user, place) in form.users.slice(offset, offset + USERS_A_PAGE)" :key="offset + place">
            <input
              v-model="user.id"
              :aria-label="`Name of user ${offset + place + 1}`"
              placeholder="Name (optional)"
              @keydown.enter.prevent="nextField"
            />
            <input
              v-model="user.cost"
              :aria-label="`Cost of user ${offset + place + 1}`"
              placeholder="Cost"
              inputmode="decimal"
              @keydown.enter.prevent="nextField"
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
      <FailureBox :failure="failure" />
    </form>
    <template #footer>
      <p v-if="arrivesNow" class="small muted note">Once it has arrived, a report cannot be changed or withdrawn.</p>
      <button class="button" @click="emit('close')">Cancel</button>
      <button class="button primary" form="report">{{ arrivesNow ? 'Let it arrive' : 'Save' }}</button>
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
