<script setup lang="ts">
import type { EChartsOption } from 'echarts'
import { type Ref, computed, ref } from 'vue'
import { moneyChart, waitingChart } from '#shared/charts/history'
import { moneyFlowChart } from '#shared/charts/money-flow'
import type { ChartStyle, MarkTarget } from '#shared/charts/parts'
import { roundsChart } from '#shared/charts/rounds'
import { staircaseChart } from '#shared/charts/staircase'
import { supplyDemandChart } from '#shared/charts/supply-demand'
import { waterfallChart } from '#shared/charts/waterfall'
import { CHART_WORDS } from '#shared/words/glossary'
import ChartCard from '../../components/ChartCard.vue'
import { useQuery } from '../../composables/use-query'
import { useNavigation } from '../../stores/navigation'
import { useSession } from '../../stores/session'

const session = useSession()
const navigation = useNavigation()
const chosenMediator = ref<{ entity: number; name: string }>()

const history = useQuery('series.history', () => session.moment)
const curves = useQuery('series.supplyDemand', () => session.moment)
const renewsPrice = computed(() => session.overview?.mechanism.renewsPrice)
const rounds = useQuery('series.rounds', () => (renewsPrice.value ? session.moment : null))
const flow = useQuery('series.moneyFlow', () => session.moment)
const staircase = useQuery(
  'series.staircase',
  () => session.moment && { ...session.moment, mediator: chosenMediator.value?.entity },
)
const breakdown = useQuery('series.gainBreakdown', () => session.moment)

function drawing<Data>(
  { data }: { data: Ref<Data | null | undefined> },
  chart: (data: Data, style: ChartStyle) => EChartsOption | null,
): (style: ChartStyle) => EChartsOption | null | undefined {
  return (style) => (data.value ? chart(data.value, style) : (data.value as null | undefined))
}

// Made once: a new function at each render would redraw every chart whenever one changes.
const draw = {
  supplyDemand: drawing(curves, supplyDemandChart),
  rounds: drawing(rounds, roundsChart),
  money: drawing(history, moneyChart),
  waiting: drawing(history, waitingChart),
  staircase: drawing(staircase, staircaseChart),
  moneyFlow: drawing(flow, moneyFlowChart),
  waterfall: drawing(breakdown, waterfallChart),
}

const noTrades = computed(() =>
  session.overview?.moment.phase === 'finished' ? 'Nothing traded.' : 'Nothing has traded yet.',
)

/** The mediator on show, and the best paid ones. Any other has this chart in its statement. */
const mediators = computed(() => {
  const shown = staircase.data.value?.mediator
  const candidates = [
    chosenMediator.value ?? (shown && { entity: shown.entity, name: shown.id }),
    ...(flow.data.value?.mediators ?? []),
  ]
  return new Map(candidates.flatMap((each) => (each?.entity ? [[each.entity, each.name] as const] : [])))
})
const mediator = computed({
  get: () => [...mediators.value.keys()][0],
  set: (entity) => (chosenMediator.value = { entity: entity!, name: mediators.value.get(entity!)! }),
})

function follow({ participant, arrival }: MarkTarget): void {
  if (participant) navigation.showStatement(participant)
  else if (arrival !== undefined) session.scrubTo(arrival)
}
</script>

<template>
  <div class="charts">
    <ChartCard
      v-bind="CHART_WORDS.supplyDemand"
      :draw="draw.supplyDemand"
      :failure="curves.failure.value"
      empty="The reports that set the prices appear here as they arrive."
      @pick="follow"
    />
    <ChartCard
      v-bind="CHART_WORDS.money"
      :draw="draw.money"
      :failure="history.failure.value"
      :empty="`${noTrades} Money moves only with a trade.`"
      @pick="follow"
    />
    <ChartCard
      v-if="renewsPrice"
      v-bind="CHART_WORDS.rounds"
      class="wide"
      :height="220"
      :draw="draw.rounds"
      :failure="rounds.failure.value"
      empty="There has been no price."
      @pick="follow"
    />
    <ChartCard
      v-bind="CHART_WORDS.waiting"
      :draw="draw.waiting"
      :failure="history.failure.value"
      empty="Nobody has waited. Slots and users wait when they meet the price and have no partner."
      @pick="follow"
    />
    <ChartCard
      v-bind="CHART_WORDS.staircase"
      :draw="draw.staircase"
      :failure="staircase.failure.value"
      :empty="chosenMediator ? 'This mediator has not traded yet.' : `${noTrades} There is nothing to forward.`"
      @pick="follow"
    >
      <template #tools>
        <select v-if="mediators.size > 0" v-model="mediator" aria-label="Mediator">
          <option v-for="[entity, name] in mediators" :key="entity" :value="entity">{{ name }}</option>
        </select>
      </template>
    </ChartCard>
    <ChartCard
      v-bind="CHART_WORDS.moneyFlow"
      class="wide"
      :draw="draw.moneyFlow"
      :failure="flow.failure.value"
      :empty="noTrades"
      :height="290"
      @pick="follow"
    />
    <ChartCard
      v-bind="CHART_WORDS.waterfall"
      class="wide"
      :height="220"
      :draw="draw.waterfall"
      :failure="breakdown.failure.value"
      empty="There is no gain to be had: no value is above a cost."
    />
  </div>
</template>

<style scoped>
.charts {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: 14px;
}
.wide {
  grid-column: 1 / -1;
}
@media (width < 1240px) {
  .charts {
    grid-template-columns: minmax(0, 1fr);
  }
}
select {
  max-width: 180px;
  text-overflow: ellipsis;
  min-height: 26px;
  margin-right: 4px;
  padding: 0 4px;
  font-size: 12px;
}
</style>
