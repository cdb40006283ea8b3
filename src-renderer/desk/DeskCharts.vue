<script setup lang="ts">
import { ChevronDown } from '@lucide/vue'
import type { EChartsOption } from 'echarts'
import { computed, reactive, ref } from 'vue'
import { moneyChart, waitingChart } from '#shared/charts/history'
import { moneyFlowChart } from '#shared/charts/money-flow'
import type { ChartStyle, MarkTarget } from '#shared/charts/parts'
import { roundsChart } from '#shared/charts/rounds'
import { cutToAxis, staircaseChart } from '#shared/charts/staircase'
import { supplyDemandChart } from '#shared/charts/supply-demand'
import { waterfallChart } from '#shared/charts/waterfall'
import type { Staircase } from '#shared/views/series'
import { CHART_WORDS } from '#shared/words/glossary'
import ChartCard from '../ui/ChartCard.vue'
import { useQuery } from '../ui/use-query'
import { useNavigation } from '../shell/navigation-store'
import { useSession } from '../sessions/session-store'
import ChooseMediatorDialog from './ChooseMediatorDialog.vue'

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
const stairsInSight = computed<Staircase | null | undefined>((before) => {
  const now = staircase.data && cutToAxis(staircase.data)
  return JSON.stringify(now) === JSON.stringify(before) ? before : now
})
const breakdown = useQuery('series.gainBreakdown', () => session.moment)

function drawing<Data>(
  query: { data: Data | null | undefined },
  chart: (data: Data, style: ChartStyle) => EChartsOption | null,
): (style: ChartStyle) => EChartsOption | null | undefined {
  return (style) => (query.data ? chart(query.data, style) : (query.data as null | undefined))
}

// Made once: a new function at each render would redraw every chart whenever one changes.
const draw = {
  supplyDemand: drawing(curves, supplyDemandChart),
  rounds: drawing(rounds, roundsChart),
  money: drawing(history, moneyChart),
  waiting: drawing(history, waitingChart),
  staircase: drawing(reactive({ data: stairsInSight }), staircaseChart),
  moneyFlow: drawing(flow, moneyFlowChart),
  waterfall: drawing(breakdown, waterfallChart),
}

/** Once something has traded, an empty chart is only behind. */
function noTrades(consequence = ''): string {
  const { phase, totals } = session.overview!.moment
  if (totals.trades > 0) return 'Working it out…'
  return `${phase === 'finished' ? 'Nothing traded.' : 'Nothing has traded yet.'} ${consequence}`
}

const isChoosing = ref(false)
const mediatorName = computed(() => chosenMediator.value?.name ?? staircase.data?.mediator.id)

function follow({ participant, arrival }: MarkTarget): void {
  if (participant) navigation.showStatement(participant)
  else if (arrival !== undefined) session.scrubTo(arrival)
}

/** The points of a history are pairs of an arrival and a figure. */
const goToPoint = (point: Record<string, unknown>): void => session.scrubTo(Number(point[0]))
</script>

<template>
  <div class="charts">
    <ChartCard
      v-bind="CHART_WORDS.supplyDemand"
      :draw="draw.supplyDemand"
      :money-style="session.moneyStyle"
      :failure="curves.failure"
      empty="The reports that set the prices appear here as they arrive."
      @pick="follow"
    />
    <ChartCard
      v-bind="CHART_WORDS.money"
      :draw="draw.money"
      :money-style="session.moneyStyle"
      :failure="history.failure"
      :empty="noTrades('Money moves only with a trade.')"
      @pick="goToPoint"
    />
    <ChartCard
      v-if="renewsPrice"
      v-bind="CHART_WORDS.rounds"
      class="wide"
      :height="220"
      :draw="draw.rounds"
      :money-style="session.moneyStyle"
      :failure="rounds.failure"
      empty="There has been no price."
      @pick="follow"
    />
    <ChartCard
      v-bind="CHART_WORDS.waiting"
      :draw="draw.waiting"
      :money-style="session.moneyStyle"
      :failure="history.failure"
      empty="Nobody has waited. Slots and users wait when they meet the price and have no partner."
      @pick="goToPoint"
    />
    <ChartCard
      v-bind="CHART_WORDS.staircase"
      :draw="draw.staircase"
      :money-style="session.moneyStyle"
      :failure="staircase.failure"
      :empty="chosenMediator ? 'This mediator has not traded yet.' : noTrades('There is nothing to forward.')"
      @pick="follow"
    >
      <template #tools>
        <button v-if="mediatorName" class="button compact" title="Choose a mediator" @click="isChoosing = true">
          <span class="visually-hidden">Mediator:</span><span class="name">{{ mediatorName }}</span
          ><ChevronDown />
        </button>
      </template>
    </ChartCard>
    <ChartCard
      v-bind="CHART_WORDS.moneyFlow"
      class="wide"
      :draw="draw.moneyFlow"
      :money-style="session.moneyStyle"
      :failure="flow.failure"
      :empty="noTrades()"
      :height="168"
    />
    <ChartCard
      v-bind="CHART_WORDS.waterfall"
      class="wide"
      :height="220"
      :draw="draw.waterfall"
      :money-style="session.moneyStyle"
      :failure="breakdown.failure"
      empty="There is no gain to be had: no value is above a cost."
    />
    <ChooseMediatorDialog v-if="isChoosing" @choose="chosenMediator = $event" @close="isChoosing = false" />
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
.button {
  margin-right: 4px;
}
.name {
  max-width: 160px;
  overflow: hidden;
  text-overflow: ellipsis;
}
</style>
