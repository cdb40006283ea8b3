import type { Command } from 'commander'
import { formatCount, formatMoney } from '#shared/format'
import { type Comparison, type Outcome, comparedJson } from '#shared/views/comparison'
import {
  commonStyle,
  compareSettings,
  compareTotals,
  comparisonWarnings,
  describeChanges,
  formatDifference,
} from '#shared/words/comparison'
import { jsonObject } from '../../../export/result-json'
import { inWorker } from '../in-worker'
import { type FileOptions, addFileOptions, toOutput, wantsFile } from '../output-options'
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

async function compare(first: string, second: string, options: OutputOptions & FileOptions): Promise<void> {
  const { json, brief } = options
  if (wantsFile(options))
    return (await inWorker('compare', 'exportComparison', { first, second, ...toOutput(options) })).warnings.forEach(
      warn,
    )
  const comparison = await inWorker('compare', 'compare', { first, second, limit: brief ? 0 : Infinity })
  comparisonWarnings(comparison).forEach(warn)
  const head = {
    first: comparedJson(comparison.first),
    second: comparedJson(comparison.second),
    changes: comparison.changes,
  }
  await print(
    json ? jsonObject(head, brief ? {} : { participants: comparison.participants.rows }) : readable(comparison),
  )
}

export function register(program: Command): void {
  addFileOptions(program.command('compare'))
    .description('set two sessions side by side: settings, totals, and each participant found in either')
    .argument('<first>', 'an .opm file')
    .argument('<second>', 'another; differences are the second less the first')
    .option('--json', 'print the comparison as JSON')
    .option('--brief', 'leave out the participants')
    .action(compare)
}
