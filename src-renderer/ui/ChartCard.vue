<script setup lang="ts">
import { Download, Maximize2, Minimize2, ZoomIn, ZoomOut } from '@lucide/vue'
import { useElementSize, usePreferredReducedMotion } from '@vueuse/core'
import type { EChartsOption } from 'echarts'
import { computed, markRaw, ref, useTemplateRef, watch } from 'vue'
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
    /** In pixels. With `rest` the chart takes its parent's height, and has no frame of its own. */
    height?: number | 'rest'
    moneyStyle: MoneyStyle
    failure?: Failure | null
  }>(),
  { height: 264 },
)
const emit = defineEmits<{ pick: [mark: MarkTarget & Record<string, unknown>]; resize: [width: number] }>()
const theme = useTheme()

const SAVED_WIDTH = 900
const WHOLE = { start: 0, end: 100 }
/** In percent of the axis. Kept here, so that new data does not reset it. */
const zoom = ref(WHOLE)
const isZoomed = computed(() => zoom.value.end - zoom.value.start < 100)

const { width } = useElementSize(useTemplateRef('plot'))
watch(width, (pixels) => emit('resize', pixels))
const motion = usePreferredReducedMotion()
const style = computed(() => ({
  ...props.moneyStyle,
  palette: theme.palette,
  fontFamily: 'Inter Variable, sans-serif',
}))
const drawn = computed(() =>
  width.value ? props.draw({ ...style.value, width: width.value, moves: motion.value !== 'reduce' }) : undefined,
)

function zoomed(option: EChartsOption): EChartsOption {
  const dataZoom = option.dataZoom && [option.dataZoom].flat().map((part) => ({ ...part, ...zoom.value }))
  // Or vue-echarts would walk through every point to watch it.
  return markRaw({ ...option, ...(dataZoom && { dataZoom }) })
}
const option = computed(() => drawn.value && zoomed(drawn.value))

/** As a popover the chart lies over everything, dialogs included, and Escape puts it back. */
const fillsWindow = ref(false)
const card = useTemplateRef('card')
watch(fillsWindow, (fills) => fills && card.value!.showPopover(), { flush: 'post' })

/** The keyboard must not wander on to controls that the chart hides. */
function shrinkIfLeft({ relatedTarget }: FocusEvent): void {
  if (relatedTarget && !card.value!.contains(relatedTarget as Node)) fillsWindow.value = false
}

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
  const savedWidth = Math.max(SAVED_WIDTH, Math.round(width.value))
  const svg = chartAsSvg(zoomed(props.draw({ ...style.value, width: savedWidth })!), savedWidth, theme.palette.surface)
  const saved = await saveAs(`${safeFileName(props.title)}.svg`, (destination) =>
    call('app.saveChart', { destination, svg }),
  )
  if (saved) useFeedback().showSuccess(`Saved ${saved.name}.`, saved.reveal)
}
</script>

<template>
  <section
    ref="card"
    :class="height === 'rest' ? 'bare' : 'card'"
    :aria-label="title"
    :popover="fillsWindow ? 'auto' : undefined"
    @toggle.self="fillsWindow = $event.newState === 'open'"
    @focusout="shrinkIfLeft"
  >
    <header>
      <div class="words">
        <h2 :class="{ 'visually-hidden': height === 'rest' && !fillsWindow }">{{ title }}</h2>
        <p v-if="question" class="small muted">{{ question }}</p>
      </div>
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
      <button
        v-if="option || fillsWindow"
        class="button quiet icon compact"
        :aria-label="fillsWindow ? 'Put the chart back' : 'Fill the window'"
        :title="fillsWindow ? 'Put the chart back (Escape)' : 'Fill the window'"
        @click="fillsWindow = !fillsWindow"
      >
        <component :is="fillsWindow ? Minimize2 : Maximize2" />
      </button>
    </header>
    <div ref="plot" class="plot" :style="{ flexBasis: height === 'rest' ? 0 : `${height}px` }">
      <FailureBox v-if="failure" :failure="failure" />
      <VChart
        v-else-if="option"
        role="img"
        :aria-label="`Chart: ${title}`"
        :option="option"
        :init-options="{ renderer: 'svg' }"
        :update-options="{ replaceMerge: ['series'] }"
        autoresize
        @click="({ data }) => data && emit('pick', data as Record<string, unknown>)"
        @datazoom="followZoom"
      />
      <p v-else class="empty">{{ option === null ? empty : 'Working it out…' }}</p>
    </div>
  </section>
</template>

<style scoped>
section {
  display: flex;
  flex-direction: column;
  gap: 4px;
  padding: 10px 12px 10px 16px;
}
.bare {
  height: 100%;
  padding-block: 6px;
}
section[popover] {
  width: 100%;
  height: 100%;
  padding: 14px 20px;
  border: 0;
  border-radius: 0;
  background: var(--surface);
  color: inherit;
}
header {
  display: flex;
  align-items: center;
  gap: 2px;
  min-height: 30px;
}
.words {
  position: relative;
  flex: 1;
  min-width: 0;
  overflow-wrap: anywhere;
}
.plot {
  display: flex;
  flex: 1 0;
  align-items: center;
  justify-content: center;
  contain: strict;
  min-width: 0;
}
/* A height in percent would count from the plot's basis, and not from its height. */
[role='img'] {
  position: absolute;
  inset: 0;
}
.empty {
  max-width: 340px;
}
</style>
