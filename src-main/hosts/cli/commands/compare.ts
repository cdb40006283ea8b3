import type { Command } from 'commander'
import { formatCount, formatMoney } from '#shared/format'
import type { ComparedSession, Comparison, Outcome } from '#shared/views/comparison'
import {
  commonStyle,
  compareSettings,
  compareTotals,
  comparisonWarnings,
  describeChanges,
  formatDifference,
} from '#shared/words/comparison'
import { inWorker } from '../in-worker'
import type { OutputOptions } from '../result-output'
import { columns, print, warn } from '../terminal'

function* readable({ first, second, changes, participants }: Comparison): Generator<string> {
  const [before, after] = [first.overview, second.overview]
  const lines = [...compareSettings(before, after), ...compareTotals(before, after)]
  yield* columns(
    [
      ['', 'First', 'Second', 'Difference'],
      ['Name', before.name, after.name, ''],
      ...lines.map(({ label, first, second, difference }) => [label, first, second, difference]),
    ],
    1,
  )
  yield `\n${describeChanges(changes)}\n`
  if (participants.rows.length === 0) return
  const style = { ...commonStyle(before, after), currency: '' }
  const cells = (outcome: Outcome | null): string[] =>
    outcome ? [formatCount(outcome.trades), formatMoney(outcome.amount, style.decimals)] : ['–', '–']
  const rows = participants.rows.map((row) => [
    row.id,
    row.role,
    row.change,
    ...cells(row.first),
    ...cells(row.second),
    formatDifference(row.difference, style),
  ])
  const heading = ['Participant', 'Role', 'Report', 'Trades 1', 'Amount 1', 'Trades 2', 'Amount 2', 'Difference']
  yield '\n'
  yield* columns([heading, ...rows], 3)
}

function summarize({ overview }: ComparedSession): object {
  const { name, currency, phase, settings, request, observed, arrived, market, moment } = overview
  const { waitingSlots: _slots, waitingUsers: _users, ...totals } = moment.totals
  return {
    name,
    currency,
    phase,
    settings: settings ?? request,
    entities: market.advertisers + market.mediators,
    arrived,
    observed,
    totals: { ...totals, optimalTrades: market.optimalTrades, optimalGain: market.optimalGain },
  }
}

/** A participant a line, since one text of them all could outgrow a string. */
function* asJson({ first, second, changes, participants }: Comparison, brief?: boolean): Generator<string> {
  const summary = JSON.stringify({ first: summarize(first), second: summarize(second), changes }, null, 2)
  if (brief) return yield `${summary}\n`
  yield `${summary.slice(0, -2)},\n  "participants": [`
  for (const [index, row] of participants.rows.entries()) yield `${index ? ',' : ''}\n    ${JSON.stringify(row)}`
  yield '\n  ]\n}\n'
}

async function compare(first: string, second: string, { json, brief }: OutputOptions): Promise<void> {
  const comparison = await inWorker('compare', 'compare', { first, second, limit: brief ? 0 : Infinity })
  comparisonWarnings(comparison.first.overview, comparison.second.overview).forEach(warn)
  await print(json ? asJson(comparison, brief) : readable(comparison))
}

export function register(program: Command): void {
  program
    .command('compare')
    .description('set two sessions side by side: settings, totals, and each participant found in either')
    .argument('<first>', 'an .opm file')
    .argument('<second>', 'another; differences are the second less the first')
    .option('--json', 'print the comparison as JSON')
    .option('--brief', 'leave out the participants')
    .action(compare)
}
