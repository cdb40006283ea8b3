<script setup lang="ts">
// Everything that lies over the screens: dialogs, the statement, questions and notices.
import { useEventListener } from '@vueuse/core'
import { defineAsyncComponent } from 'vue'
import AppDialog from '../ui/AppDialog.vue'
import JobProgress from '../ui/JobProgress.vue'
import { useFeedback } from '../ui/feedback-store'
import { useSessionFiles } from '../sessions/session-files-store'
import { useNavigation } from './navigation-store'
import { useSession } from '../sessions/session-store'
import HelpDialog from './HelpDialog.vue'
import JoinQuestion from './JoinQuestion.vue'
import NoticeList from './NoticeList.vue'

const ImportDialog = defineAsyncComponent(() => import('../import/ImportDialog.vue'))
const ExportDialog = defineAsyncComponent(() => import('../export/ExportDialog.vue'))
const MemoExportDialog = defineAsyncComponent(() => import('../export/MemoExportDialog.vue'))
const GeneratorDialog = defineAsyncComponent(() => import('../lab/GeneratorDialog.vue'))
const RunAgainDialog = defineAsyncComponent(() => import('../sessions/again/RunAgainDialog.vue'))
const CompareDialog = defineAsyncComponent(() => import('../sessions/again/CompareDialog.vue'))
const SeasonDialog = defineAsyncComponent(() => import('../sessions/again/SeasonDialog.vue'))
const CorrectDialog = defineAsyncComponent(() => import('../sessions/again/CorrectDialog.vue'))
const StatementDrawer = defineAsyncComponent(() => import('../ledger/StatementDrawer.vue'))

const navigation = useNavigation()
const session = useSession()
const feedback = useFeedback()
const sessionFiles = useSessionFiles()

const close = (): void => void (navigation.dialog = null)

function takeAlternative(): unknown {
  const { answer, alternative } = feedback.question!
  answer(false)
  return alternative!.perform()
}

// A reload or the closing of the window can be held up only by the browser's own question, or by Electron's.
useEventListener('beforeunload', (event) => feedback.unsaved && event.preventDefault())

async function openCreated(id: string): Promise<void> {
  close()
  navigation.statements = []
  await session.open(id)
}
</script>

<template>
  <StatementDrawer v-if="navigation.statements.length > 0" />

  <ImportDialog
    v-if="navigation.dialog?.name === 'import'"
    :files="navigation.dialog.files"
    :unread="navigation.dialog.unread"
    :joins="navigation.dialog.joins"
    :again="navigation.dialog.again"
    @created="openCreated"
    @close="close"
  />
  <JoinQuestion
    v-else-if="navigation.dialog?.name === 'join' && session.overview"
    :files="navigation.dialog.files"
    :unread="navigation.dialog.unread"
    :overview="session.overview"
    @close="close"
  />
  <GeneratorDialog v-else-if="navigation.dialog?.name === 'generator'" @created="openCreated" @close="close" />
  <RunAgainDialog
    v-else-if="navigation.dialog?.name === 'again'"
    :session="navigation.dialog.session"
    @created="openCreated"
    @close="close"
  />
  <CompareDialog
    v-else-if="navigation.dialog?.name === 'compare'"
    :first="navigation.dialog.first"
    :second="navigation.dialog.second"
    @close="close"
  />
  <SeasonDialog
    v-else-if="navigation.dialog?.name === 'season'"
    :sessions="navigation.dialog.sessions"
    @close="close"
  />
  <CorrectDialog
    v-else-if="navigation.dialog?.name === 'correct' && session.id && session.overview"
    :session="session.id"
    :entity="navigation.dialog.entity"
    :is-live="session.overview.request.live"
    @created="openCreated"
    @close="close"
  />
  <MemoExportDialog
    v-else-if="navigation.dialog?.name === 'study'"
    title="Export the study"
    :file-name="`${navigation.dialog.title} - study`"
    :of="{ study: navigation.dialog.study }"
    @close="close"
  />
  <HelpDialog v-else-if="navigation.dialog?.name === 'help'" @close="close" />
  <ExportDialog
    v-else-if="navigation.dialog?.name === 'export' && session.id && session.overview"
    :session="session.id"
    :overview="session.overview"
    :participant="navigation.dialog.participant"
    :settlement="navigation.dialog.settlement"
    @close="close"
  />

  <AppDialog v-if="sessionFiles.job.progress" title="One moment" size="small" @close="sessionFiles.job.cancel()">
    <JobProgress :job="sessionFiles.job" />
  </AppDialog>

  <AppDialog
    v-if="feedback.question"
    :title="feedback.question.title"
    :size="feedback.question.alternative ? 'medium' : 'small'"
    @close="feedback.question.answer(false)"
  >
    <p class="message">{{ feedback.question.message }}</p>
    <template #footer>
      <button class="button" autofocus @click="feedback.question.answer(false)">
        {{ feedback.question.refusal ?? 'Cancel' }}
      </button>
      <button v-if="feedback.question.alternative" class="button" @click="takeAlternative">
        {{ feedback.question.alternative.label }}
      </button>
      <button
        class="button primary"
        :class="{ danger: feedback.question.danger }"
        @click="feedback.question.answer(true)"
      >
        {{ feedback.question.action }}
      </button>
    </template>
  </AppDialog>

  <NoticeList />
</template>

<style scoped>
.message {
  overflow-wrap: anywhere;
}
</style>
