import type { EChartsOption } from 'echarts'
import { withCurrency } from '../format'
import { type Money, subtract } from '../money'
import type { MoneyFlow } from '../views/series'
import { type ChartStyle, type MarkTarget, frame, shorten, tooltip, tooltipHtml } from './parts'

interface Mark extends MarkTarget {
  title: string
  amount: Money
}

export function moneyFlowChart({ advertisers, mediators, totals }: MoneyFlow, style: ChartStyle): EChartsOption | null {
  if (Number(totals.charged) === 0) return null
  const { palette } = style
  // Nodes are keyed by place, since two participants may share a name.
  const nodes = new Map<string, Mark & { name: string; depth: number; itemStyle: object; label: object }>()
  const links: (Mark & { source: string; target: string; value: number })[] = []

  const addNode = (
    name: string,
    title: string,
    amount: Money,
    depth: number,
    color: string,
    entity: number | null = null,
  ): void => {
    if (Number(amount) === 0) return
    const participant = entity === null ? undefined : { entity }
    const label = { position: depth === 0 ? 'left' : depth === 1 ? 'top' : 'right' }
    nodes.set(name, { name, title, amount, depth, participant, itemStyle: { color }, label })
  }
  const addLink = (source: string, target: string, amount: Money): void => {
    const [from, to] = [nodes.get(source), nodes.get(target)]
    if (!from || !to || Number(amount) === 0) return
    const participant = from.participant ?? to.participant
    links.push({ source, target, value: Number(amount), amount, title: `${from.title} → ${to.title}`, participant })
  }

  advertisers.forEach(({ name, amount, entity }, place) =>
    addNode(`a${place}`, name, amount, 0, palette.advertiser, entity),
  )
  addNode('operator', 'Operator', totals.charged, 1, palette.operator)
  mediators.forEach(({ name, amount, entity }, place) =>
    addNode(`m${place}`, name, amount, 2, palette.mediator, entity),
  )
  addNode('users', 'Users', totals.forwarded, 3, palette.user)
  addNode('kept', 'Mediators keep', subtract(totals.paid, totals.forwarded), 3, palette.mediator)
  addNode('surplus', 'Surplus', totals.surplus, 3, palette.operator)

  advertisers.forEach(({ amount }, place) => addLink(`a${place}`, 'operator', amount))
  mediators.forEach(({ amount, forwarded, kept }, place) => {
    addLink('operator', `m${place}`, amount)
    addLink(`m${place}`, 'users', forwarded)
    addLink(`m${place}`, 'kept', kept)
  })
  addLink('operator', 'surplus', totals.surplus)

  const ends = [...nodes.values()].filter(({ depth }) => depth === 3)
  const longestEnd = Math.max(...ends.map(({ title, amount }) => title.length + withCurrency(amount, style).length))

  return {
    ...frame(style),
    tooltip: tooltip(style, 'item', ({ data }) => {
      const { title, amount } = data as Mark
      return tooltipHtml(title, [['Amount', withCurrency(amount, style)]])
    }),
    series: [
      {
        type: 'sankey',
        left: 132,
        right: 16 + 6.4 * longestEnd,
        top: 22,
        bottom: 18,
        nodeWidth: 10,
        nodeGap: 14,
        layoutIterations: 0,
        draggable: false,
        emphasis: { focus: 'adjacency' },
        lineStyle: { color: 'gradient', opacity: 0.25 },
        label: {
          color: palette.text,
          fontSize: 11,
          formatter: ({ data }) => {
            const { title, amount, depth } = data as unknown as Mark & { depth: number }
            return depth === 3 ? `${title} ${withCurrency(amount, style)}` : shorten(title)
          },
        },
        data: [...nodes.values()],
        links,
      },
    ],
  }
}
