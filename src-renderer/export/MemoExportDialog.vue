<script setup lang="ts">
// Exports a study, a comparison, or sessions that are added up.
import { ref } from 'vue'
import type { ExportFormat } from '#shared/api/export'
import { toFailure } from '#shared/errors'
import { safeFileName } from '#shared/file-name'
import { saveAs } from '../api'
import AppDialog from '../ui/AppDialog.vue'
import CalloutBox from '../ui/CalloutBox.vue'
import FailureBox from '../ui/FailureBox.vue'
import JobProgress from '../ui/JobProgress.vue'
import { useFeedback } from '../ui/feedback-store'
import { useJob } from '../ui/use-job'
import FormatChoice from './FormatChoice.vue'
import { systemNumberStyle } from './number-style'

const { of, fileName } = defineProps<{
  title: string
  fileName: string
  of: { study: string } | { sessions: string[] } | { first: string; second: string }
}>()
const emit = defineEmits<{ close: [] }>()
const job = useJob()
const format = ref<ExportFormat>('pdf')
const numbers = ref(systemNumberStyle())

async function save(): Promise<void> {
  if (job.running) return
  job.failure = null
  try {
    const saved = await saveAs(
      `${safeFileName(fileName)}.${format.value === 'csv' ? 'zip' : format.value}`,
      (destination) => {
        const output = { destination, format: format.value, numbers: numbers.value }
        if ('study' in of) return job.run('studies.export', { ...of, ...output })
        return 'sessions' in of
          ? job.run('sessions.exportSummary', { ...of, ...output })
          : job.run('sessions.exportComparison', { ...of, ...output })
      },
    )
    if (!saved) return
    useFeedback().showSuccess([`Exported ${saved.name}.`, ...saved.value.warnings].join(' '), saved.reveal)
    emit('close')
  } catch (error) {
    job.failure = toFailure(error)
  }
}
</script>

<template>
  <AppDialog :title="title" @close="job.running ? job.cancel() : emit('close')">
    <form id="export-memo" class="stack" @submit.prevent="save">
      <FormatChoice v-model="format" v-model:numbers="numbers" :disabled="job.running" />
    </form>
    <CalloutBox v-if="job.failure?.code === 'cancelled'" tone="info">Cancelled. Nothing was written.</CalloutBox>
    <FailureBox :failure="job.failure" />
    <template #footer>
      <JobProgress v-if="job.progress" :job="job" />
      <button v-else class="button" @click="emit('close')">Cancel</button>
      <button class="button primary" form="export-memo" :aria-disabled="job.running">Export</button>
    </template>
  </AppDialog>
</template>
