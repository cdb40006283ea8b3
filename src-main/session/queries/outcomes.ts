// Each participant's report and result, and those of two sessions in pairs.
import { createHash } from 'node:crypto'
import { type Report, type Role, sizeOf } from '#shared/market'
import { subtract, toMoney } from '#shared/money'
import type { OnProgress } from '#shared/progress'
import { CHANGES, type ComparedParticipant, type Outcome } from '#shared/views/comparison'
import { readReports } from '../store/reports'
import type { SessionFile } from '../store/session-file'
import { readRows } from './tables'

const PROGRESS_EVERY = 2048

interface Participant {
  role: Role
  id: string
  /** Of a mediator's users and their costs, in whatever order they were listed. */
  digest: string
  outcome: Outcome
}

/** By role and name. */
export type Outcomes = Map<string, Participant>

function describe(report: Report): Pick<Outcome, 'lowest' | 'highest'> & { digest: string } {
  if (report.role === 'advertiser') return { lowest: toMoney(report.value), highest: toMoney(report.value), digest: '' }
  const { costs, userIds } = report
  if (costs.length === 0) return { lowest: null, highest: null, digest: '' }
  const users = costs.map((cost, position) => `${cost} ${userIds[position]}`).sort()
  return {
    lowest: toMoney(costs.reduce((a, b) => Math.min(a, b))),
    highest: toMoney(costs.reduce((a, b) => Math.max(a, b))),
    digest: createHash('sha256').update(JSON.stringify(users)).digest('base64'),
  }
}

/** It reads every row, so give it a snapshot. */
export function readOutcomes(file: SessionFile, onProgress: OnProgress): Outcomes {
  const at = file.arrivedCount()
  const { advertisers, mediators } = file.properties().facts
  // Reports and rows both come in the order of entry.
  const rows = { advertiser: readRows(file, 'advertisers', { at }), mediator: readRows(file, 'mediators', { at }) }
  const outcomes: Outcomes = new Map()
  for (const { report } of readReports(file)) {
    if (outcomes.size % PROGRESS_EVERY === 0)
      onProgress({ label: 'Reading participants', done: outcomes.size, total: advertisers + mediators })
    const { role, id } = report
    const row = rows[role].next().value!
    const { lowest, highest, digest } = describe(report)
    const amount = 'charged' in row ? row.charged : row.paid
    const outcome = { size: sizeOf(report), lowest, highest, status: row.status, trades: row.trades, amount }
    outcomes.set(`${role} ${id}`, { role, id, digest, outcome })
  }
  return outcomes
}

const isSameReport = (a: Participant, b: Participant): boolean =>
  a.digest === b.digest && a.outcome.size === b.outcome.size && a.outcome.lowest === b.outcome.lowest

/** Everyone found in either: the largest differences first, if amounts are to be subtracted, and then the changes. */
export function pairOutcomes(first: Outcomes, second: Outcomes, subtracts: boolean): ComparedParticipant[] {
  const pair = (before: Participant | undefined, after: Participant | undefined): ComparedParticipant => {
    const { role, id } = (before ?? after)!
    return {
      role,
      id,
      change: !before ? 'joined' : !after ? 'left' : isSameReport(before, after) ? 'unchanged' : 'changed',
      first: before?.outcome ?? null,
      second: after?.outcome ?? null,
      difference: subtracts ? subtract(after?.outcome.amount ?? '0', before?.outcome.amount ?? '0') : null,
    }
  }
  const pairs = Array.from(first, ([key, before]) => pair(before, second.get(key)))
  for (const [key, after] of second) if (!first.has(key)) pairs.push(pair(undefined, after))
  // A float only orders them; the amounts shown are exact.
  return pairs
    .map((row) => ({ row, size: Math.abs(Number(row.difference)), rank: CHANGES.indexOf(row.change) }))
    .sort((a, b) => b.size - a.size || a.rank - b.rank)
    .map(({ row }) => row)
}
