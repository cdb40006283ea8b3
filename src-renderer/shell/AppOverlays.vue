<script setup lang="ts">
// Everything that lies over the screens: dialogs, the statement, questions and notices.
import { X } from '@lucide/vue'
import { defineAsyncComponent, useTemplateRef, watch } from 'vue'
import AppDialog from '../components/AppDialog.vue'
import CalloutBox from '../components/CalloutBox.vue'
import JobProgress from '../components/JobProgress.vue'
import { useFeedback } from '../stores/feedback'
import { useLibrary } from '../stores/library'
import { useNavigation } from '../stores/navigation'
import { useSession } from '../stores/session'
import HelpDialog from './HelpDialog.vue'

const ImportDialog = defineAsyncComponent(() => import('../import/ImportDialog.vue'))
const ExportDialog = defineAsyncComponent(() => import('../export/ExportDialog.vue'))
const GeneratorDialog = defineAsyncComponent(() => import('../lab/GeneratorDialog.vue'))
const StatementDrawer = defineAsyncComponent(() => import('../views/ledger/StatementDrawer.vue'))

const navigation = useNavigation()
const session = useSession()
const feedback = useFeedback()
const library = useLibrary()
const notices = useTemplateRef('notices')

const close = (): void => void (navigation.dialog = null)

async function openCreated(id: string): Promise<void> {
  close()
  await session.open(id)
}

// Shown anew for each notice, which lifts it above any open dialog.
watch(
  () => feedback.notices,
  ({ length }) => {
    notices.value!.togglePopover(false)
    notices.value!.togglePopover(length > 0)
  },
  { flush: 'post' },
)
</script>

<template>
  <StatementDrawer v-if="navigation.statements.length > 0" />

  <ImportDialog
    v-if="navigation.dialog?.name === 'import'"
    :files="navigation.dialog.files"
    @created="openCreated"
    @close="close"
  />
  <GeneratorDialog v-else-if="navigation.dialog?.name === 'generator'" @created="openCreated" @close="close" />
  <HelpDialog v-else-if="navigation.dialog?.name === 'help'" @close="close" />
  <ExportDialog
    v-else-if="navigation.dialog?.name === 'export' && session.id && session.overview"
    :session="session.id"
    :overview="session.overview"
    :participant="navigation.dialog.participant"
    @close="close"
  />

  <AppDialog v-if="library.job.progress" title="One moment" size="small" @close="library.job.cancel()">
    <JobProgress :job="library.job" />
  </AppDialog>

  <AppDialog
    v-if="feedback.question"
    :title="feedback.question.title"
    size="small"
    @close="feedback.question.answer(false)"
  >
    <p class="message">{{ feedback.question.message }}</p>
    <template #footer>
      <button class="button" autofocus @click="feedback.question.answer(false)">Cancel</button>
      <button
        class="button primary"
        :class="{ danger: feedback.question.danger }"
        @click="feedback.question.answer(true)"
      >
        {{ feedback.question.action }}
      </button>
    </template>
  </AppDialog>

  <section ref="notices" class="notices" popover="manual" aria-label="Notices">
    <CalloutBox v-for="notice in feedback.notices" :key="notice.id" :tone="notice.tone">
      {{ notice.message }}
      <template #action>
        <button class="button quiet icon compact" aria-label="Dismiss" @click="feedback.dismiss(notice.id)">
          <X />
        </button>
      </template>
    </CalloutBox>
  </section>
</template>

<style scoped>
.message {
  overflow-wrap: anywhere;
}
.notices {
  inset: auto auto 16px 20px;
  max-width: 480px;
  margin: 0;
  padding: 0;
  overflow: visible;
  border: 0;
  background: none;
  color: inherit;
}
.notices > * {
  margin-top: 8px;
  box-shadow:
    0 0 0 1px var(--line),
    0 6px 20px rgb(0 0 0 / 20%);
}
</style>
