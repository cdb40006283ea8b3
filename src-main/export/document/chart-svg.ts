import type { EChartsOption } from 'echarts'
import { BarChart, CustomChart, LineChart } from 'echarts/charts'
import { GridComponent, LegendComponent, MarkAreaComponent, MarkLineComponent } from 'echarts/components'
import { init, use } from 'echarts/core'
import { SVGRenderer } from 'echarts/renderers'
import { visible } from './blocks'

use([SVGRenderer, BarChart, CustomChart, LineChart])
use([GridComponent, LegendComponent, MarkAreaComponent, MarkLineComponent])

export const CHART_WIDTH = 720
const NEEDS_POINTER = ['tooltip', 'dataZoom']

/** The chart as it looks on screen, less what needs a pointer. */
export function chartSvg(option: EChartsOption, height: number): string {
  const chart = init(null, null, { renderer: 'svg', ssr: true, width: CHART_WIDTH, height })
  try {
    chart.setOption(Object.fromEntries(Object.entries(option).filter(([part]) => !NEEDS_POINTER.includes(part))))
    return visible(chart.renderToSVGString().replace(/<style[^]*?<\/style>/, ''))
  } finally {
    chart.dispose()
  }
}
