<script setup lang="ts">
import { defineAsyncComponent, onMounted, ref, watchEffect } from 'vue'
import FailureBox from './components/FailureBox.vue'
import AppOverlays from './shell/AppOverlays.vue'
import DropTarget from './shell/DropTarget.vue'
import TopBar from './shell/TopBar.vue'
import { listenForCommands } from './shell/commands'
import { type Screen, useNavigation } from './stores/navigation'
import { useSession } from './stores/session'
import RunBar from './views/desk/RunBar.vue'
import SessionsView from './views/sessions/SessionsView.vue'

const VIEWS: Record<Screen, unknown> = {
  sessions: SessionsView,
  setup: defineAsyncComponent(() => import('./views/setup/SetupView.vue')),
  desk: defineAsyncComponent(() => import('./views/desk/DeskView.vue')),
  ledger: defineAsyncComponent(() => import('./views/ledger/LedgerView.vue')),
  lab: defineAsyncComponent(() => import('./views/LabView.vue')),
}

const navigation = useNavigation()
const session = useSession()
const isReady = ref(false)

onMounted(async () => {
  await session.restore()
  isReady.value = true
  listenForCommands()
})
watchEffect(() => (document.title = session.overview ? `${session.overview.name} – OPM Desk` : 'OPM Desk'))
</script>

<template>
  <div class="app">
    <TopBar />
    <RunBar v-if="session.overview?.settings && navigation.showsTimeline" />
    <main v-if="isReady" :key="navigation.screen">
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
</style>
