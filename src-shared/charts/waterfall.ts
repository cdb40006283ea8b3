import type { EChartsOption } from 'echarts'
import { formatShare, shareOf, withCurrency, withUnit } from '../format'
import { type Money, subtract } from '../money'
import { type GainBreakdown, LOSS_CAUSES } from '../views/series'
import { lossWords } from '../words/glossary'
import { type ChartStyle, frame, tooltip, tooltipHtml, xAxis } from './parts'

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
      color: cause === 'pending' ? palette.muted : palette.danger,
      sign: '−',
    })
  }
  bars.push({ label: 'Achieved gain', amount: gain, base: '0', color: palette.accent, sign: '' })
  const amountText = (index: number): string => bars[index]!.sign + withCurrency(bars[index]!.amount, style)

  return {
    ...frame(style),
    grid: { ...frame(style).grid, top: 8, right: 24 + 7 * withCurrency(optimalGain, style).length },
    tooltip: tooltip(style, 'axis', ({ dataIndex }) =>
      tooltipHtml(bars[dataIndex]!.meaning ?? bars[dataIndex]!.label, [
        ['Amount', amountText(dataIndex)],
        ['Share of the optimum', formatShare(shareOf(bars[dataIndex]!.amount, optimalGain)!)],
      ]),
    ),
    xAxis: xAxis(style, withUnit('Gain from trade', style), { max: 'dataMax', splitNumber: 4 }),
    yAxis: {
      type: 'category',
      inverse: true,
      data: bars.map(({ label }) => label),
      axisTick: { show: false },
      axisLine: { lineStyle: { color: palette.strongLine } },
      axisLabel: { color: palette.text },
    },
    series: [
      { type: 'bar', stack: 'gain', silent: true, color: 'transparent', data: bars.map(({ base }) => Number(base)) },
      {
        type: 'bar',
        stack: 'gain',
        barMaxWidth: 24,
        barMinHeight: 1,
        label: {
          show: true,
          position: 'right',
          color: palette.text,
          formatter: ({ dataIndex }) => amountText(dataIndex),
        },
        data: bars.map(({ amount, color }) => ({ value: Number(amount), itemStyle: { color, borderRadius: 2 } })),
      },
    ],
  }
}
