<script setup lang="ts">
// How a price was set: the mechanism's rule with this market's numbers.
import { ChevronLeft, ChevronRight } from '@lucide/vue'
import { computed } from 'vue'
import { formatCount, formatMoney } from '#shared/format'
import {
  announcePrice,
  describePosting,
  describeSetters,
  describeTraded,
  ownerOf,
  remarkOnPair,
} from '#shared/words/prices'
import { useSession } from '../sessions/session-store'
import FailureBox from '../ui/FailureBox.vue'
import { useQuery } from '../ui/use-query'
import SentenceText from './SentenceText.vue'
import { useDesk } from './desk-store'

const session = useSession()
const desk = useDesk()
const query = useQuery('ledger.priceRule', () => session.moment && { ...session.moment, posting: desk.posting })
const rule = computed(() => query.data)
const mechanism = computed(() => session.overview?.mechanism)
const hasEnded = computed(() => session.overview?.moment.phase === 'finished')
</script>

<template>
  <section v-if="mechanism" class="rule" aria-label="How the price was set" tabindex="0">
    <h2>How the price was set</h2>
    <FailureBox :failure="query.failure" />
    <template v-if="rule">
      <p v-if="rule.traded">
        <strong>{{ describeTraded(rule.traded, session.moneyStyle) }}</strong>
      </p>
      <div class="row">
        <span class="small muted">{{ describePosting(rule) }}</span>
        <template v-if="rule.postings > 1">
          <button
            class="button quiet icon push"
            aria-label="Earlier price"
            :disabled="rule.price.posting === 1"
            @click="desk.posting = rule.price.posting - 1"
          >
            <ChevronLeft />
          </button>
          <button
            class="button quiet icon"
            aria-label="Later price"
            :disabled="rule.price.posting === rule.postings"
            @click="desk.posting = rule.price.posting + 1"
          >
            <ChevronRight />
          </button>
        </template>
      </div>
      <p class="price">
        <strong>{{ announcePrice(rule, mechanism, session.moneyStyle) }}.</strong>{{ ' '
        }}<SentenceText :sentence="describeSetters(rule)" />
      </p>
      <p>{{ rule.basis.join(' ') }}</p>
      <p>{{ rule.choice.join(' ') }}</p>
      <p v-for="formula in rule.formulas" :key="formula" class="formula">{{ formula }}</p>
      <table v-if="rule.pairs.length > 0" aria-label="Pairs">
        <thead>
          <tr>
            <th class="number">Pair</th>
            <th>Value</th>
            <th>Cost</th>
            <th><span class="visually-hidden">Remark</span></th>
          </tr>
        </thead>
        <tbody>
          <tr
            v-for="{ location, slot, user } in rule.pairs"
            :key="location"
            :class="{ chosen: location === rule.price.location, muted: location > rule.price.pairs! }"
          >
            <td class="number">{{ formatCount(location) }}</td>
            <td v-for="(unit, side) in [slot, user]" :key="side">
              <span class="number">{{ unit ? formatMoney(unit.amount, session.moneyStyle.decimals) : '–' }}</span>
              {{ ' ' }}<span v-if="unit" class="small owner"><SentenceText :sentence="ownerOf(unit)" /></span>
            </td>
            <td class="small remark">{{ remarkOnPair(location, rule.price, mechanism) }}</td>
          </tr>
        </tbody>
      </table>
    </template>
    <p v-else-if="rule === null && hasEnded">The market ended before a price was posted.</p>
    <p v-else-if="rule === null">No price has been posted. {{ mechanism.words.plan }}</p>
  </section>
</template>

<style scoped>
.rule {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  align-content: start;
  gap: 8px;
  overflow-wrap: anywhere;
}
.price,
.formula {
  padding: 6px 10px;
  border-radius: 7px;
  background: var(--sunken);
}
.price,
.chosen {
  background: var(--accent-wash);
}
.chosen {
  font-weight: 620;
}
th,
td {
  padding: 4px 6px;
  vertical-align: baseline;
}
th {
  white-space: nowrap;
}
.owner {
  display: inline-block;
  font-weight: 400;
}
.remark {
  overflow-wrap: normal;
}
</style>
