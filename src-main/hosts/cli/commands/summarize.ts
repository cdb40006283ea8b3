import { type Command, Option } from 'commander'
import { formatCount, formatMoney, formatShare, shareOf, withUnit } from '#shared/format'
import type { Season, SeasonTotals } from '#shared/views/season'
import { jsonObject } from '../../../export/result-json'
import { inWorker } from '../in-worker'
import { type FileOptions, addFileOptions, toOutput, wantsFile } from '../output-options'
import type { OutputOptions } from '../result-output'
import { columns, print, warn } from '../terminal'

function* readable({ sessions, totals, participants, decimals, currency }: Season, brief?: boolean): Generator<string> {
  const row = (name: string, { trades, charged, paid, surplus, fees, gain, optimalGain }: SeasonTotals): string[] => [
    name,
    formatCount(trades),
    ...[charged, paid, surplus, fees, gain].map((amount) => formatMoney(amount, decimals)),
    formatShare(shareOf(gain, optimalGain) ?? 0),
  ]
  const heading = [
    withUnit('Session', { currency }),
    'Trades',
    'Charged',
    'Paid',
    'Surplus',
    'Of it, fees',
    'Gain',
    'Share',
  ]
  yield* columns([heading, ...sessions.map((session) => row(session.name, session.totals)), row('Total', totals)], 1)
  if (brief) return
  const rows = participants.rows.map(({ id, role, sessions, trades, amount }) => [
    id,
    role,
    ...[sessions, trades].map(formatCount),
    formatMoney(amount, decimals),
  ])
  yield '\n'
  yield* columns([['Participant', 'Role', 'Sessions', 'Trades', 'Owes or is owed'], ...rows], 2)
}

async function summarize(paths: string[], options: OutputOptions & FileOptions): Promise<void> {
  const { json, brief } = options
  if (wantsFile(options))
    return (await inWorker('season', 'exportSeason', { paths, ...toOutput(options) })).warnings.forEach(warn)
  const season = await inWorker('season', 'summarize', { paths, limit: brief ? 0 : Infinity })
  const { currency, sessions, totals, participants, warnings } = season
  warnings.forEach(warn)
  await print(
    json
      ? jsonObject({ currency, sessions, totals }, brief ? {} : { participants: participants.rows })
      : readable(season, brief),
  )
}

export function register(program: Command): void {
  const command = program
    .command('summarize')
    .description("add sessions up: their totals, and each participant's")
    .argument('<session...>', '.opm files, in the order in which to list them')
    .addOption(new Option('--json', 'print the sums as JSON').conflicts('out'))
    .option('--brief', 'leave out the participants')
  addFileOptions(command).action(summarize)
}
