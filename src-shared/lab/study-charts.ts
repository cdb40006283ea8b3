import type { BarSeriesOption, EChartsOption, LineSeriesOption } from 'echarts'
import {
  type ChartStyle,
  categoryAxis,
  frame,
  legend,
  moneyAxis,
  tooltip,
  tooltipHtml,
  xAxis,
  yAxis,
} from '../charts/parts'
import { formatCount, formatShare } from '../format'
import type { Difference, StudyCell } from './study'
import { KEEPERS, type SweepCell, formatEstimate, formatMean } from './sweep'

const SHARE = 'Share of the optimal gain (%)'
const PERCENT_AXIS = { min: 0, max: 100, interval: 25 }
const LINE_COLOURS = ['accent', 'advertiser', 'user', 'mediator', 'operator', 'muted', 'danger'] as const
const SYMBOLS = ['circle', 'rect', 'triangle', 'diamond']

export const KEEPER_WORDS = {
  advertisers: { label: 'Advertisers', colour: 'advertiser' },
  mediators: { label: 'Mediators', colour: 'mediator' },
  users: { label: 'Users', colour: 'user' },
  operator: { label: 'Operator', colour: 'operator' },
} as const

interface Bar {
  name: string
  cell: StudyCell
}

interface Line {
  name: string
  cells: SweepCell[]
}

function cellTooltip(name: string, cell: SweepCell): string {
  return tooltipHtml(name, [
    ['Participants', formatCount(cell.entities)],
    ['Fee', cell.fee ?? 'none'],
    ['Share', formatEstimate(cell)],
    ['Trades', formatMean(cell.meanTrades)],
    ['Operator keeps', formatMean(cell.meanSurplus)],
  ])
}

function bars(
  names: string[],
  axis: string,
  range: object,
  series: BarSeriesOption[],
  style: ChartStyle,
  right = 48,
): EChartsOption {
  return {
    ...frame(style),
    grid: { ...frame(style).grid, top: 26, right },
    legend: { ...legend(style), itemHeight: 8 },
    xAxis: xAxis(style, axis, { ...range, splitLine: { lineStyle: { color: style.palette.line } } }),
    yAxis: categoryAxis(style, names),
    series,
  }
}

/** Each contender's usual share, with its worst scenario's inside it. A worst of 0 has no bar, so the label says it too. */
export function shareBars(rows: (Bar & { worst: number | null })[], style: ChartStyle): EChartsOption {
  const { palette } = style
  const usual = (name: string, color: string, isMechanism: boolean): BarSeriesOption => ({
    type: 'bar',
    name,
    color,
    barWidth: 18,
    barGap: '-100%',
    data: rows.map(({ cell }) => (cell.isMechanism === isMechanism ? 100 * cell.meanShare : '-')),
    label: {
      show: true,
      position: 'right',
      color: palette.text,
      formatter({ dataIndex }) {
        const { cell, worst } = rows[dataIndex]!
        return formatShare(cell.meanShare) + (worst === null ? '' : `, at worst ${formatShare(worst)}`)
      },
    },
  })
  const worst: BarSeriesOption = {
    type: 'bar',
    name: 'In its worst scenario',
    color: palette.text,
    barWidth: 18,
    barGap: '-100%',
    data: rows.map(({ worst }) => (worst === null ? '-' : 100 * worst)),
  }
  const kinds = [
    usual('Mechanism, usual case', palette.accent, true),
    usual('Baseline, usual case', palette.strongLine, false),
  ]
  return {
    ...bars(
      rows.map(({ name }) => name),
      SHARE,
      PERCENT_AXIS,
      [...kinds, worst].filter(({ data }) => data!.some((one) => one !== '-')),
      style,
      140,
    ),
    tooltip: tooltip(style, 'item', ({ dataIndex }) => {
      const { name, cell, worst } = rows[dataIndex]!
      return tooltipHtml(name, [
        ['Usual case', formatEstimate(cell)],
        ['Worst scenario', worst === null ? '–' : formatShare(worst)],
      ])
    }),
  }
}

export function keptBars(rows: Bar[], style: ChartStyle): EChartsOption {
  const { palette } = style
  const series = KEEPERS.map((keeper): BarSeriesOption => ({
    type: 'bar',
    stack: 'kept',
    name: KEEPER_WORDS[keeper].label,
    color: palette[KEEPER_WORDS[keeper].colour],
    barWidth: 18,
    data: rows.map(({ cell }) => 100 * cell.kept[keeper]),
    label: {
      show: true,
      color: palette.surface,
      formatter: ({ value }) => (Number(value) >= 4 ? Number(value).toFixed(0) : ''),
    },
  }))
  return {
    ...bars(
      rows.map(({ name }) => name),
      SHARE,
      PERCENT_AXIS,
      series,
      style,
    ),
    tooltip: tooltip(style, 'item', ({ dataIndex }) => {
      const { name, cell } = rows[dataIndex]!
      return tooltipHtml(
        name,
        KEEPERS.map((keeper) => [KEEPER_WORDS[keeper].label, formatShare(cell.kept[keeper])]),
      )
    }),
  }
}

