<script setup lang="ts">
import { Download, ZoomIn, ZoomOut } from '@lucide/vue'
import { useElementVisibility } from '@vueuse/core'
import type { EChartsOption } from 'echarts'
import { computed, markRaw, ref, shallowRef, useTemplateRef, watch } from 'vue'
import VChart from 'vue-echarts'
import type { ChartStyle, MarkTarget } from '#shared/charts/parts'
import type { Failure } from '#shared/errors'
import { safeFileName } from '#shared/file-name'
import type { MoneyStyle } from '#shared/format'
import { call, saveAs } from '../api'
import { useFeedback } from './feedback-store'
import { useTheme } from './theme-store'
import FailureBox from './FailureBox.vue'
import { chartAsSvg } from './echarts'

const props = withDefaults(
  defineProps<{
    title: string
    question?: string
    /** Gives undefined while the data loads, and null when there is nothing to draw; `empty` is shown then. */
    draw: (style: ChartStyle) => EChartsOption | null | undefined
    empty: string
    height?: number
    moneyStyle: MoneyStyle
    failure?: Failure | null
  }>(),
  { height: 264 },
)
const emit = defineEmits<{ pick: [mark: MarkTarget & Record<string, unknown>] }>()
const theme = useTheme()

const WHOLE = { start: 0, end: 100 }
/** In percent of the axis. Kept here, so that new data does not reset it. */
const zoom = ref(WHOLE)
const isZoomed = computed(() => zoom.value.end - zoom.value.start < 100)

const drawn = computed(() =>
  props.draw({
    ...props.moneyStyle,
    palette: theme.palette,
    fontFamily: 'Inter Variable, sans-serif',
  }),
)
const option = computed(() => {
  if (!drawn.value) return drawn.value
  const dataZoom = drawn.value.dataZoom && [drawn.value.dataZoom].flat().map((part) => ({ ...part, ...zoom.value }))
  // Or vue-echarts would walk through every point to watch it.
  return markRaw({ ...drawn.value, ...(dataZoom && { dataZoom }) })
})

const REST_MS = 1000
const isInView = useElementVisibility(useTemplateRef('plot'))
/** Drawing is most of what an arrival costs, so a chart out of view waits until the market rests. */
const shown = shallowRef(option.value)
watch([option, isInView], ([latest], _, onCleanup) => {
  const show = (): void => void (shown.value = latest)
  if (isInView.value) return show()
  const timer = setTimeout(show, REST_MS)
  onCleanup(() => clearTimeout(timer))
})

function zoomIn(): void {
  const { start, end } = zoom.value
  const quarter = (end - start) / 4
  zoom.value = { start: start + quarter, end: end - quarter }
}

function followZoom(event: unknown): void {
  const [range] = (event as { batch?: (typeof WHOLE)[] }).batch ?? []
  if (range) zoom.value = { start: range.start, end: range.end }
}

async function save(): Promise<void> {
  const svg = chartAsSvg(option.value!, theme.palette.surface)
  const saved = await saveAs(`${safeFileName(props.title)}.svg`, (destination) =>
    call('app.saveChart', { destination, svg }),
  )
  if (saved) useFeedback().showSuccess(`Saved ${saved.name}.`, saved.reveal)
}
</script>

<template>
  <section class="card" :aria-label="title">
    <header>
      <h2>{{ title }}</h2>
      <slot name="tools" />
      <template v-if="option?.dataZoom">
        <button
          v-if="isZoomed"
          class="button quiet icon compact"
          aria-label="Reset zoom"
          title="Reset zoom"
          @click="zoom = WHOLE"
        >
          <ZoomOut />
        </button>
        <button
          class="button quiet icon compact"
          aria-label="Zoom in"
          title="Zoom in (or Ctrl + wheel); drag to move"
          @click="zoomIn"
        >
          <ZoomIn />
        </button>
      </template>
      <button
        v-if="option"
        class="button quiet icon compact"
        aria-label="Save as SVG"
        title="Save as SVG"
        @click="save"
      >
        <Download />
      </button>
    </header>
    <p v-if="question" class="small muted question">{{ question }}</p>
    <div ref="plot" class="plot" :style="{ height: `${height}px` }">
      <FailureBox v-if="failure" :failure="failure" />
      <VChart
        v-else-if="shown"
        role="img"
        :aria-label="`Chart: ${title}`"
        :option="shown"
        :init-options="{ renderer: 'svg' }"
        :update-options="{ replaceMerge: ['series'] }"
        autoresize
        @click="({ data }) => data && emit('pick', data as Record<string, unknown>)"
        @datazoom="followZoom"
      />
      <p v-else class="empty">{{ shown === null ? empty : 'Working it out…' }}</p>
    </div>
  </section>
</template>

<style scoped>
.card {
  padding: 10px 12px 10px 16px;
}
header {
  display: flex;
  align-items: center;
  gap: 2px;
  min-height: 26px;
}
.question {
  margin-bottom: 6px;
}
h2 {
  flex: 1;
  min-width: 0;
  overflow-wrap: anywhere;
}
.plot {
  display: flex;
  align-items: center;
  justify-content: center;
  contain: strict;
  min-width: 0;
}
.empty {
  max-width: 340px;
}
</style>
