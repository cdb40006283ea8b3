<script setup lang="ts">
import { RotateCw } from '@lucide/vue'
import { formatShare } from '#shared/format'
import { TERMS } from '#shared/words/glossary'
import { listSettings } from '#shared/words/settings'
import CalloutBox from '../ui/CalloutBox.vue'
import { useNavigation } from '../shell/navigation-store'
import { useSession } from '../sessions/session-store'
import ChangesSince from '../sessions/again/ChangesSince.vue'
import DraftSettings from './DraftSettings.vue'
import ParticipantsPanel from './ParticipantsPanel.vue'
import SessionLabels from './SessionLabels.vue'

const session = useSession()
const navigation = useNavigation()
</script>

<template>
  <div v-if="session.overview && session.id" class="screen">
    <h1 class="visually-hidden">Set-up</h1>
    <div class="card bar">
      <SessionLabels :session-id="session.id" :overview="session.overview" />
      <div id="start-bar" />
    </div>
    <ChangesSince
      v-if="session.overview.previous && !session.overview.settings && !session.overview.request.live"
      class="changes"
      :session-id="session.id"
      :revision="session.overview.revision"
      :previous-name="session.overview.previous.name"
    />
    <ParticipantsPanel :overview="session.overview" />
    <DraftSettings v-if="!session.overview.settings" :session-id="session.id" :overview="session.overview" />
    <section v-else class="card stack">
      <h2>Settings</h2>
      <dl>
        <template v-for="{ label, text } in listSettings(session.overview)" :key="label">
          <dt class="muted">{{ label }}</dt>
          <dd>{{ text }}</dd>
        </template>
        <template v-if="session.overview.bound !== null">
          <dt class="muted">{{ TERMS.bound.label }}</dt>
          <dd>At least {{ formatShare(session.overview.bound) }} on average</dd>
        </template>
      </dl>
      <CalloutBox tone="info">
        The market has started, so its settings and the reports that have arrived cannot change, and nobody can
        withdraw. The guarantees rest on that.
      </CalloutBox>
      <button class="button" @click="navigation.dialog = { name: 'again', session: session.id }">
        <RotateCw />Run again…
      </button>
    </section>
  </div>
</template>

<style scoped>
.screen {
  display: grid;
  grid-template-columns: minmax(0, 1fr) clamp(440px, 36vw, 520px);
  align-items: start;
  max-width: 1440px;
}
.bar {
  display: grid;
  grid-column: 1 / -1;
  grid-template-columns: minmax(280px, 1fr) minmax(0, 2fr);
  align-items: end;
  gap: 24px;
  padding-block: 10px;
}
/* Start stays in sight of a long grid, where the window has the height to spare. */
@media (min-height: 640px) {
  .bar {
    position: sticky;
    top: 0;
    z-index: 1;
    box-shadow: 0 -12px 0 8px var(--page);
  }
  /* A margin on the controls would also scroll the grid's own box, and take the cursor to another row. */
  :global(main:has(#start-bar)) {
    scroll-padding-top: 110px;
  }
}
dl {
  display: grid;
  grid-template-columns: auto 1fr;
  gap: 6px 24px;
  overflow-wrap: anywhere;
}
.changes {
  grid-column: 1 / -1;
}
#start-bar {
  display: flex;
  align-items: center;
  justify-content: flex-end;
  gap: 14px;
}
</style>
