// Each participant's report and result, and those of two sessions in pairs.
import { createHash } from 'node:crypto'
import { ROLES, type Report, type Role, sizeOf } from '#shared/market'
import { subtract, sumAmounts, toMoney } from '#shared/money'
import type { OnProgress } from '#shared/progress'
import { CHANGES, type ComparedParticipant, type Outcome } from '#shared/views/comparison'
import type { Appearance } from '#shared/views/season'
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

const MOST_COSTS_LISTED = 8

const digestOf = (parts: string[]): string => createHash('sha256').update(JSON.stringify(parts.sort())).digest('base64')

function describe(report: Report): Pick<Outcome, 'lowest' | 'highest' | 'costs' | 'costSum'> & { digest: string } {
  if (report.role === 'advertiser') return { lowest: toMoney(report.value), highest: toMoney(report.value), digest: '' }
  const { costs, userIds } = report
  if (costs.length === 0) return { lowest: null, highest: null, digest: '' }
  // Users without names are numbered by row, so re-sorting a file gives them other numbers.
  const areNumbered = userIds.every((id, position) => id === String(position + 1))
  const sorted = Float64Array.from(costs).sort()
  return {
    lowest: toMoney(sorted[0]!),
    highest: toMoney(sorted.at(-1)!),
    ...(costs.length > MOST_COSTS_LISTED
      ? { costSum: toMoney(sumAmounts(costs)) }
      : { costs: Array.from(sorted, (cost) => toMoney(cost)) }),
    digest: digestOf(costs.map((cost, position) => `${cost} ${areNumbered ? '' : userIds[position]}`)),
  }
}

type Result = Omit<Appearance, 'session'>

function* resultsOf(file: SessionFile, role: Role, at: number, entity?: number): Generator<Result> {
  for (const row of readRows(file, `${role}s`, { at, of: entity === undefined ? undefined : { entity } })) {
    const { id, status, trades } = row
    yield { role, id, status, trades, amount: 'charged' in row ? row.charged : row.paid }
  }
}

/** What came of each report by arrival `at`, or only of that of `entity`. */
export function* readResults(file: SessionFile, at: number, entity?: number): Generator<Result> {
  for (const role of ROLES) yield* resultsOf(file, role, at, entity)
}

/** It reads every row, so give it a snapshot. */
export function readOutcomes(file: SessionFile, onProgress: OnProgress): Outcomes {
  const at = file.arrivedCount()
  const { advertisers, mediators } = file.properties().facts
  // Reports and results both come in the order of entry.
  const results = { advertiser: resultsOf(file, 'advertiser', at), mediator: resultsOf(file, 'mediator', at) }
  const outcomes: Outcomes = new Map()
  for (const { report } of readReports(file)) {
    if (outcomes.size % PROGRESS_EVERY === 0)
      onProgress({ label: 'Reading participants', done: outcomes.size, total: advertisers + mediators })
    const { role, id, ...result }: Result = results[report.role].next().value
    const { digest, ...amounts } = describe(report)
    outcomes.set(`${role} ${id}`, { role, id, digest, outcome: { size: sizeOf(report), ...amounts, ...result } })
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
