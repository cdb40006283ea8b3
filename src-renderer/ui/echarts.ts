// Only the parts of ECharts that the charts use.
import type { EChartsOption } from 'echarts'
import { BarChart, CustomChart, LineChart, ScatterChart } from 'echarts/charts'
import {
  DataZoomInsideComponent,
  GridComponent,
  LegendComponent,
  MarkAreaComponent,
  MarkLineComponent,
  TooltipComponent,
} from 'echarts/components'
import { init, use } from 'echarts/core'
import { SVGRenderer } from 'echarts/renderers'

use([BarChart, CustomChart, LineChart, ScatterChart, SVGRenderer])
use([DataZoomInsideComponent, GridComponent, LegendComponent, MarkAreaComponent, MarkLineComponent])
use([TooltipComponent])

const SAVED_HEIGHT = 480

export function chartAsSvg(option: EChartsOption, width: number, backgroundColor: string): string {
  const chart = init(null, null, { renderer: 'svg', ssr: true, width, height: SAVED_HEIGHT })
  chart.setOption({ ...option, backgroundColor })
  const svg = chart.renderToSVGString()
  chart.dispose()
  return svg
}
