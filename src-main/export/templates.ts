// One small market in each layout, for the operator to overwrite.
import type { Template } from '#shared/import/preview'
import type { AdvertiserReport, MediatorReport } from '#shared/market'
import { toAmount, toMoney } from '#shared/money'
import type { Chunks } from './chunks'
import { marketCsv, marketJson } from './market-file'
import { type Cell, money } from './tables/table'
import { type Sheet, tablesAsXlsx } from './xlsx/workbook'

const ADVERTISERS: AdvertiserReport[] = [
  { role: 'advertiser', id: 'Alder Coffee', value: toAmount('9.5'), capacity: 3 },
  { role: 'advertiser', id: 'Birch Bikes', value: toAmount('7.25'), capacity: 1 },
]
const MEDIATORS: MediatorReport[] = [
  { role: 'mediator', id: 'Harbour Panel', userIds: ['u1', 'u2'], costs: ['2.25', '4'].map(toAmount) },
  { role: 'mediator', id: 'Meadow Data', userIds: ['u1'], costs: [toAmount('3.1')] },
]

function sheet(title: string, labels: string[], rows: Cell[][]): Sheet {
  const columns = labels.map(
    (label, index) => ({ label, holds: typeof rows[0]![index] === 'string' ? 'names' : 'figures' }) as const,
  )
  return { title, columns, rows: () => rows }
}

export function templateContent(template: Template): Chunks {
  if (template !== 'workbook') return (template === 'json' ? marketJson : marketCsv)([...ADVERTISERS, ...MEDIATORS])
  const advertisers = ADVERTISERS.map(({ id, value, capacity }) => [id, money(toMoney(value)), capacity])
  const users = MEDIATORS.flatMap(({ id, userIds, costs }) =>
    costs.map((cost, user) => [id, userIds[user]!, money(toMoney(cost))]),
  )
  return tablesAsXlsx(
    [
      sheet('Advertisers', ['advertiser', 'value', 'capacity'], advertisers),
      sheet('Mediators', ['mediator', 'user', 'cost'], users),
    ],
    2,
  )
}
