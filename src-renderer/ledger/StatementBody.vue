<script setup lang="ts">
import { computed } from 'vue'
import { staircaseChart, statementChart } from '#shared/charts/staircase'
import { formatCount } from '#shared/format'
import type { Money } from '#shared/money'
import type { Statement } from '#shared/views/statement'
import type { Since } from '#shared/views/stretch'
import type { PartyRef } from '#shared/views/tables'
import { duesOf, formatDay } from '#shared/words/dues'
import { TERMS } from '#shared/words/glossary'
import { forEachUnit } from '#shared/words/lots'
import { explainStatement } from '#shared/words/reasons'
import ChartCard from '../ui/ChartCard.vue'
import KeyFigure from '../ui/KeyFigure.vue'
import LedgerTable from './LedgerTable.vue'
import ParticipantLink from './ParticipantLink.vue'
import { useQuery } from '../ui/use-query'
import { useSession } from '../sessions/session-store'

/** None shows an amount of the other side's. A trade's payout goes to the mediator, so a user's table leaves it out. */
const TRADE_COLUMNS = {
  advertiser: ['arrival', 'mediator', 'charge'],
  mediator: ['arrival', 'advertiser', 'user', 'payout'],
  user: ['arrival', 'advertiser'],
}

const { statement, participant } = defineProps<{ statement: Statement; participant: PartyRef; since?: Since }>()
const session = useSession()
const money = (amount: Money | null): string => (amount === null ? '–' : session.money(amount))
const hasTraded = computed(() => statement.history.length > 0)
const staircase = useQuery('series.staircase', () =>
  statement.kind === 'mediator' && session.moment ? { ...session.moment, mediator: participant.entity } : null,
)
</script>

<template>
  <p class="small muted from">
    <template v-if="statement.issuer"
      >From <bdi>{{ statement.issuer }}</bdi> ·
    </template>
    {{ formatDay(new Date()) }} · Reference {{ statement.reference }}
  </p>
  <dl class="figures dues">
    <KeyFigure
      v-for="{ label, amount, note } in duesOf(statement)"
      :key="label"
      :label="label"
      :value="money(amount)"
      :note="note"
    />
  </dl>
  <p class="reason" data-testid="reason">{{ explainStatement(statement, session.lotStyle).join(' ') }}</p>

  <section v-if="statement.kind === 'mediator' && (statement.stretch || statement.row.forwarded !== '0')">
    <h3>What to pay each user{{ statement.stretch ? ' now' : '' }}</h3>
    <LedgerTable
      table="mediatorDebts"
      label="What to pay each user"
      :of="participant"
      :without="['mediator']"
      :since="since"
      :page-size="10"
      plain
      empty="Nothing."
    />
  </section>

  <dl v-if="statement.kind === 'advertiser'" class="figures">
    <KeyFigure label="Value" :value="money(statement.row.value)" note="reported" />
    <KeyFigure label="Capacity" :term="TERMS.slot" :value="formatCount(statement.row.capacity)" note="reported" />
    <KeyFigure
      label="Charge"
      :term="TERMS.charge"
      :value="money(statement.row.price)"
      :note="forEachUnit(session.lotStyle.lot)"
    />
    <KeyFigure label="Trades" :value="formatCount(statement.row.trades)" />
  </dl>
  <dl v-else-if="statement.kind === 'mediator'" class="figures">
    <KeyFigure
      label="Placed"
      :value="formatCount(statement.row.trades)"
      :note="`of ${formatCount(statement.row.users)} reported`"
    />
    <KeyFigure label="Payout" :term="TERMS.payout" :value="money(statement.row.price)" note="the most a user can get" />
    <KeyFigure label="To each user" :term="TERMS.forwarded" :value="money(statement.row.level)" />
  </dl>
  <template v-else>
    <dl class="figures">
      <KeyFigure label="Cost" :value="money(statement.row.cost)" note="reported" />
      <KeyFigure
        label="Your mediator's payout"
        :term="TERMS.payout"
        :value="money(statement.price)"
        note="the most that you can get"
      />
    </dl>
    <p>
      Your mediator is
      <ParticipantLink :to="{ entity: participant.entity }" kind="mediator" :name="statement.row.mediator" />.
    </p>
  </template>

  <div v-if="hasTraded" class="charts">
    <ChartCard
      title="Money over time"
      :money-style="session.moneyStyle"
      :draw="(style) => statementChart(statement, style)"
      :height="190"
      empty=""
    />
    <ChartCard
      v-if="statement.kind === 'mediator'"
      title="Forwarding"
      :money-style="session.moneyStyle"
      :draw="(style) => staircaseChart(staircase.data ?? null, style)"
      :height="190"
      empty=""
    />
  </div>

  <section v-if="statement.kind === 'mediator' && statement.row.users > 0">
    <h3>Users</h3>
    <LedgerTable
      table="users"
      label="Users"
      :of="participant"
      :without="['mediator', 'utility']"
      :page-size="10"
      plain
      empty=""
    />
  </section>
  <section v-if="hasTraded">
    <h3>Trades</h3>
    <LedgerTable
      table="trades"
      label="Trades"
      :of="participant"
      :only="TRADE_COLUMNS[statement.kind]"
      :page-size="10"
      plain
      empty=""
    />
  </section>
  <section v-if="statement.kind === 'mediator' && hasTraded">
    <h3>Payment instructions</h3>
    <LedgerTable
      table="forwarding"
      label="Payment instructions"
      :of="participant"
      :without="['mediator']"
      :page-size="10"
      plain
      empty=""
    />
  </section>
</template>

<style scoped>
.from,
.reason {
  overflow-wrap: anywhere;
}
.dues :deep(.value) {
  font-size: 26px;
}
.dues :deep(.small) {
  white-space: normal;
  overflow-wrap: anywhere;
}
.dues > * {
  max-width: 100%;
}
.reason {
  padding: 12px 14px;
  border-radius: 8px;
  background: var(--accent-wash);
  font-size: 14px;
}
.figures {
  padding: 4px 0;
}
.charts {
  display: grid;
  grid-auto-columns: minmax(0, 1fr);
  grid-auto-flow: column;
  gap: 12px;
}
h3 {
  margin-top: 6px;
}
</style>
