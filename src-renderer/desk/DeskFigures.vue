<script setup lang="ts">
import { computed } from 'vue'
import { formatCount } from '#shared/format'
import type { Overview } from '#shared/views/overview'
import { splitSurplus } from '#shared/words/fee'
import { TERMS } from '#shared/words/glossary'
import KeyFigure from '../ui/KeyFigure.vue'
import { useSession } from '../sessions/session-store'

const { overview } = defineProps<{ overview: Overview }>()
const { money } = useSession()
const fee = computed(() => overview.mechanism.fee)
const totals = computed(() => overview.moment.totals)
</script>

<template>
  <section class="card" aria-label="Key figures">
    <dl class="figures">
      <KeyFigure label="Trades" :value="formatCount(totals.trades)" />
      <KeyFigure label="Advertisers owe" colour="advertiser" :value="money(totals.charged)" />
      <KeyFigure label="Mediators are owed" colour="mediator" :value="money(totals.paid)" />
      <KeyFigure label="Of it, for users" colour="user" :term="TERMS.forwarded" :value="money(totals.forwarded)" />
      <KeyFigure
        label="You keep"
        colour="operator"
        :term="TERMS.surplus"
        :value="money(totals.surplus)"
        :note="fee && `fees: ${money(splitSurplus(totals, fee)[0])}`"
      />
      <KeyFigure
        label="Gain"
        :term="TERMS.gain"
        :value="money(totals.gain)"
        :note="overview.moment.optimum ? `of ${money(overview.moment.optimum.gain)} possible` : undefined"
      />
    </dl>
  </section>
</template>

<style scoped>
.card {
  container-type: inline-size;
  padding-block: 9px;
}
.figures {
  gap: 4px 16px;
}
.figures :deep(dd) {
  display: inline-block;
  margin-right: 5px;
}
/* A second row would take its height from the picture, so the possible gain drops out of sight where it does not fit. */
.figures > :last-child {
  flex: 1000 0 0;
  max-width: max-content;
  max-height: 45px;
  overflow-y: clip;
}
@container (width < 800px) {
  .figures {
    column-gap: 10px;
  }
  .figures :deep(.value) {
    font-size: 15px;
  }
  .figures > :last-child {
    max-height: 41px;
  }
}
@container (width < 700px) {
  .figures :deep(.dot) {
    display: none;
  }
}
</style>
