<script setup lang="ts">
// Corrects a report that has arrived. What would change is shown before anything is saved.
import { useFileDialog } from '@vueuse/core'
import { ref, shallowRef, watch } from 'vue'
import type { Params, Result } from '#shared/api'
import { toFailure } from '#shared/errors'
import { formatCount, listOf, withCurrency } from '#shared/format'
import type { ReportForm } from '#shared/report-form'
import { formatDifference } from '#shared/words/comparison'
import { OUTSIDE_THE_GUARANTEE, describeCorrection } from '#shared/words/correction'
import { offerFiles } from '../../api'
import ReportFields from '../../desk/ReportFields.vue'
import FindingList from '../../import/FindingList.vue'
import ReplacementTable from '../../import/ReplacementTable.vue'
import AppDialog from '../../ui/AppDialog.vue'
import CalloutBox from '../../ui/CalloutBox.vue'
import FailureBox from '../../ui/FailureBox.vue'
import JobProgress from '../../ui/JobProgress.vue'
import { useJob } from '../../ui/use-job'
import { useQuery } from '../../ui/use-query'
import SupersededNotice from '../SupersededNotice.vue'

type Request = Params<'sessions.correct'>

const { session, entity } = defineProps<{ session: string; entity: number; isLive: boolean }>()
const emit = defineEmits<{ created: [session: string]; close: [] }>()
const job = useJob()
const stored = useQuery('participants.read', () => ({ session, entity }))
const form = ref<ReportForm>()
watch(
  () => stored.data,
  (report) => (form.value ??= structuredClone(report)),
)
const tried = shallowRef<{ request: Request; outcome: Result<'sessions.tryCorrection'> } | null>(null)

async function tryOut(change: Omit<Request, 'session'>): Promise<void> {
  if (job.running) return
  const request = { session, ...change }
  const outcome = await job.attempt('sessions.tryCorrection', request)
  tried.value = outcome ? { request, outcome } : null
}

const picker = useFileDialog({ reset: true })
picker.onChange(async (picked) => {
  const files = picked && (await offerFiles(picked).catch((error) => void (job.failure = toFailure(error))))
  if (files) await tryOut({ files: { sources: files.map(({ token }) => ({ file: token })) } })
})

async function save(): Promise<void> {
  const created = !job.running && (await job.attempt('sessions.correct', tried.value!.request))
  if (created) emit('created', created.session)
}
</script>

<template>
  <AppDialog
    :title="form && !tried?.request.files ? `Correct the report of ${form.id}` : 'Correct reports'"
    @close="job.running ? job.cancel() : emit('close')"
  >
    <SupersededNotice />
    <template v-if="tried">
      <p>{{ describeCorrection(tried.outcome).join(' ') }}</p>
      <CalloutBox tone="caution">
        {{ OUTSIDE_THE_GUARANTEE }}
        <FindingList
          v-if="tried.outcome.warnings.length > 0"
          label="Worth knowing"
          :findings="tried.outcome.warnings"
          :show-file="false"
        />
      </CalloutBox>
      <p v-if="tried.outcome.removed.length > 0">
        The entry of <bdi>{{ listOf(tried.outcome.removed) }}</bdi> is removed.
      </p>
      <ReplacementTable v-else :replacements="tried.outcome.replacements" />
      <table v-if="tried.outcome.amounts.count > 0" aria-label="Amounts that change" tabindex="0">
        <thead>
          <tr>
            <th>Whose amount changes</th>
            <th v-for="label in ['Before', 'After', 'Difference']" :key="label" class="number">{{ label }}</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="({ role, name, before, after, difference }, index) in tried.outcome.amounts.rows" :key="index">
            <td>
              <bdi>{{ name }}</bdi> <span class="small muted">{{ role === 'advertiser' ? 'owes' : 'is owed' }}</span>
            </td>
            <td class="number muted">{{ withCurrency(before, tried.outcome) }}</td>
            <td class="number">{{ withCurrency(after, tried.outcome) }}</td>
            <td class="number">{{ formatDifference(difference, tried.outcome) }}</td>
          </tr>
        </tbody>
      </table>
      <p v-if="tried.outcome.amounts.count > tried.outcome.amounts.rows.length" class="muted">
        These are the {{ formatCount(tried.outcome.amounts.rows.length) }} largest differences.
      </p>
    </template>
    <form v-else-if="form" id="correction" class="stack" @submit.prevent="tryOut({ report: form })">
      <p class="muted">
        No trade is ever undone. The market runs again in the same order, as a new session, and this one stays as it is.
      </p>
      <ReportFields v-model="form" />
      <p class="small muted">
        Or <button type="button" class="link" @click="picker.open()">take the right reports from a file</button
        ><template v-if="isLive"
          >, or
          <button type="button" class="link" @click="tryOut({ remove: [{ role: form.role, id: form.id }] })">
            remove this entry
          </button></template
        >.
      </p>
    </form>
    <FailureBox :failure="stored.failure ?? job.failure" />
    <template #footer>
      <JobProgress v-if="job.progress" :job="job" />
      <button v-else class="button" @click="tried ? (tried = null) : emit('close')">
        {{ tried ? 'Back' : 'Cancel' }}
      </button>
      <button v-if="tried" class="button primary" @click="save">Save as a new session</button>
      <button v-else class="button primary" form="correction">Show what changes</button>
    </template>
  </AppDialog>
</template>

<style scoped>
bdi {
  overflow-wrap: anywhere;
}
</style>