export function sideBars(
  names: string[],
  sides: { name: string; role: 'advertiser' | 'mediator'; gains: Difference[] }[],
  style: ChartStyle,
): EChartsOption | null {
  if (sides.length === 0) return null
  const series = sides.map(({ name, role, gains }): BarSeriesOption => ({
    type: 'bar',
    name,
    color: style.palette[role],
    barWidth: 11,
    data: gains.map(({ mean }) => 100 * mean),
  }))
  return {
    ...bars(names, 'Change in what that side keeps (% of the optimal gain)', {}, series, style),
    tooltip: tooltip(style, 'item', ({ dataIndex }) =>
      tooltipHtml(
        names[dataIndex]!,
        sides.map(({ name, gains }) => [name, formatShare(gains[dataIndex]!.mean)]),
      ),
    ),
  }
}

function lineChart(lines: Line[], point: (cell: SweepCell) => [number, number], style: ChartStyle): EChartsOption {
  const series = lines.map(({ name, cells }, index): LineSeriesOption => ({
    type: 'line',
    name,
    color: style.palette[LINE_COLOURS[index % LINE_COLOURS.length]!],
    symbol: SYMBOLS[index % SYMBOLS.length],
    symbolSize: 7,
    showAllSymbol: true,
    clip: false,
    data: cells.map(point),
  }))
  const legendWidth = lines.reduce((sum, { name }) => sum + 40 + 6.5 * name.length, 0)
  return {
    ...frame(style),
    grid: { ...frame(style).grid, top: 14 + 26 * Math.ceil(legendWidth / style.width) },
    legend: { ...legend(style), icon: undefined, itemWidth: 18, itemHeight: 8 },
    tooltip: tooltip(style, 'item', ({ seriesIndex, dataIndex }) =>
      cellTooltip(lines[seriesIndex]!.name, lines[seriesIndex]!.cells[dataIndex]!),
    ),
    series,
  }
}

export function sizeChart(given: Line[], style: ChartStyle): EChartsOption {
  const lines = given.map(({ name, cells }) => ({ name, cells: cells.toSorted((a, b) => a.entities - b.entities) }))
  const sizes = lines[0]!.cells.map(({ entities }) => entities)
  const axisLabel = { color: style.palette.muted, hideOverlap: true, customValues: sizes, formatter: formatCount }
  return {
    ...lineChart(lines, ({ entities, meanShare }) => [entities, 100 * meanShare], style),
    xAxis: xAxis(style, 'Participants', { type: 'log', min: sizes[0]! / 1.1, max: sizes.at(-1)! * 1.1, axisLabel }),
    yAxis: yAxis(style, SHARE, PERCENT_AXIS),
  }
}

export function feeChart(lines: Line[], style: ChartStyle): EChartsOption {
  return {
    ...lineChart(lines, ({ meanShare, meanSurplus }) => [100 * meanShare, meanSurplus], style),
    xAxis: xAxis(style, SHARE, PERCENT_AXIS),
    yAxis: moneyAxis(style, 'Operator keeps'),
  }
}

/** Small values of α are all zeros otherwise. */
const shortDecimal = (text: string): string => (/^0\.0{6}/.test(text) ? Number(text).toExponential() : text)

function heatLabel({ neverTrades, meanShare, bound }: StudyCell): string {
  if (neverTrades) return 'No trade'
  return formatShare(meanShare) + (bound === null ? '' : ` (${formatShare(bound)})`)
}

/** A mark carries its `cell`. */
export function heatMap(grid: StudyCell[], best: StudyCell | undefined, style: ChartStyle): EChartsOption | null {
  if (grid.length === 0) return null
  const { palette, fontFamily } = style
  const distinct = (key: 'alpha' | 'r'): string[] =>
    [...new Set(grid.map((cell) => cell[key]!))].sort((a, b) => Number(a) - Number(b))
  const [alphas, rates] = [distinct('alpha'), distinct('r')]
  const categories = (data: string[]): object => ({
    type: 'category',
    data,
    axisLabel: { color: palette.muted, hideOverlap: true },
    splitLine: { show: false },
  })
  return {
    ...frame(style),
    grid: { ...frame(style).grid, top: 6, right: 8 },
    tooltip: tooltip(style, 'item', ({ dataIndex }) =>
      cellTooltip(`α = ${grid[dataIndex]!.alpha}, r = ${grid[dataIndex]!.r}`, grid[dataIndex]!),
    ),
    xAxis: xAxis(style, 'Share observed r', categories(rates)),
    yAxis: yAxis(style, 'Safety margin α', categories(alphas.map(shortDecimal))),
    series: [
      {
        type: 'custom',
        data: grid.map((cell) => ({ value: [rates.indexOf(cell.r!), alphas.indexOf(cell.alpha!)], cell })),
        renderItem({ dataIndex }, { coord, size, value }) {
          const cell = grid[dataIndex]!
          const [x = 0, y = 0] = coord([value(0), value(1)])
          const [width = 0, height = 0] = size!([1, 1]) as number[]
          const shape = { x: x - width / 2 + 2, y: y - height / 2 + 2, width: width - 4, height: height - 4, r: 3 }
          // At most half the accent's strength, so that the text on it stays legible.
          const fill = cell.neverTrades
            ? { fill: palette.sunken }
            : { fill: palette.accent, fillOpacity: 0.05 + 0.45 * cell.meanShare }
          const text = heatLabel(cell)
          const words = { x, y, text, fontFamily, fontSize: 12, align: 'center', verticalAlign: 'middle' } as const
          return {
            type: 'group',
            children: [
              { type: 'rect', shape, style: { ...fill, stroke: palette.text, lineWidth: cell === best ? 2 : 0 } },
              {
                type: 'text',
                ignore: width < 7 * text.length || height < 16,
                style: { ...words, fill: cell.neverTrades ? palette.muted : palette.text },
              },
            ],
          }
        },
      },
    ],
  }
}
