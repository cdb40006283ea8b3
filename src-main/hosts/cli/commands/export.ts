import { extname } from 'node:path'
import { type Command, Option } from 'commander'
import { EXPORT_TABLES, type ExportFormat } from '#shared/api/export'
import { OpmError } from '#shared/errors'
import type { Since } from '#shared/views/stretch'
import type { PartyName } from '../../../operations/find-party'
import { WORKER_FILE } from '../../built-files'
import { inWorker } from '../in-worker'
import { type FileOptions, addFileOptions, chosenFormat, toOutput } from '../output-options'
import { withProgressLine } from '../progress-line'
import { parseWholeNumber } from '../settings-options'
import { warn } from '../terminal'

interface ExportOptions extends FileOptions {
  statements?: boolean
  settlement?: boolean
  since?: Since
  markSettled?: boolean
  issuer?: string
  advertiser?: string
  mediator?: string
  user?: string
}

const EXAMPLES = `
Examples:
  opm export m.opm --format pdf --out results.pdf
  opm export m.opm --format csv --out tables
  opm export m.opm --format csv --table trades --out trades.csv
  opm export m.opm --format pdf --mediator Northwind --out northwind.pdf
  opm export m.opm --format pdf --statements --out statements
  opm export m.opm --settlement --since last --mark-settled --out instalment.xlsx`

function chosenParty({ advertiser, mediator, user }: ExportOptions): PartyName | undefined {
  if (user !== undefined && mediator === undefined) throw new OpmError('input', "--user needs that user's --mediator.")
  if (advertiser !== undefined) return { role: 'advertiser', id: advertiser }
  return mediator === undefined ? undefined : { role: 'mediator', id: mediator, user }
}

/** Says what a document cannot print, before the long work. True if some names lack a font. */
async function forewarn(
  from: string,
  format: ExportFormat,
  options: ExportOptions,
  party?: PartyName,
): Promise<boolean> {
  if (format !== 'pdf' && format !== 'html') return false
  const { checkLongLists, checkPdfNames } = await import('../../../operations/export-fonts')
  const lists = options.settlement ? 'settlement' : (options.statements || party) && 'statements'
  const ofLists = lists && (await checkLongLists({ from, party, lists }))
  const ofNames =
    format === 'pdf' && (await withProgressLine((onProgress) => checkPdfNames({ from, party }, onProgress)))
  for (const warning of [ofLists, ofNames]) if (warning) warn(warning)
  return Boolean(ofNames)
}

async function exportSession(from: string, options: ExportOptions): Promise<void> {
  const { settlement, since, issuer, markSettled } = options
  const [format, party] = [chosenFormat(options), chosenParty(options)]
  const isOneList = settlement && extname(options.out!).toLowerCase() === '.csv' && format === 'csv'
  const table = options.table ?? (isOneList ? 'settlement' : undefined)
  if (markSettled && table && table !== 'settlement')
    throw new OpmError(
      'input',
      `--mark-settled needs an export that says what to pay, and the ${table} table does not.`,
    )
  const request = { ...toOutput({ ...options, table }), from, since, issuer }
  const sessions = await import('../../../operations/sessions')
  if (since !== undefined || markSettled || table === 'settlement' || settlement || options.statements) {
    const doubt = await sessions.doubtStretch({ path: from, since })
    if (doubt) warn(doubt)
  }
  const isForewarned = await forewarn(from, format, options, party)
  const { warnings, arrived } = await (options.statements
    ? inWorker('export', 'exportStatements', { ...request, format, into: 'folder' })
    : inWorker('export', 'exportSession', { ...request, party, settlement, workerFile: WORKER_FILE }))
  if (!isForewarned) warnings.forEach(warn)
  if (markSettled) await sessions.markSettled({ path: from, at: arrived })
}

export function register(program: Command): void {
  addFileOptions(program.command('export'), true)
    .description("write a session's full results, its settlement, or statements")
    .argument('<session>', 'an .opm file')
    .addOption(
      new Option('--table <name>', 'with csv, write this one table as a file').choices(Object.keys(EXPORT_TABLES)),
    )
    .addOption(
      new Option(
        '--statements',
        "every advertiser's and mediator's statement, a file each in the folder --out",
      ).conflicts(['table', 'advertiser', 'mediator', 'user']),
    )
    .addOption(new Option('--advertiser <id>', "only this advertiser's statement").conflicts(['mediator', 'user']))
    .option('--mediator <id>', "only this mediator's statement")
    .option('--user <id>', "with --mediator, only this user's statement")
    .addOption(new Option('--settlement', 'only who owes whom').conflicts(['statements', 'advertiser', 'mediator']))
    .option(
      '--since <K>',
      'settle only what fell due after arrival K, or with "last", since the last marked settlement',
      (text) => (text === 'last' ? text : parseWholeNumber(text)),
    )
    .addOption(
      new Option('--mark-settled', 'record in the session that it is settled up to its latest arrival').conflicts([
        'advertiser',
        'mediator',
      ]),
    )
    .option('--issuer <name>', 'your name, to head the statements')
    .addHelpText('after', EXAMPLES)
    .action(exportSession)
}
