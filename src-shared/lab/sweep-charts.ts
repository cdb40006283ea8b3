import type { EChartsOption, LineSeriesOption } from 'echarts'
import { type ChartStyle, frame, legend, tooltip, tooltipHtml, xAxis, yAxis } from '../charts/parts'
import { countOf, formatCount, formatShare } from '../format'
import {
  type SweepCell,
  describeCell,
  formatBound,
  formatEstimate,
  formatMean,
  formatSpread,
  isGridCell,
  nameCell,
} from './sweep'

const SHARE = 'Share of the optimal gain (%)'

function cellTooltip(cell: SweepCell): string {
  return tooltipHtml(describeCell(cell), [
    ['Participants', formatCount(cell.entities)],
    ['Mean share', formatEstimate(cell)],
    ['9 runs in 10', formatSpread(cell)],
    ['Trades', formatMean(cell.meanTrades)],
    ['Surplus', formatMean(cell.meanSurplus)],
    ['Proven bound', formatBound(cell)],
  ])
}

function categories({ palette }: ChartStyle, data: string[]): object {
  return { type: 'category', data, axisLabel: { color: palette.muted, hideOverlap: true }, splitLine: { show: false } }
}

/** Small values of α are all zeros otherwise. */
const shortDecimal = (text: string): string => (/^0\.000/.test(text) ? Number(text).toExponential() : text)

/** A mark's `cell` is its index in `cells`. */
export function heatMapChart(cells: SweepCell[], chosen: SweepCell, style: ChartStyle): EChartsOption | null {
  const { palette } = style
  const grid = cells
    .filter((cell) => isGridCell(cell) && cell.entities === chosen.entities)
    // The chosen cell is drawn last, so that its neighbours do not cover its outline.
    .sort((a, b) => Number(a === chosen) - Number(b === chosen))
  if (grid.length === 0) return null
  const distinct = (key: 'alpha' | 'r'): string[] =>
    [...new Set(grid.map((cell) => cell[key]!))].sort((a, b) => Number(a) - Number(b))
  const [alphas, rates] = [distinct('alpha'), distinct('r')]
  return {
    ...frame(style),
    grid: { ...frame(style).grid, top: 6, right: 8 },
    tooltip: tooltip(style, 'item', ({ dataIndex }) => cellTooltip(grid[dataIndex]!)),
    xAxis: xAxis(style, 'Share observed r', categories(style, rates)),
    yAxis: yAxis(style, 'Safety margin α', categories(style, alphas.map(shortDecimal))),
    visualMap: { show: false, min: 0, max: 1, inRange: { color: [palette.accentWash, palette.accent] } },
    series: [
      {
        type: 'heatmap',
        label: {
          show: rates.length <= 10 && alphas.length <= 14,
          formatter: ({ dataIndex }) => formatShare(grid[dataIndex]!.meanShare),
        },
        data: grid.map((cell) => ({
          value: [rates.indexOf(cell.r!), alphas.indexOf(cell.alpha!), cell.meanShare],
          cell: cells.indexOf(cell),
          label: {
            color: cell.meanShare > 0.62 ? palette.onAccent : palette.text,
            fontWeight: cell === chosen ? 800 : 400,
          },
          itemStyle: { borderColor: cell === chosen ? palette.text : palette.surface, borderWidth: 2, borderRadius: 3 },
        })),
      },
    ],
  }
}

const LINE_COLOURS = ['accent', 'advertiser', 'user', 'mediator', 'strongLine', 'muted', 'danger'] as const

function lineName(cell: SweepCell): string {
  if (isGridCell(cell)) return `α = ${shortDecimal(cell.alpha!)}, r = ${cell.r}`
  return nameCell(cell)
}

/** Of the grid, only the chosen cell's α and r get a line. */
export function sizeChart(cells: SweepCell[], chosen: SweepCell, style: ChartStyle): EChartsOption | null {
  const sizes = [...new Set(cells.map(({ entities }) => entities))].sort((a, b) => a - b)
  if (sizes.length < 2) return null
  const shown = cells
    .filter((cell) => !isGridCell(cell) || lineName(cell) === lineName(chosen))
    .sort((a, b) => a.entities - b.entities)
  const series = [...Map.groupBy(shown, lineName)].flatMap(([name, line], index): LineSeriesOption[] => {
    const colour = isGridCell(line[0]!) ? 'operator' : LINE_COLOURS[index % LINE_COLOURS.length]!
    const common = { type: 'line', name, color: style.palette[colour] } as const
    const means = line.map((cell) => ({ value: [cell.entities, 100 * cell.meanShare], cell: cells.indexOf(cell) }))
    const intervals = line.flatMap(({ entities, meanShare, marginOfError }) => [
      [entities, 100 * (meanShare - (marginOfError ?? 0))],
      [entities, 100 * (meanShare + (marginOfError ?? 0))],
      [entities, '-'],
    ])
    const bounds = line.flatMap(({ entities, bound }) => (bound === null ? [] : [[entities, 100 * bound]]))
    return [
      {
        ...common,
        symbol: line[0]!.preset === 'paper' ? 'triangle' : 'circle',
        symbolSize: 7,
        clip: false,
        data: means,
      },
      { ...common, silent: true, symbol: 'none', lineStyle: { width: 5, opacity: 0.35 }, data: intervals },
      ...(bounds.length > 0
        ? [
            {
              ...common,
              name: `${name}: proven bound`,
              silent: true,
              lineStyle: { type: 'dashed' as const },
              data: bounds,
            },
          ]
        : []),
    ]
  })
  const axisLabel = { color: style.palette.muted, hideOverlap: true, customValues: sizes, formatter: formatCount }
  return {
    ...frame(style),
    grid: { ...frame(style).grid, top: 52 },
    legend: legend(style),
    tooltip: tooltip(style, 'item', ({ data }) => cellTooltip(cells[(data as { cell: number }).cell]!)),
    xAxis: xAxis(style, 'Participants', { type: 'log', min: sizes[0]! / 1.1, max: sizes.at(-1)! * 1.1, axisLabel }),
    yAxis: yAxis(style, SHARE, { min: 0, max: 100, interval: 25 }),
    series,
  }
}

export function distributionChart({ histogram, meanShare }: SweepCell, style: ChartStyle): EChartsOption | null {
  const { from, to, counts } = histogram
  if (from === to) return null
  const { palette } = style
  const edge = (bin: number): number => from + (bin * (to - from)) / counts.length
  const axisLabel = { color: palette.muted, showMinLabel: false, showMaxLabel: false }
  return {
    ...frame(style),
    grid: { ...frame(style).grid, top: 22 },
    tooltip: tooltip(style, 'item', ({ dataIndex }) =>
      tooltipHtml(countOf(counts[dataIndex]!, 'run'), [
        ['Share', `${formatShare(edge(dataIndex))} to ${formatShare(edge(dataIndex + 1))}`],
      ]),
    ),
    xAxis: xAxis(style, SHARE, { min: 100 * from, max: 100 * to, axisLabel }),
    yAxis: yAxis(style, 'Runs', { minInterval: 1, splitNumber: 4, axisLine: { show: false, onZero: false } }),
    series: [
      {
        type: 'bar',
        color: palette.accent,
        barCategoryGap: '12%',
        data: counts.map((count, bin) => [100 * edge(bin + 0.5), count]),
        markLine: {
          silent: true,
          symbol: 'none',
          lineStyle: { color: palette.text },
          label: { color: palette.text, formatter: `Mean ${formatShare(meanShare)}` },
          data: [{ xAxis: 100 * meanShare }],
        },
      },
    ],
  }
}
