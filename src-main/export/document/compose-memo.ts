// What a settlement, a season or a comparison says as a PDF or a web page.
import { LIGHT } from '#shared/palette'
import type { Memo } from '../memos/memo'
import type { ExportDocument, Section } from './blocks'
import { CHART_WIDTH, chartSvg } from './chart-svg'
import { PAYMENT_LIMITS, paragraph, shown, tableSection } from './sections'

export function composeMemo(memo: Memo, fontFamily: string): ExportDocument {
  const { about, letterhead = '', title, subtitle, style, sentences, facts, charts, tables } = memo
  const look = { currency: style.currency, decimals: style.decimals, palette: LIGHT, fontFamily, width: CHART_WIDTH }
  const drawn = charts.flatMap(({ title, draw }): Section[] => {
    const option = draw(look)
    return option ? [{ title, blocks: [{ kind: 'chart', svg: chartSvg(option, 200), description: title }] }] : []
  })
  const limits = memo.data ? PAYMENT_LIMITS : { whole: 1000, cut: 100 }
  const [first, ...others] = tables.map(({ table, count }) => tableSection(table, count, style, limits))
  return {
    letterhead,
    kind: about,
    title,
    subtitle,
    opening: [
      ...(facts.length > 0 ? [{ kind: 'tiles', tiles: shown(facts, style) } as const] : []),
      ...sentences.map(paragraph),
    ],
    sections: [first!, ...drawn, ...others],
    appendix: [],
    footer: `OPM Desk  ·  ${about}`,
  }
}
