<script setup lang="ts">
import { computed } from 'vue'
import { subtract } from '#shared/money'
import type { Moment } from '#shared/views/overview'
import { DEBT_WORDS } from '#shared/words/settlement'
import KeyFigure from '../ui/KeyFigure.vue'
import LedgerTable from './LedgerTable.vue'
import { useSession } from '../sessions/session-store'

const { moment } = defineProps<{ moment: Moment; search: string }>()
const session = useSession()
const parts = computed(() => {
  const { surplus, paid, forwarded } = moment.totals
  return [
    { table: 'advertiserDebts', colour: 'advertiser', note: `The operator keeps ${session.money(surplus)} of it.` },
    {
      table: 'operatorDebts',
      colour: 'mediator',
      note: `They keep ${session.money(subtract(paid, forwarded))} of it.`,
    },
    { table: 'mediatorDebts', colour: 'user', note: 'Each mediator pays its own users.' },
  ] as const
})
</script>

<template>
  <p v-if="moment.phase !== 'finished'" class="muted">The market is open at this arrival, so these amounts may grow.</p>
  <div class="parts">
    <section v-for="{ table, colour, note } in parts" :key="table" class="stack">
      <dl>
        <KeyFigure
          :label="DEBT_WORDS[table].title"
          :colour="colour"
          :value="session.money(moment.totals[DEBT_WORDS[table].total])"
          :note="note"
        />
      </dl>
      <LedgerTable
        :table="table"
        :label="DEBT_WORDS[table].title"
        :search="search"
        :page-size="12"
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
