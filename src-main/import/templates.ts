// One small market in each layout, for the operator to overwrite.
import type { Template } from '#shared/import/preview'

const ADVERTISERS = [
  { id: 'Alder Coffee', value: 9.5, capacity: 3 },
  { id: 'Birch Bikes', value: 7.25, capacity: 1 },
]
const MEDIATORS = [
  {
    id: 'Harbour Panel',
    users: [
      { id: 'u1', cost: 2.25 },
      { id: 'u2', cost: 4 },
    ],
  },
  { id: 'Meadow Data', users: [{ id: 'u1', cost: 3.1 }] },
]

const advertiserRows = ADVERTISERS.map(({ id, value, capacity }) => [id, value, capacity])
const userRows = MEDIATORS.flatMap(({ id, users }) => users.map((user) => [id, user.id, user.cost]))

async function workbook(): Promise<Buffer> {
  const { default: writeWorkbook } = await import('write-excel-file/node')
  const sheet = (name: string, header: string[], rows: (string | number)[][]) =>
    ({
      sheet: name,
      data: [header.map((value) => ({ value, fontWeight: 'bold' as const })), ...rows],
      columns: header.map(() => ({ width: 18 })),
      stickyRowsCount: 1,
    }) as const
  return writeWorkbook([
    sheet('Advertisers', ['advertiser', 'value', 'capacity'], advertiserRows),
    sheet('Mediators', ['mediator', 'user', 'cost'], userRows),
  ] as never).toBuffer()
}

export async function templateContent(template: Template): Promise<string | Buffer> {
  if (template === 'workbook') return workbook()
  if (template === 'json') return `${JSON.stringify({ advertisers: ADVERTISERS, mediators: MEDIATORS }, null, 2)}\n`
  const rows = [
    ['role', 'id', 'value', 'capacity', 'user', 'cost'],
    ...advertiserRows.map((row) => ['advertiser', ...row, '', '']),
    ...userRows.map(([id, ...user]) => ['mediator', id, '', '', ...user]),
  ]
  return rows.map((row) => `${row.join(',')}\r\n`).join('')
}
