<script setup lang="ts">
import { defineAsyncComponent, onMounted, ref, useTemplateRef, watch, watchEffect } from 'vue'
import { bridge } from './bridge'
import FailureBox from './ui/FailureBox.vue'
import { focusIfLost } from './ui/focus'
import AppOverlays from './shell/AppOverlays.vue'
import DropTarget from './shell/DropTarget.vue'
import TopBar from './shell/TopBar.vue'
import { listenForCommands } from './shell/commands'
import { ignoreStrayDoubleClicks } from './shell/double-click'
import { followHistory } from './shell/history'
import { type Screen, useNavigation } from './shell/navigation-store'
import { useSession } from './sessions/session-store'
import RunBar from './desk/RunBar.vue'
import SessionsView from './sessions/SessionsView.vue'

const VIEWS: Record<Screen, unknown> = {
  sessions: SessionsView,
  setup: defineAsyncComponent(() => import('./setup/SetupView.vue')),
  desk: defineAsyncComponent(() => import('./desk/DeskView.vue')),
  ledger: defineAsyncComponent(() => import('./ledger/LedgerView.vue')),
  lab: defineAsyncComponent(() => import('./lab/LabView.vue')),
}

const navigation = useNavigation()
const session = useSession()
const isReady = ref(false)
const main = useTemplateRef('main')

onMounted(async () => {
  await session.restore()
  isReady.value = true
  listenForCommands()
  ignoreStrayDoubleClicks()
  if (bridge.host === 'browser') followHistory()
})
// A moment later, so that a screen that knows a better place has its turn first.
watch([main, () => session.id], () => queueMicrotask(() => focusIfLost(main.value)), { flush: 'post' })
watchEffect(() => (document.title = session.overview ? `${session.overview.name} – OPM Desk` : 'OPM Desk'))
</script>

<template>
  <div class="app">
    <TopBar />
    <RunBar v-if="session.overview?.settings && navigation.showsTimeline" />
    <main
      v-if="isReady"
      ref="main"
      :key="navigation.screen"
      :class="{ past: session.scrubbedTo !== null }"
      tabindex="-1"
    >
      <div v-if="session.id && session.failure" class="screen"><FailureBox :failure="session.failure" /></div>
      <component :is="VIEWS[navigation.screen]" :key="navigation.screen === 'sessions' ? null : session.id" />
    </main>
    <AppOverlays />
    <DropTarget />
  </div>
</template>

<style scoped>
.app {
  display: flex;
  flex-direction: column;
  height: 100%;
}
main {
  position: relative;
  flex: 1;
  min-height: 0;
  overflow: auto;
  scrollbar-gutter: stable;
}
/* The Desk does not scroll, and its edge lines up with the bars above it. */
main:has(> .desk) {
  scrollbar-gutter: auto;
}
.past {
  background: var(--caution-wash);
}
</style>
