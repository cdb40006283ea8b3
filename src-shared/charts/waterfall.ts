import type { EChartsOption } from 'echarts'
import { formatShare, shareOf, withCurrency } from '../format'
import { type Money, subtract } from '../money'
import { type GainBreakdown, LOSS_CAUSES } from '../views/series'
import { lossWords } from '../words/glossary'
import { type ChartStyle, barLabels, categoryAxis, frame, roomFor, tooltip, tooltipHtml } from './parts'

export function waterfallChart(
  { optimalGain, losses, gain, finished }: GainBreakdown,
  style: ChartStyle,
): EChartsOption | null {
  if (Number(optimalGain) === 0) return null
  const { palette } = style
  const bars: { label: string; meaning?: string; amount: Money; base: Money; color: string; sign: string }[] = [
    { label: 'Optimal gain', amount: optimalGain, base: '0', color: palette.strongLine, sign: '' },
  ]
  let left = optimalGain
  for (const cause of LOSS_CAUSES.filter((cause) => Number(losses[cause]) !== 0)) {
    left = subtract(left, losses[cause])
    bars.push({
      label: lossWords(cause, finished).label,
      meaning: lossWords(cause, finished).meaning,
      amount: losses[cause],
      base: left,
      color: cause === 'pending' ? palette.muted : palette.caution,
      sign: '−',
    })
  }
  bars.push({ label: 'Achieved gain', amount: gain, base: '0', color: palette.accent, sign: '' })
  const labels = bars.map(({ sign, amount }) => sign + withCurrency(amount, style))

  return {
    ...frame(style),
    grid: { ...frame(style).grid, top: 8, right: roomFor(labels) },
    tooltip: tooltip(style, 'axis', ({ dataIndex }) =>
      tooltipHtml(bars[dataIndex]!.meaning ?? bars[dataIndex]!.label, [
        ['Amount', labels[dataIndex]!],
        ['Share of the optimum', formatShare(shareOf(bars[dataIndex]!.amount, optimalGain)!)],
      ]),
    ),
    // Each bar carries its exact amount, so a scale would only repeat it.
    xAxis: { type: 'value', show: false, max: Number(optimalGain) },
    yAxis: categoryAxis(
      style,
      bars.map(({ label }) => label),
    ),
    series: [
      { type: 'bar', stack: 'gain', silent: true, color: 'transparent', data: bars.map(({ base }) => Number(base)) },
      {
        type: 'bar',
        stack: 'gain',
        barMaxWidth: 48,
        barCategoryGap: '35%',
        barMinHeight: 1,
        label: barLabels(style, labels),
        data: bars.map(({ amount, color }) => ({ value: Number(amount), itemStyle: { color, borderRadius: 2 } })),
      },
    ],
  }
}
