<script setup lang="ts">
// One of the Desk's charts, at the moment on screen.
import type { EChartsOption } from 'echarts'
import { computed, ref } from 'vue'
import type { ChartStyle, MarkTarget } from '#shared/charts/parts'
import { useSession } from '../sessions/session-store'
import { useNavigation } from '../shell/navigation-store'
import ChartCard from '../ui/ChartCard.vue'
import { useQuery } from '../ui/use-query'
import type { DeskChart } from './desk-charts'

const { chart } = defineProps<{ chart: DeskChart }>()
const session = useSession()
const navigation = useNavigation()
const width = ref(0)
const query = useQuery(chart.method, () =>
  session.moment && width.value > 0 ? { ...session.moment, ...chart.params?.(width.value, session.overview!) } : null,
)

const whyHidden = computed(() => chart.whyHidden?.(session.overview!))

function draw(style: ChartStyle): EChartsOption | null | undefined {
  if (whyHidden.value) return null
  return query.data === undefined ? undefined : chart.draw(query.data, style)
}

function follow(mark: MarkTarget): void {
  // The points of a history are plain pairs of an arrival and a figure.
  const arrival = Array.isArray(mark) ? Number(mark[0]) : mark.arrival
  if (mark.participant) navigation.showStatement(mark.participant)
  else if (arrival !== undefined) session.scrubTo(arrival)
}
</script>

<template>
  <ChartCard
    :title="chart.words.title"
    :question="(query.data && chart.remark?.(query.data)) || chart.words.question"
    height="rest"
    :draw="draw"
    :money-style="session.moneyStyle"
    :failure="query.failure"
    :empty="whyHidden ?? chart.empty(session.overview!)"
    @resize="width = $event"
    @pick="follow"
  >
    <template #tools><slot /></template>
  </ChartCard>
</template>
