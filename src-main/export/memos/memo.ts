import type { EChartsOption } from 'echarts'
import type { ChartStyle } from '#shared/charts/parts'
import type { MoneyStyle } from '#shared/format'
import type { Fact } from '../tables/facts'
import type { CountedTable, ExportTable } from '../tables/table'

/** A few figures, charts and tables: a settlement, a season or a comparison. */
export interface Memo {
  kind: 'memo'
  /** What it is, such as "Settlement". */
  about: string
  letterhead?: string
  title: string
  subtitle: string
  style: MoneyStyle
  sentences: string[]
  facts: Fact[]
  charts: { title: string; draw(style: ChartStyle): EChartsOption | null }[]
  tables: CountedTable[]
  /** What spreadsheets get in place of `tables`. */
  data?: ExportTable[]
  json: [head: object, lists: Record<string, Iterable<object>>]
}
