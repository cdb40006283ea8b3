import type { EChartsOption } from 'echarts'
import type { ChartStyle } from '#shared/charts/parts'
import type { MoneyStyle } from '#shared/format'
import type { Section } from '../document/blocks'
import type { Fact } from '../tables/facts'
import type { CountedTable, ExportTable } from '../tables/table'

/** A few figures, charts and tables: a settlement, a season, a comparison or a study. */
export interface Memo {
  kind: 'memo'
  /** What it is, such as "Settlement". */
  about: string
  letterhead?: string
  title: string
  subtitle: string
  style: MoneyStyle
  /** The main finding, which comes first. */
  headline?: string
  sentences: string[]
  facts: Fact[]
  charts: { title: string; note?: string; height?: number; draw(style: ChartStyle): EChartsOption | null }[]
  tables: CountedTable[]
  /** What a document ends with. */
  closing?: Section[]
  /** What spreadsheets get in place of `tables`. A summary among them takes the place of the facts and sentences. */
  data?: ExportTable[]
  json: [head: object, lists: Record<string, Iterable<object>>]
}
