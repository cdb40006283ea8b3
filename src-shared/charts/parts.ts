// What all charts share. A chart is a pure function from data to an ECharts option, or to null when it has nothing to show.
import type {
  BarSeriesOption,
  EChartsOption,
  InsideDataZoomComponentOption,
  LegendComponentOption,
  TooltipComponentOption,
  XAXisComponentOption,
  YAXisComponentOption,
} from 'echarts'
import { type MoneyStyle, escapeHtml, withUnit } from '../format'
import type { Palette } from '../palette'
import type { PartyRef } from '../views/tables'

export interface ChartStyle extends MoneyStyle {
  palette: Palette
  fontFamily: string
  /** In pixels. */
  width: number
  /** Whether a chart may animate what is new. */
  moves?: boolean
}

/** What a click on a data item leads to. */
export interface MarkTarget {
  participant?: PartyRef
  arrival?: number
}

/** Names come from users, so every part is escaped. */
export function tooltipHtml(title: string, rows: [label: string, value: string][]): string {
  const body = rows.map(([label, value]) => `<dt>${escapeHtml(label)}</dt><dd>${escapeHtml(value)}</dd>`)
  return `<div class="chart-tip"><strong>${escapeHtml(title)}</strong><dl>${body.join('')}</dl></div>`
}

export interface HoveredItem {
  dataIndex: number
  seriesIndex: number
  data: unknown
}

export function tooltip(
  { palette }: ChartStyle,
  trigger: 'axis' | 'item',
  html: (item: HoveredItem) => string,
): TooltipComponentOption {
  return {
    trigger,
    confine: true,
    backgroundColor: palette.surface,
    borderColor: palette.strongLine,
    textStyle: { color: palette.text, fontSize: 12 },
    axisPointer: { lineStyle: { color: palette.strongLine } },
    formatter: (hovered) => html([hovered].flat()[0] as HoveredItem),
  }
}

const plain = new Intl.NumberFormat('en', { maximumFractionDigits: 6 })

/** For axis ticks only; exact amounts are in the tooltips. One form at any size, so that an axis never mixes two. */
export const tickLabel = (value: number): string => plain.format(value)

/** An axis that ends where its data does leaves that end unlabelled, unless it is round: it would crowd the last tick. */
function endLabels(overrides: object): { showMinLabel?: boolean; showMaxLabel?: boolean } {
  const shows = (end: unknown): false | undefined =>
    typeof end === 'number' && Number(end.toPrecision(2)) !== end ? false : undefined
  return {
    showMinLabel: shows('min' in overrides && overrides.min),
    showMaxLabel: shows('max' in overrides && overrides.max),
  }
}

function valueAxis(
  { palette }: ChartStyle,
  name: string,
  overrides: object,
): XAXisComponentOption & YAXisComponentOption {
  return {
    type: 'value',
    name,
    splitNumber: 4,
    nameTextStyle: { color: palette.muted },
    axisLine: { lineStyle: { color: palette.strongLine } },
    axisTick: { show: false },
    axisLabel: { color: palette.muted, formatter: tickLabel, hideOverlap: true, ...endLabels(overrides) },
    splitLine: { lineStyle: { color: palette.line } },
  }
}

export function xAxis(style: ChartStyle, name: string, overrides: object = {}): XAXisComponentOption {
  return {
    ...valueAxis(style, name, overrides),
    nameLocation: 'middle',
    nameGap: 26,
    splitLine: { show: false },
    ...overrides,
  }
}

export function yAxis(style: ChartStyle, name: string, overrides: object = {}): YAXisComponentOption {
  return {
    ...valueAxis(style, name, overrides),
    nameLocation: 'middle',
    nameGap: 40,
    axisLine: { show: false },
    ...overrides,
  }
}

export function moneyAxis(style: ChartStyle, name: string, overrides: object = {}): YAXisComponentOption {
  return yAxis(style, withUnit(name, style), overrides)
}

/** The names of horizontal bars, from the top. */
export function categoryAxis({ palette }: ChartStyle, names: string[]): YAXisComponentOption {
  return {
    type: 'category',
    inverse: true,
    data: names,
    axisTick: { show: false },
    axisLine: { lineStyle: { color: palette.strongLine } },
    axisLabel: { color: palette.text, interval: 0, lineHeight: 15 },
  }
}

export function barLabels({ palette }: ChartStyle, labels: string[]): BarSeriesOption['label'] {
  return { show: true, position: 'right', color: palette.text, formatter: ({ dataIndex }) => labels[dataIndex]! }
}

/** The margin, in pixels, that the longest of the bars' labels needs. */
export const roomFor = (labels: string[]): number => 16 + 7 * Math.max(...labels.map(({ length }) => length))

export function frame({ palette, fontFamily }: ChartStyle): EChartsOption {
  return {
    animation: false,
    textStyle: { fontFamily, color: palette.text },
    grid: { left: 8, right: 20, top: 34, bottom: 6, outerBoundsMode: 'same', outerBoundsContain: 'all' },
  }
}

export function legend({ palette }: ChartStyle): LegendComponentOption {
  return {
    top: 0,
    left: 4,
    icon: 'roundRect',
    itemWidth: 14,
    itemHeight: 4,
    itemGap: 14,
    textStyle: { color: palette.text },
    inactiveColor: palette.strongLine,
  }
}

/** The wheel alone keeps scrolling the page. */
export const ZOOM: InsideDataZoomComponentOption[] = [
  { type: 'inside', filterMode: 'none', zoomOnMouseWheel: 'ctrl', moveOnMouseWheel: false },
]

export function shorten(name: string, most = 22): string {
  const characters = [...name]
  return characters.length > most ? `${characters.slice(0, most - 1).join('')}…` : name
}
