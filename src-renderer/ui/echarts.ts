// Only the parts of ECharts that the charts use.
import type { EChartsOption } from 'echarts'
import { BarChart, HeatmapChart, LineChart, ScatterChart } from 'echarts/charts'
import {
  DataZoomInsideComponent,
  GridComponent,
  LegendComponent,
  MarkAreaComponent,
  MarkLineComponent,
  TooltipComponent,
  VisualMapContinuousComponent,
} from 'echarts/components'
import { init, use } from 'echarts/core'
import { SVGRenderer } from 'echarts/renderers'

use([BarChart, HeatmapChart, LineChart, ScatterChart, SVGRenderer])
use([DataZoomInsideComponent, GridComponent, LegendComponent, MarkAreaComponent, MarkLineComponent])
use([TooltipComponent, VisualMapContinuousComponent])

const SIZE = { width: 900, height: 480 }

export function chartAsSvg(option: EChartsOption, backgroundColor: string): string {
  const chart = init(null, null, { renderer: 'svg', ssr: true, ...SIZE })
  chart.setOption({ ...option, backgroundColor })
  const svg = chart.renderToSVGString()
  chart.dispose()
  return svg
}
