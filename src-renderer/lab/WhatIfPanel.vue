<script setup lang="ts">
import { computed, ref, shallowRef, useTemplateRef, watch } from 'vue'
import { withCurrency } from '#shared/format'
import { whatIfChart } from '#shared/lab/curve-charts'
import { type Liar, type Varied, formatReport } from '#shared/lab/misreport'
import { contenderNamed, contenders } from '../catalogue'
import CalloutBox from '../ui/CalloutBox.vue'
import ChartCard from '../ui/ChartCard.vue'
import FormField from '../ui/FormField.vue'
import JobProgress from '../ui/JobProgress.vue'
import SegmentedChoice from '../ui/SegmentedChoice.vue'
import { useLongQuery } from '../ui/use-query'
import type { MarketChoice } from './market-choice'

const { market } = defineProps<{ market: MarketChoice }>()

const ROLES = [
  { value: 'advertiser', label: 'Advertiser' },
  { value: 'mediator', label: 'Mediator' },
  { value: 'user', label: 'User' },
] as const
const LIES: Record<Liar['role'], { value: Varied; label: string }[]> = {
  advertiser: [
    { value: 'value', label: 'Its value' },
    { value: 'capacity', label: 'Its capacity' },
  ],
  mediator: [
    { value: 'costs', label: "Its users' costs" },
    { value: 'users', label: 'Its number of users' },
  ],
  user: [{ value: 'cost', label: 'Her cost' }],
}

const mechanism = ref(market.mechanism)
const role = ref<Liar['role']>('advertiser')
const search = ref('')
const varied = ref<Varied>('value')
const liar = shallowRef<Liar>()
const onFixedRun = computed(() => ({ source: market.source, mechanism: mechanism.value }))
const isSame = (a: Liar, b?: Liar): boolean => a.entity === b?.entity && a.position === b.position

const found = useLongQuery('lab.participants', () => ({
  ...onFixedRun.value,
  role: role.value,
  search: search.value.slice(0, 200),
}))
// The liar stays through a change of mechanism, so that two mechanisms can be compared for one participant.
const liars = computed(() => {
  const list = (found.data ?? []).filter((other) => other.role === role.value)
  return liar.value && !list.some((other) => isSame(other, liar.value)) ? [liar.value, ...list] : list
})
watch([role, search], () => (liar.value = undefined), { flush: 'sync' })
watch(role, () => (varied.value = LIES[role.value][0]!.value), { flush: 'sync' })
watch(
  () => found.data,
  (list) => (liar.value = list?.find((other) => isSame(other, liar.value)) ?? liar.value ?? list?.[0]),
)
const listBox = useTemplateRef('listBox')
watch(
  () => found.data,
  () => listBox.value?.selectedOptions[0]?.scrollIntoView({ block: 'nearest' }),
  { flush: 'post' },
)

const whatIf = useLongQuery('lab.whatIf', () =>
  liar.value ? { ...onFixedRun.value, participant: liar.value, varied: varied.value } : null,
)
const curve = computed(() => (liar.value && !whatIf.isStale ? whatIf.data : undefined))

const verdict = computed(() => {
  const { truth, bestLie, varied, points } = curve.value!
  const money = (amount: string): string => withCurrency(amount, market.moneyStyle)
  if (!bestLie)
    return `No lie pays: the truth brings ${money(truth.utility)}, and none of the other ${points.length - 1} reports brings more.`
  return `Lying pays: reporting ${formatReport(bestLie, varied, market.moneyStyle)} brings ${money(bestLie.utility)}, and the truth ${money(truth.utility)}.`
})
</script>

<template>
  <div class="columns">
    <section class="card stack" aria-label="Try one lie">
      <h2>Try one lie</h2>
      <FormField v-slot="{ control }" label="Mechanism" :hint="contenderNamed(mechanism).words.meaning">
        <select v-model="mechanism" v-bind="control">
          <option v-for="{ name, words } in contenders()" :key="name" :value="name">{{ words.label }}</option>
        </select>
      </FormField>
      <SegmentedChoice v-model="role" label="Role" :options="ROLES" />
      <input v-model="search" type="search" aria-label="Search by name" placeholder="Search by name" />
      <FormField v-slot="{ control }" label="Participant" hint="Those who trade come first.">
        <select ref="listBox" v-model="liar" v-bind="control" size="8">
          <option v-for="other in liars" :key="`${other.entity}/${other.position}`" :value="other">
            {{ other.name }}
          </option>
        </select>
      </FormField>
      <FormField v-slot="{ control }" label="Lies about">
        <select v-model="varied" v-bind="control">
          <option v-for="{ value, label } in LIES[role]" :key="value" :value="value">{{ label }}</option>
        </select>
      </FormField>
    </section>
    <div class="stack">
      <ChartCard
        :title="liar ? `What if ${liar.name} lied?` : 'What if I lied?'"
        :question="`${curve?.situation ?? ''} Utility is what the liar truly gains. The other reports, the order and the settings stay fixed.`"
        :draw="(style) => (curve ? whatIfChart(curve, style) : null)"
        :empty="liar || found.isStale ? 'Working it out…' : 'No participant has that name.'"
        :failure="found.failure ?? (whatIf.failure?.code === 'cancelled' ? null : whatIf.failure)"
        :money-style="market.moneyStyle"
        :height="320"
      />
      <CalloutBox v-if="curve" :tone="curve.bestLie ? 'caution' : 'good'">{{ verdict }}</CalloutBox>
      <div v-else class="row waiting"><JobProgress :job="whatIf" /></div>
    </div>
  </div>
</template>

<style scoped>
.columns {
  display: grid;
  grid-template-columns: 270px minmax(0, 1fr);
  align-items: start;
  gap: 12px;
}
.waiting {
  min-height: 38px;
}
</style>
