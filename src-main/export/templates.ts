// One small market in each layout, for the operator to overwrite, and a blank report for a participant to fill in.
import { GUIDE_SHEET, type Template } from '#shared/import/preview'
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

const GUIDE = [
  'Fill in one of the next two sheets, save this file under your own name, and send it back.',
  null,
  'If you buy, fill in one row of the sheet "Advertiser":',
  '  advertiser: your name',
  '  value: the most that you would pay for one user, such as 9.50',
  '  capacity: how many users you want at most, such as 3',
  null,
  'If you bring users, fill in a row of the sheet "Mediator" for each of them:',
  '  mediator: your name, in every row',
  '  user: a name or number by which you know the user, such as u1',
  '  cost: the least that the user accepts, such as 2.25',
  null,
  "Give amounts in the market's currency. Keep the headers as they are, and add no totals.",
  'To correct your report, send all of it again under the same name.',
]
const ADVERTISER_HEADERS = ['advertiser', 'value', 'capacity']
const MEDIATOR_HEADERS = ['mediator', 'user', 'cost']

function sheet(title: string, labels: string[], rows: Cell[][]): Sheet {
  const columns = labels.map(
    (label) => ({ label, holds: ['value', 'capacity', 'cost'].includes(label) ? 'figures' : 'names' }) as const,
  )
  return { title, columns, rows: () => rows }
}

/** It holds no example row, since one that was left in would become a participant. */
function blankReport(): Chunks {
  const lines = GUIDE.map((line) => [line])
  const forms = [sheet('Advertiser', ADVERTISER_HEADERS, []), sheet('Mediator', MEDIATOR_HEADERS, [])]
  return tablesAsXlsx([sheet(GUIDE_SHEET, ['Your report'], lines), ...forms], 2)
}

export function templateContent(template: Template): Chunks {
  if (template === 'report') return blankReport()
  if (template !== 'workbook') return (template === 'json' ? marketJson : marketCsv)([...ADVERTISERS, ...MEDIATORS])
  const advertisers = ADVERTISERS.map(({ id, value, capacity }) => [id, money(toMoney(value)), capacity])
  const users = MEDIATORS.flatMap(({ id, userIds, costs }) =>
    costs.map((cost, user) => [id, userIds[user]!, money(toMoney(cost))]),
  )
  return tablesAsXlsx(
    [sheet('Advertisers', ADVERTISER_HEADERS, advertisers), sheet('Mediators', MEDIATOR_HEADERS, users)],
    2,
  )
}
