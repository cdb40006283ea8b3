<script setup lang="ts">
// One picture, and one explanation beside it.
import { RotateCw } from '@lucide/vue'
import { computed } from 'vue'
import { useSession } from '../sessions/session-store'
import { useNavigation } from '../shell/navigation-store'
import CalloutBox from '../ui/CalloutBox.vue'
import DeskConclusion from './DeskConclusion.vue'
import DeskFigures from './DeskFigures.vue'
import DeskForwarding from './DeskForwarding.vue'
import DeskTabs from './DeskTabs.vue'
import ExplanationPanel from './ExplanationPanel.vue'
import PriceRule from './PriceRule.vue'
import { useDesk } from './desk-store'

const session = useSession()
const navigation = useNavigation()
const desk = useDesk()
/** The Outcome tab gives the reason itself. */
const noTradeReason = computed(
  () => desk.tab !== 'outcome' && session.scrubbedTo === null && session.overview?.noTradeReason,
)
</script>

<template>
  <div v-if="session.overview && session.id" class="desk">
    <h1 class="visually-hidden">Desk</h1>
    <DeskFigures class="figures-card" :overview="session.overview" />
    <DeskTabs :overview="session.overview" />
    <div class="side">
      <CalloutBox v-if="noTradeReason" tone="caution">
        <p>
          <strong>{{ session.isOpen ? 'Nothing can trade.' : 'Nothing traded.' }}</strong> {{ noTradeReason }}
        </p>
        <button class="button compact" @click="navigation.dialog = { name: 'again', session: session.id }">
          <RotateCw />Run again…
        </button>
      </CalloutBox>
      <DeskConclusion v-if="desk.tab === 'outcome'" :session-id="session.id" :overview="session.overview" />
      <DeskForwarding v-else-if="desk.tab === 'forwarding'" />
      <PriceRule v-else-if="desk.tab === 'prices'" class="card" />
      <ExplanationPanel v-else />
    </div>
  </div>
</template>

<style scoped>
.desk {
  display: grid;
  grid-template: auto minmax(0, 1fr) / minmax(0, 1fr) clamp(min(280px, 36vw), 30vw, 460px);
  gap: 10px;
  height: 100%;
  padding: 12px 14px;
}
.side {
  display: flex;
  flex-direction: column;
  grid-area: 1 / 2 / 3;
  gap: 10px;
  min-height: 0;
}
.side > .card {
  position: relative;
  flex: 1;
  min-height: 0;
  overflow: auto;
}
p + .button {
  margin-top: 6px;
}
/* In a low window, as at 150 % zoom, the picture and its explanation take the view, and the figures follow below. */
@media (height < 620px) {
  .desk {
    grid-template-rows: max(300px, 100%) max-content;
    padding-block: 8px;
  }
  .side {
    grid-row: 1;
  }
  .figures-card {
    grid-area: 2 / 1 / 3 / 3;
    margin-bottom: 8px;
  }
}
</style>
