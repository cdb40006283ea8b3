<script setup lang="ts">
import { computed } from 'vue'
import { type Money, subtract } from '#shared/money'
import type { Overview } from '#shared/views/overview'
import { DEBT_WORDS, describeStretch } from '#shared/words/settlement'
import FailureBox from '../ui/FailureBox.vue'
import KeyFigure from '../ui/KeyFigure.vue'
import { useQuery } from '../ui/use-query'
import LedgerTable from './LedgerTable.vue'
import StretchChoice from './StretchChoice.vue'
import SupersededNotice from '../sessions/SupersededNotice.vue'
import { useSession } from '../sessions/session-store'
import { useSettlement } from './settlement-store'

const { overview } = defineProps<{ overview: Overview; search: string }>()
const session = useSession()
const settlement = useSettlement()
const stretch = useQuery('ledger.stretch', () => session.moment && { ...session.moment, since: settlement.since })

const sentences = computed(() => [
  ...describeStretch(stretch.data!, overview),
  ...(stretch.data!.isMarked ? ['A settlement up to this arrival has been exported.'] : []),
  ...(overview.moment.phase === 'finished' ? [] : ['The market is open at this arrival, so more may fall due.']),
])
const parts = computed(() => {
  const { charged, paid, forwarded } = stretch.data!.totals
  // Within a stretch, either may pay out what it kept in an earlier one.
  const rest = (keeps: string, adds: string, amount: Money): string =>
    amount.startsWith('-')
      ? `${adds} ${session.money(amount.slice(1))} that was kept before.`
      : `${keeps} ${session.money(amount)} of it.`
  return [
    {
      table: 'advertiserDebts',
      colour: 'advertiser',
      note: rest('The operator keeps', 'The operator gives up', subtract(charged, paid)),
    },
    { table: 'operatorDebts', colour: 'mediator', note: rest('They keep', 'They give up', subtract(paid, forwarded)) },
    { table: 'mediatorDebts', colour: 'user', note: 'Each mediator pays its own users.' },
  ] as const
})
</script>

<template>
  <SupersededNotice />
  <StretchChoice :overview="overview" />
  <FailureBox :failure="stretch.failure" />
  <p v-if="stretch.data" class="muted" data-testid="covers">{{ sentences.join(' ') }}</p>
  <div v-if="stretch.data" class="parts">
    <section v-for="{ table, colour, note } in parts" :key="table" class="stack">
      <dl>
        <KeyFigure
          :label="DEBT_WORDS[table].title"
          :colour="colour"
          :value="session.money(stretch.data.totals[DEBT_WORDS[table].total])"
          :note="note"
        />
      </dl>
      <LedgerTable
        :table="table"
        :label="DEBT_WORDS[table].title"
        :search="search"
        :since="stretch.asked?.since"
        :sums="stretch.data.totals"
        :page-size="8"
        scrolls
        plain
        totalled
        empty="Nothing is owed."
      />
    </section>
  </div>
</template>

<style scoped>
.parts {
  display: grid;
  grid-template-columns: minmax(0, 3fr) minmax(0, 3fr) minmax(0, 4fr);
  align-items: start;
  gap: 32px;
  margin-top: 6px;
}
dl {
  padding-inline: 10px;
}
</style>
