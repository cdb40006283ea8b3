<script setup lang="ts">
import { CornerDownRight } from '@lucide/vue'
import { computed } from 'vue'
import { countOf, formatCount, listOf } from '#shared/format'
import { forwardingInstruction, narrateArrival, narratePrice, narrateTurn } from '#shared/words/narration'
import FailureBox from '../ui/FailureBox.vue'
import ParticipantLink from '../ledger/ParticipantLink.vue'
import { useQuery } from '../ui/use-query'
import { useSession } from '../sessions/session-store'

const SHOWN = 40
const session = useSession()
const entries = useQuery('ledger.feed', () => session.moment && { ...session.moment, limit: SHOWN })
const words = computed(() => session.overview?.mechanism.words)
const oldest = computed(() => entries.data?.at(-1)?.arrival ?? 1)
</script>

<template>
  <section class="card feed" aria-label="Arrivals">
    <h2>Arrivals</h2>
    <FailureBox :failure="entries.failure" />
    <p v-if="entries.data?.length === 0" class="empty">Nobody has arrived yet.</p>
    <ol v-else>
      <li v-for="entry in entries.data" :key="entry.arrival">
        <p v-if="entry.posted?.after === entry.arrival" class="price">
          <strong>{{ words?.posting }}:</strong> {{ narratePrice(entry.posted, session.moneyStyle) }}.
        </p>
        <span class="small muted number place">{{ formatCount(entry.arrival) }}</span>
        <div>
          <p>
            <ParticipantLink :to="{ entity: entry.entity }" :kind="entry.role" :name="entry.id" />
            {{ narrateArrival(entry, session.lotStyle) }}
          </p>
          <p v-for="turn in entry.turns" :key="turn.entity" class="small forward">
            <CornerDownRight />
            <span>
              <ParticipantLink :to="{ entity: turn.entity }" :kind="turn.role" :name="turn.id" />
              {{ narrateTurn(turn, session.lotStyle) }}
            </span>
          </p>
          <p v-if="entry.turnCount > entry.turns.length" class="small muted">
            The turn of {{ formatCount(entry.turnCount - entry.turns.length) }} more comes too.
          </p>
          <p v-for="row in entry.forwarding" :key="row.mediatorEntity" class="small muted forward">
            <CornerDownRight />
            <span>
              <ParticipantLink :to="{ entity: row.mediatorEntity }" kind="mediator" :name="row.mediator" />
              should forward {{ forwardingInstruction(row, session.moneyStyle, 3) }}.
            </span>
          </p>
          <p v-if="entry.forwardingCount > entry.forwarding.length" class="small muted">
            The ledger has {{ countOf(entry.forwardingCount - entry.forwarding.length, 'more recommendation') }}.
          </p>
          <p v-if="entry.expired" class="small muted">
            The wait of {{ listOf(entry.expiredNames, entry.expired) }} has expired: {{ words?.expiry }}.
          </p>
        </div>
        <p v-if="entry.posted && entry.posted.after < entry.arrival" class="price">
          <strong>{{ words?.posting }}:</strong> {{ narratePrice(entry.posted, session.moneyStyle) }}.
        </p>
      </li>
      <li v-if="oldest > 1" class="earlier">
        <button class="link" @click="session.scrubTo(oldest - 1)">
          Go back to arrival {{ formatCount(oldest - 1) }}
        </button>
      </li>
    </ol>
  </section>
</template>

<style scoped>
.feed {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-height: 0;
  padding: 12px 0 0;
}
h2 {
  padding: 0 16px 6px;
}
ol {
  padding: 0 16px;
  overflow: auto;
}
li {
  display: grid;
  grid-template-columns: auto minmax(0, 1fr);
  gap: 6px 9px;
  padding: 8px 0;
  border-top: 1px solid var(--line);
  font-size: 13px;
  overflow-wrap: anywhere;
}
.place {
  min-width: 2ch;
  padding-top: 1px;
  text-align: right;
}
.forward {
  display: flex;
  gap: 4px;
  margin-top: 3px;
}
.forward svg.lucide {
  width: 12px;
  height: 12px;
  margin-top: 2px;
}
.price {
  grid-column: 1 / -1;
  padding: 6px 10px;
  border-radius: 7px;
  background: var(--accent-wash);
}
.earlier {
  justify-content: center;
}
</style>
