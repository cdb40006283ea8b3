// Two sessions in one chart. Each is measured against its own optimum, so that sizes and currencies may differ.
import type { EChartsOption } from 'echarts'
import { formatCount, formatShare, shareOf, withCurrency } from '../format'
import type { Money } from '../money'
import type { ComparedSession } from '../views/comparison'
import { LOSS_CAUSES } from '../views/series'
import { lossWords } from '../words/glossary'
import { type ChartStyle, categoryAxis, frame, legend, tooltip, tooltipHtml, xAxis, yAxis } from './parts'

type Sessions = [ComparedSession, ComparedSession]

const NAMES = ['First', 'Second']
const colours = ({ palette }: ChartStyle): string[] => [palette.muted, palette.accent]
const shareIn = ({ breakdown }: ComparedSession, amount: Money): number => shareOf(amount, breakdown.optimalGain) ?? 0

export function gainRaceChart(sessions: Sessions, style: ChartStyle): EChartsOption | null {
  if (sessions.every(({ overview }) => overview.moment.totals.trades === 0)) return null
  const progress = ({ overview: { market } }: ComparedSession, arrival: number): number =>
    (100 * arrival) / Math.max(1, market.advertisers + market.mediators)
  return {
    ...frame(style),
    legend: legend(style),
    tooltip: tooltip(style, 'axis', ({ data }) => {
      const [reached] = data as [number, number]
      const rows = sessions.map((session, index): [string, string] => {
        const { arrival, gain } = session.history.points.findLast(
          (point) => progress(session, point.arrival) <= reached,
        )!
        return [`${NAMES[index]}, arrival ${formatCount(arrival)}`, withCurrency(gain, session.overview)]
      })
      return tooltipHtml('Gain so far', rows)
    }),
    xAxis: xAxis(style, 'Arrived (%)', { max: 100, interval: 25 }),
    yAxis: yAxis(style, 'Of the optimum (%)', { max: 100, interval: 25, nameGap: 32 }),
    series: sessions.map((session, index) => ({
      type: 'line',
      name: NAMES[index],
      color: colours(style)[index],
      step: 'end',
      showSymbol: false,
      data: session.history.points.map(({ arrival, gain }) => [
        progress(session, arrival),
        100 * shareIn(session, gain),
      ]),
    })),
  }
}

export function lossesChart(sessions: Sessions, style: ChartStyle): EChartsOption | null {
  const causes = LOSS_CAUSES.filter((cause) => sessions.some(({ breakdown }) => breakdown.losses[cause] !== '0'))
  if (causes.length === 0) return null
  const words = causes.map((cause) =>
    lossWords(
      cause,
      sessions.every(({ breakdown }) => breakdown.finished),
    ),
  )
  return {
    ...frame(style),
    grid: { ...frame(style).grid, top: 26, right: 44 },
    legend: legend(style),
    tooltip: tooltip(style, 'axis', ({ dataIndex }) =>
      tooltipHtml(
        words[dataIndex]!.meaning,
        sessions.map(({ breakdown, overview }, index) => [
          NAMES[index]!,
          withCurrency(breakdown.losses[causes[dataIndex]!], overview),
        ]),
      ),
    ),
    xAxis: { type: 'value', show: false },
    yAxis: categoryAxis(
      style,
      words.map(({ label }) => label),
    ),
    series: sessions.map((session, index) => ({
      type: 'bar',
      name: NAMES[index],
      color: colours(style)[index],
      barMaxWidth: 12,
      barGap: '15%',
      barCategoryGap: '20%',
      label: {
        show: true,
        position: 'right',
        fontSize: 11,
        color: style.palette.text,
        formatter: ({ value }) => (value ? formatShare(Number(value)) : ''),
      },
      data: causes.map((cause) => shareIn(session, session.breakdown.losses[cause])),
    })),
  }
}
