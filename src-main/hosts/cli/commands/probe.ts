import { type Command, Option } from 'commander'
import { countOf, formatCount, formatMoney } from '#shared/format'
import { type ProbeResult, describeFinding, probeVerdict } from '#shared/lab/misreport'
import type { InputOptions } from '../../../operations/input'
import { contenderNamed, placeWindow } from '../../../operations/run'
import { addInputOptions, loadInput } from '../market-input'
import { withProgressLine } from '../progress-line'
import { describeRule } from '../result-output'
import { CONTENDER_NAMES, type SettingsOptions, addSettingsOptions, toRequest } from '../settings-options'
import { EXIT_CHECK_FAILED, print, printable, warn } from '../terminal'

interface ProbeOptions extends InputOptions, SettingsOptions {
  all?: boolean
  json?: boolean
}

function readable(result: ProbeResult): string {
  const { settings, observed, trades } = result
  const rule =
    describeRule(settings) +
    (contenderNamed(settings.mechanism).info.observes ? `, ${formatCount(observed)} observed` : '')
  return [
    `${rule}, seed ${settings.seed}: ${countOf(trades, 'trade')} when all are truthful.`,
    probeVerdict(result),
    ...result.findings.map((finding) =>
      printable(
        `  ${describeFinding(finding)}: utility ${formatMoney(finding.utility)} instead of ${formatMoney(finding.truthfulUtility)}.`,
      ),
    ),
    '',
  ].join('\n')
}

async function probe(files: string[], options: ProbeOptions): Promise<void> {
  const asked = toRequest(options)
  const { market, provenance } = await loadInput(files, options)
  const request = placeWindow(asked, options.windowStart, market, provenance.times)
  const source = { request, market }
  const { probe } = await import('../../../operations/lab')
  const result = await withProgressLine((onProgress) =>
    probe({ source, mechanism: request.mechanism, everyone: options.all }, onProgress),
  )
  if (result.searched < result.entities && result.liesThatPay === 0)
    warn('The market is too large to search whole in a short time. Add --all to do so.')
  if (result.settings.alphaMeasured)
    warn('α is held at its value for the true reports. Measuring it in a real run would let a lie move it.')
  if (result.liesThatPay > 0) process.exitCode = EXIT_CHECK_FAILED
  await print([options.json ? `${JSON.stringify(result)}\n` : readable(result)])
}

export function register(program: Command): void {
  const command = program
    .command('probe')
    .description('search for a misreport that pays, and exit with 1 if there is one')
  command.argument('<file...>', "the participants' reports, taken as the truth")
  const mechanism = new Option('--mechanism <name>', 'a mechanism or a baseline').choices(CONTENDER_NAMES)
  addInputOptions(addSettingsOptions(command, mechanism))
    .option('--all', 'search every participant of a large market too, however long it takes')
    .option('--json', 'print the result as JSON')
    .addHelpText('after', '\nExamples:\n  opm probe m.csv --seed 7\n  opm probe m.csv --mechanism greedy')
    .action(probe)
}
