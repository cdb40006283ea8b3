<script setup lang="ts">
import { caveatsOf } from '#shared/words/caveats'
import InfoTip from '../ui/InfoTip.vue'
import { useSession } from '../sessions/session-store'
import ArrivalFeed from './ArrivalFeed.vue'
import DeskCharts from './DeskCharts.vue'
import DeskConclusion from './DeskConclusion.vue'
import DeskFigures from './DeskFigures.vue'
import GuaranteeChecks from './GuaranteeChecks.vue'

const session = useSession()
</script>

<template>
  <div v-if="session.overview && session.id" class="screen">
    <h1 class="visually-hidden">Desk</h1>
    <DeskConclusion :session-id="session.id" :overview="session.overview" />
    <section class="card stack" aria-label="Key figures">
      <DeskFigures :overview="session.overview" />
      <ul v-if="caveatsOf(session.overview).length > 0" class="row">
        <li
          v-for="caveat in caveatsOf(session.overview)"
          :key="caveat.label"
          class="badge"
          :class="{ caution: !caveat.isNote }"
        >
          {{ caveat.label }}<InfoTip :term="caveat" />
        </li>
      </ul>
    </section>
    <div class="columns">
      <DeskCharts />
      <div class="side">
        <div class="stack">
          <GuaranteeChecks />
          <ArrivalFeed />
        </div>
      </div>
    </div>
  </div>
</template>

<style scoped>
.columns {
  display: grid;
  grid-template-columns: minmax(0, 1fr) clamp(340px, 25vw, 400px);
  gap: 14px;
}
/* The charts set the height, and the feed scrolls within it. */
.side {
  position: relative;
}
.side > .stack {
  position: absolute;
  inset: 0;
  gap: 14px;
}
</style>
