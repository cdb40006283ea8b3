<script setup lang="ts">
import { Dices, FileUp, FolderOpen, Footprints, Keyboard, Radio, Sparkles } from '@lucide/vue'
import { useEventListener } from '@vueuse/core'
import { useTemplateRef, watch } from 'vue'
import FailureBox from '../ui/FailureBox.vue'
import { focusIfLost } from '../ui/focus'
import { useQuery } from '../ui/use-query'
import { perform } from '../shell/commands'
import { useSessionFiles } from './session-files-store'
import { useNavigation } from '../shell/navigation-store'
import HowItWorks from './HowItWorks.vue'
import SessionList from './SessionList.vue'

const sessionFiles = useSessionFiles()
const navigation = useNavigation()
const sessions = useQuery('sessions.list', () => ({}))
// The operator may come back from restoring or removing a file.
useEventListener('focus', sessions.reload)
const heading = useTemplateRef('heading')
// A deleted session takes the focus with it.
watch(
  () => sessions.data,
  (_, before) => before && focusIfLost(heading.value),
  { flush: 'post' },
)

const STARTS = [
  {
    icon: Footprints,
    title: 'A first market of ten',
    text: 'New here? Follow it arrival by arrival.',
    start: () => sessionFiles.create('sessions.createFirst', {}),
  },
  {
    icon: Sparkles,
    title: 'Try the sample',
    text: '600 made-up participants, ready to run.',
    start: () => perform('newSample'),
  },
  {
    icon: FileUp,
    title: 'Import reports',
    text: 'CSV, Excel, JSON or pasted rows. Or drop files here.',
    start: () => perform('importFiles'),
  },
  {
    icon: Dices,
    title: 'Generate a market',
    text: 'Choose its size and the spread of amounts.',
    start: () => (navigation.dialog = { name: 'generator' }),
  },
  {
    icon: Keyboard,
    title: 'Start empty',
    text: 'Type or paste a list of participants.',
    start: () => sessionFiles.create('sessions.createEmpty', { live: false }),
  },
  {
    icon: Radio,
    title: 'Run a live market',
    text: 'Enter each report at the moment it arrives.',
    start: () => sessionFiles.create('sessions.createEmpty', { live: true }),
  },
]
</script>

<template>
  <div class="screen">
    <h1>Start a market</h1>
    <div class="starts">
      <button v-for="{ icon, title, text, start } in STARTS" :key="title" class="card" @click="start">
        <span class="mark"><component :is="icon" /></span>
        <strong>{{ title }}</strong>
        <span class="muted">{{ text }}</span>
      </button>
    </div>

    <section class="card stack">
      <div class="row">
        <h2 ref="heading" tabindex="-1">Your sessions</h2>
        <button class="button push" @click="perform('openSession')"><FolderOpen />Open a session file…</button>
      </div>
      <FailureBox :failure="sessions.failure" />
      <SessionList v-if="sessions.data?.length" :sessions="sessions.data" />
      <p v-else class="empty">
        {{
          sessions.data ? 'None yet. Every market that you start is saved here as it runs.' : 'Looking for sessions…'
        }}
      </p>
    </section>

    <HowItWorks />
  </div>
</template>

<style scoped>
.screen {
  max-width: 1120px;
  padding-top: 28px;
}
.starts {
  display: grid;
  grid-template-columns: repeat(3, 1fr);
  gap: 14px;
}
.starts button {
  display: grid;
  grid-template-columns: auto 1fr;
  align-content: start;
  gap: 2px 12px;
  text-align: left;
}
.starts button:hover {
  border-color: var(--accent);
}
.mark {
  display: flex;
  grid-row: span 2;
  padding: 8px;
  align-self: start;
  border-radius: 8px;
  background: var(--accent-wash);
  color: var(--accent);
}
</style>
