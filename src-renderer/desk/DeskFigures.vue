<script setup lang="ts">
import { computed } from 'vue'
import { formatCount } from '#shared/format'
import type { Overview } from '#shared/views/overview'
import { caveatsOf } from '#shared/words/caveats'
import { TERMS } from '#shared/words/glossary'
import { describeLot, isWorthSaying, lotTerm } from '#shared/words/lots'
import InfoTip from '../ui/InfoTip.vue'
import KeyFigure from '../ui/KeyFigure.vue'
import { useSession } from '../sessions/session-store'

const { overview } = defineProps<{ overview: Overview }>()
const { money } = useSession()
const totals = computed(() => overview.moment.totals)
const remarks = computed(() => {
  const { lot } = overview.provenance
  const ofLot = isWorthSaying(lot) ? [{ ...lotTerm(lot), label: `Lots of ${describeLot(lot)}`, isNote: true }] : []
  return [...caveatsOf(overview), ...ofLot]
})
</script>

<template>
  <section class="card" aria-label="Key figures">
    <dl class="figures">
      <KeyFigure label="Trades" :value="formatCount(totals.trades)" />
      <KeyFigure label="Advertisers owe" colour="advertiser" :value="money(totals.charged)" />
      <KeyFigure label="Mediators are owed" colour="mediator" :value="money(totals.paid)" />
      <KeyFigure label="Of it, for users" colour="user" :term="TERMS.forwarded" :value="money(totals.forwarded)" />
      <KeyFigure label="You keep" colour="operator" :term="TERMS.surplus" :value="money(totals.surplus)" />
      <KeyFigure
        label="Gain"
        :term="TERMS.gain"
        :value="money(totals.gain)"
        :note="overview.moment.optimum ? `of ${money(overview.moment.optimum.gain)} possible` : undefined"
      />
    </dl>
    <ul v-if="remarks.length > 0" class="row">
      <li v-for="remark in remarks" :key="remark.label" class="badge" :class="{ caution: !remark.isNote }">
        {{ remark.label }}<InfoTip :term="remark" />
      </li>
    </ul>
  </section>
</template>

<style scoped>
.card {
  padding-block: 9px;
}
.figures {
  gap: 4px 16px;
}
.figures :deep(dd) {
  display: inline-block;
  margin-right: 5px;
}
ul {
  gap: 4px 6px;
  margin-top: 4px;
}
</style>
