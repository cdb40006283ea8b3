// What a memo says as a PDF or a web page.
import { LIGHT } from '#shared/palette'
import type { Memo } from '../memos/memo'
import type { ExportDocument, Section } from './blocks'
import { CHART_WIDTH, chartSvg } from './chart-svg'
import { PAYMENT_LIMITS, note, paragraph, shown, tableSection } from './sections'

export function composeMemo(memo: Memo, fontFamily: string): ExportDocument {
  const { about, letterhead = '', title, subtitle, style, headline } = memo
  const { sentences, facts, charts, tables, closing = [] } = memo
  const look = { currency: style.currency, decimals: style.decimals, palette: LIGHT, fontFamily, width: CHART_WIDTH }
  const drawn = charts.flatMap(({ title, note: about, height = 200, draw }): Section[] => {
    const option = draw(look)
    if (!option) return []
    const chart = { kind: 'chart', svg: chartSvg(option, height), description: title } as const
    return [{ title, blocks: about ? [note(about), chart] : [chart] }]
  })
  const limits = memo.data ? PAYMENT_LIMITS : { whole: 1000, cut: 100 }
  // A study's tables hold mostly shares, and name the currency in the columns that have one.
  const unit = headline ? { ...style, currency: '' } : style
  const [first, ...others] = tables.map(({ table, count }) => tableSection(table, count, unit, limits))
  return {
    letterhead,
    kind: about,
    title,
    subtitle,
    opening: [
      ...(facts.length > 0 ? [{ kind: 'tiles', tiles: shown(facts, style) } as const] : []),
      ...(headline ? [{ kind: 'headline', text: headline } as const] : []),
      ...sentences.map(paragraph),
    ],
    sections: headline ? [...drawn, first!, ...others, ...closing] : [first!, ...drawn, ...others, ...closing],
    appendix: [],
    footer: `OPM Desk  ·  ${about}`,
  }
}
