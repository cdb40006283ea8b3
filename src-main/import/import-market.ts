import { readFile } from 'node:fs/promises'
import { inferSchema, initParser } from 'udsv'
import { DeskError, type Problem } from '../../src-shared/errors'
import type { Market, Report } from '../../src-shared/market'
import { parseAmount } from '../../src-shared/money'
import { explainFileError } from '../files/file-errors'

export interface InputFile {
  path: string
  name: string
}

type Row = Record<string, string | undefined>

function jsonRows(text: string): Row[] {
  type Entry = Row & { users?: Row[] }
  const { advertisers = [], mediators = [] } = JSON.parse(text) as Record<string, Entry[]>
  const users = mediators.flatMap(({ id, time, users = [] }) => [
    { mediator: id, time },
    ...users.map((user) => ({ mediator: id, time, user: user.id, cost: user.cost })),
  ])
  return [...advertisers.map((entry) => ({ ...entry, advertiser: entry.id })), ...users] as Row[]
}

export async function importMarket(files: InputFile[]): Promise<{ market: Market; warnings: Problem[] }> {
  const reports = new Map<string, Report>()
  const problems: Problem[] = []
  for (const { path, name: file } of files) {
    const text = await readFile(path, 'utf8').catch((error) => Promise.reject(explainFileError(error, path)))
    const rows = text.startsWith('{')
      ? jsonRows(text)
      : initParser(inferSchema(text)).stringObjs<Record<string, string>>(text)
    rows.forEach((cells, index) => {
      const row = index + 2
      const amount = (column: string): number => {
        const found = String(cells[column] ?? '')
        const parsed = parseAmount(found)
        if (parsed === null) problems.push({ file, row, column, found, message: 'expected a number like 2.50' })
        return parsed ?? 0
      }
      const role = cells.role ?? (cells.advertiser ? 'advertiser' : 'mediator')
      const id = String(cells[role] ?? cells.id)
      const time = cells.time ? { time: amount('time') } : {}
      const key = `${role} ${id}`
      if (role === 'advertiser') {
        if (reports.has(key)) problems.push({ file, row, found: id, message: 'this advertiser is repeated' })
        reports.set(key, { role, id, ...time, value: amount('value'), capacity: amount('capacity') / 1e6 })
        return
      }
      if (!reports.has(key)) reports.set(key, { role: 'mediator', id, ...time, userIds: [], costs: [] })
      if (!cells.user && (cells.cost ?? '') === '') return
      const { userIds, costs } = reports.get(key) as unknown as { userIds: string[]; costs: number[] }
      userIds.push(String(cells.user ?? userIds.length + 1))
      costs.push(amount('cost'))
    })
  }
  if (problems.length > 0) throw new DeskError('input', 'Nothing was imported.', problems)
  return { market: [...reports.values()], warnings: [] }
}
